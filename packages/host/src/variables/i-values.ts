import { formatHex, formatValue, I_VARIABLES, wrapIVariable, type BitField, type IVariableInfo } from '@pmac/language';

const ADDRESS_MASK = 0xffff;
const ACTIVATE = 'Ix00';
/** Changing one of these under a closed loop changes the position that the motor believes it is at. */
const FEEDBACK_VARIABLES = ['Ix03', 'Ix04', 'Ix08'];
/** An absolute sensor belongs to one motor, so nothing of these is copied. */
const OWN_SENSORS = ['Ix10', 'Ix81'];

/** Addresses and masks in hexadecimal, and the rest as the card reports it. */
export function formatIValue(number: number, value: number): string {
  const isWord = Number.isInteger(value) && value >= 0;
  return I_VARIABLES[number].hex && isWord ? `$${formatHex(value)}` : formatValue(value);
}

/** To the digits that the card reports, since it rounds a float that it stores. */
export function sameIValue(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) < Math.abs(a) * 1e-10;
}

export function assignI(number: number, value: number): string {
  return `I${number}=${formatIValue(number, value)}`;
}

export function describeRange({ number, min, max }: IVariableInfo): string {
  const [least, most] = [min, max].map((limit) => (Number.isFinite(limit) ? formatIValue(number, limit) : undefined));
  if (least === undefined) return most === undefined ? 'any value' : `up to ${most}`;
  return most === undefined ? `${least} or more` : `${least} to ${most}`;
}

export function fieldValue({ offset, width }: BitField, word: number): number {
  return (word >> offset) & (2 ** width - 1);
}

export function withField(field: BitField, word: number, value: number): number {
  return word + (value - fieldValue(field, word)) * 2 ** field.offset;
}

/** The first field, and each other that is not 0: "Channel 3; hardware limits: Ignored". */
export function describeFields(fields: readonly BitField[], word: number): string {
  const parts = fields.flatMap((field, index) => {
    const value = fieldValue(field, word);
    const isSubject = index === 0 && field.hex === true;
    if (value === 0 && !(isSubject && field.choices)) return [];
    const name = field.choices?.find((choice) => choice.value === value)?.name;
    return isSubject && name ? name : `${field.name}: ${name ?? `$${formatHex(value)}`}`;
  });
  return parts.join('; ');
}

function storageCaution(info: IVariableInfo, value: number): string | undefined {
  const { number, storage, min, max } = info;
  const stored = wrapIVariable(number, value);
  const [asked, kept] = [value, stored].map((amount) => formatIValue(number, amount));
  const step = storage.kind === 'fixed' ? 2 ** -storage.fractionBits : 1;
  if (storage.kind !== 'float' && Math.abs(stored - value) > step / 2) {
    const bits = `${storage.bits} bit${storage.bits === 1 ? '' : 's'}`;
    return `I${number} takes ${describeRange(info)}. The card would not refuse ${asked}: it keeps only ${bits}, so the value would wrap round to ${kept}.`;
  }
  if (stored < min || stored > max)
    return `I${number} is meant to be ${describeRange(info)}. The card would store ${kept} all the same.`;
  if (storage.kind === 'integer' && stored !== value)
    return `I${number} holds whole numbers, so the card would round ${asked} to ${kept}.`;
  return undefined;
}

/** What a user should know before giving an I-variable this value. `closedLoops` are motor numbers. */
export function iValueCautions(
  number: number,
  value: number,
  present: number,
  closedLoops: readonly number[],
): string[] {
  const info = I_VARIABLES[number];
  const { generic, owner, fields } = info;
  const significant = (word: number): number => (fields ? word & ADDRESS_MASK : word);
  const jumps =
    FEEDBACK_VARIABLES.includes(generic) &&
    closedLoops.includes(owner.index) &&
    significant(value) !== significant(present);
  const jump = `Motor ${owner.index}'s loop is closed, so a change of I${number} can make it jump or run away. Kill it first.`;
  return [storageCaution(info, value) ?? [], jumps ? jump : []].flat();
}

export interface IChange {
  readonly number: number;
  readonly value: number;
}

/**
 * What must change for `to` to have the settings that `sources` have; they all belong to one motor, coordinate system
 * or channel. Addresses say what is wired where, so only their mode bits are copied. A motor is activated last.
 */
export function copySettings(iValues: readonly number[], sources: readonly IVariableInfo[], to: number): IChange[] {
  return sources
    .filter(({ generic }) => !OWN_SENSORS.includes(generic))
    .toSorted((a, b) => Number(a.generic === ACTIVATE) - Number(b.generic === ACTIVATE))
    .flatMap((source) => {
      const number = counterpart(source, to).number;
      const from = iValues[source.number];
      const value = source.hex ? (from & ~ADDRESS_MASK) | (iValues[number] & ADDRESS_MASK) : from;
      return value === iValues[number] ? [] : { number, value };
    });
}

const PER_MOTOR = 100;
const PER_CHANNEL = 5;

/** The same variable of another motor, coordinate system or channel. */
export function counterpart({ number, owner }: IVariableInfo, index: number): IVariableInfo {
  return I_VARIABLES[number + (index - owner.index) * (owner.kind === 'channel' ? PER_CHANNEL : PER_MOTOR)];
}
