import { I_VARIABLES, type BitField, type Owner } from '../catalogue/i-variables';
import { findRegisters, type RegisterType } from '../catalogue/registers';
import { SUGGESTED_M_VARIABLES } from '../catalogue/suggested-m-variables';
import { listMDefinition } from '../syntax/lister';
import { formatHex, formatValue } from '../syntax/numbers';
import { parseMDefinition } from '../syntax/parse-fragment';

/** What a word means. */
export interface Meaning {
  /** The word, or the syntax of its command. */
  readonly code: string;
  readonly name?: string;
  readonly summary: string;
  /** Units, range and default. */
  readonly facts?: string;
  /** What to ask the card for, to show the present value. */
  readonly expression?: string;
}

const OWNERS = { motor: 'motor', system: 'coordinate system', channel: 'encoder' } as const;
const SUMMARIES = {
  P: 'A variable for your own use, shared by all programs.',
  Q: 'A variable for your own use. Each coordinate system has its own.',
  M: 'A pointer to a register, or to part of one.',
  L: 'An integer variable that only compiled PLCs know.',
} as const;

export function ownedName({ name, owner }: { name: string; owner: Owner }): string {
  return owner.kind === 'global' ? name : `${name}, ${OWNERS[owner.kind]} ${owner.index}`;
}

const spelt = (value: number, hex: boolean): string => (hex ? `$${formatHex(value)}` : formatValue(value));

function iVariableMeaning(number: number): Meaning {
  const info = I_VARIABLES[number];
  const { units, min, max, hex } = info;
  const facts = [
    units !== '' && `Units: ${units}.`,
    Number.isFinite(min) && Number.isFinite(max) && `Range: ${spelt(min, hex)} to ${spelt(max, hex)}.`,
    `Default: ${spelt(info.default, hex)}.`,
  ];
  const code = `I${number}`;
  return {
    code,
    name: ownedName(info),
    summary: info.summary,
    facts: facts.filter(Boolean).join(' '),
    expression: code,
  };
}

/** For text such as `I130`. */
export function variableMeaning(text: string): Meaning | undefined {
  const match = /^([IPQML]) *(\d+)$/.exec(text.trim().toUpperCase());
  const number = Number(match?.[2]);
  if (!match || number >= I_VARIABLES.length) return undefined;
  if (match[1] === 'I') return iVariableMeaning(number);
  const type = match[1] as keyof typeof SUMMARIES;
  return { code: type + number, summary: SUMMARIES[type], expression: type === 'L' ? undefined : type + number };
}

/** For text such as `Y:$FFC2,8`, if the bits or their register have a name. */
export function addressMeaning(text: string): Meaning | undefined {
  const parsed = parseMDefinition(text);
  if ('problem' in parsed || !/^[XYDL]$/.test(parsed.value.type) || !('address' in parsed.value)) return undefined;
  const code = listMDefinition(parsed.value);
  const register = findRegisters(parsed.value.type as RegisterType, parsed.value.address).at(0);
  const suggested = SUGGESTED_M_VARIABLES.find(({ definition }) => listMDefinition(definition) === code);
  const name = suggested?.name ?? (register && ownedName(register));
  if (name === undefined) return undefined;
  const facts = [
    register?.units && `Units: ${register.units}.`,
    register?.support === 'notEmulated' && 'Not emulated.',
  ].filter(Boolean);
  return { code, name, summary: register?.summary ?? '', facts: facts.join(' ') || undefined };
}

function fieldValue({ name, offset, width, choices, hex = false }: BitField, word: number): string {
  const value = (word >>> offset) & (2 ** width - 1);
  return `${name}: ${choices?.find((choice) => choice.value === value)?.name ?? spelt(value, hex)}`;
}

/** A value with its units, or with the names of its choices. `definition` is where an M-variable points. */
export function describeValue(expression: string, value: number, definition?: string): string {
  if (definition !== undefined) {
    const target = addressMeaning(definition);
    const about = [`->${definition}`, target?.name, target?.facts].filter(Boolean).join(' · ');
    return `${formatValue(value)} (${about})`;
  }
  const info = /^I\d+$/.test(expression) ? I_VARIABLES.at(Number(expression.slice(1))) : undefined;
  if (info === undefined) return formatValue(value);
  const choice = info.choices?.find((candidate) => candidate.value === value)?.name;
  const named = choice ?? info.fields?.map((field) => fieldValue(field, value)).join('; ');
  return named ? `${spelt(value, info.hex)} (${named})` : `${spelt(value, info.hex)} ${info.units}`.trim();
}
