import { I_VARIABLES, wrapIVariable } from '../catalogue/i-variables';
import { SourceRefusal } from '../preprocessor/limits';
import type { MacroTable } from '../preprocessor/macros';
import { locate, type Problem, type SourceLine } from '../preprocessor/source';
import type { CommandKind } from '../syntax/command-tree';
import type { Expression } from '../syntax/expression-tree';
import { formatValue } from '../syntax/numbers';
import { parseExpression } from '../syntax/parse-fragment';
import { parseLine, type ParsedItem } from '../syntax/parse-line';
import type { BufferMode } from '../syntax/statement-tree';
import { warning } from './buffer';
import { describeUnknownName } from './explain';
import { nodesOf } from './expressions';

/** A line that the card accepts. `mode` is the kind of buffer that is open after it. */
export interface AcceptedLine {
  readonly line: SourceLine;
  readonly items: readonly ParsedItem[];
  readonly mode: BufferMode;
  readonly table: MacroTable;
}

/** Something that the card accepts, and that is hardly ever what the writer meant. */
type Trap = (accepted: AcceptedLine) => Problem | undefined;

const QUERIES: readonly string[] = [
  'position',
  'velocity',
  'followingError',
  'programCounter',
  'programExecuting',
  'rotaryRemaining',
] satisfies CommandKind[];

const UNLIKE_PROSE = /[\d"=]|J *[-+/]/i;

function kindOf(item: ParsedItem): string {
  return 'command' in item ? item.command.kind : item.statement.kind;
}

/** An assignment to one variable, on-line or stored. */
function assignmentIn(item: ParsedItem): { type: string; number: number; value: Expression } | undefined {
  if ('command' in item) {
    const { command } = item;
    const isSingle = command.kind === 'assignVariable' && command.first === command.last;
    return isSingle ? { type: command.type, number: command.first, value: command.value } : undefined;
  }
  const { statement } = item;
  if (statement.kind !== 'assign' || statement.target.kind !== 'variable') return undefined;
  return { type: statement.target.type, number: statement.target.number, value: statement.value };
}

/** Whether an item could not be a remark, as `RAPID`, `G01`, `5` or `M140` after a semicolon could. */
function isAction(item: ParsedItem, text: string): boolean {
  if (!UNLIKE_PROSE.test(text.slice(item.start, item.end))) return false;
  if ('statement' in item) {
    const { statement } = item;
    return statement.kind === 'word'
      ? !'GMTD'.includes(statement.letter)
      : !['label', 'if', 'while'].includes(statement.kind);
  }
  return ![
    'constant',
    'queryVariable',
    'setAxis',
    'addressMotor',
    'addressSystem',
    'addressCard',
    'openLoop',
    'setTimeBase',
  ].includes(item.command.kind);
}

function expandRemark(text: string, table: MacroTable): string {
  try {
    return table.expand(text).text;
  } catch (error) {
    // A comment may name a macro that could never be expanded.
    if (error instanceof SourceRefusal) return '';
    throw error;
  }
}

const lostStatement: Trap = ({ line, items, mode, table }) => {
  if (!line.afterSemicolon) return undefined;
  const [remark] = line.afterSemicolon.text.split(/;|\/\//, 1);
  const written = remark.trim();
  const text = expandRemark(written, table);
  if (!UNLIKE_PROSE.test(text)) return undefined;
  const lost = parseLine(text, mode);
  if (lost.problem || !lost.items.some((item) => isAction(item, text))) return undefined;

  // `I130=2000;I130=2500` keeps an old value on purpose.
  const old = assignmentIn(lost.items[0]);
  const isOldValue = items
    .map(assignmentIn)
    .some((kept) => old && kept?.type === old.type && kept.number === old.number);
  if (isOldValue && old?.type !== 'M') return undefined;

  const column = line.afterSemicolon.column + remark.indexOf(written);
  const place = { file: line.file, line: line.line, column, endColumn: column + written.length };
  return warning(place, `"${written}" is never sent, because ";" starts a comment. Give it a line of its own.`);
};

const wrappedValue: Trap = ({ line, items }) => {
  for (const item of items) {
    const assignment = assignmentIn(item);
    if (assignment?.type !== 'I' || assignment.value.kind !== 'constant') continue;
    const { number, value } = assignment;
    const stored = wrapIVariable(number, value.value);
    if (Math.abs(stored - value.value) < 1) continue;
    const { name, min, max } = I_VARIABLES[number];
    const range = `I${number} (${name}) runs from ${min} to ${max}`;
    return warning(
      locate(line, item.start, item.end),
      `${range}, so the card wraps ${formatValue(value.value)} round to ${formatValue(stored)}.`,
    );
  }
  return undefined;
};

/** An undefined name such as PARK is four valid commands, two of which are Run and Kill. CLEARR is two. */
const wordOfCommands: Trap = ({ line, items, table }) => {
  if (items.length < 2) return undefined;
  for (const { 0: word, index: start } of line.text.matchAll(/\b[A-Z]{3,}\b/gi)) {
    const end = start + word.length;
    const parts = items.filter((item) => item.end > start && item.start < end);
    const actsUnseen = (item: ParsedItem): boolean =>
      'command' in item && item.end - item.start <= 2 && !QUERIES.includes(item.command.kind);
    if (parts.length < 2 || !parts.some(actsUnseen)) continue;
    const commands = parts.map((item) => line.text.slice(item.start, item.end).toUpperCase()).join(', ');
    const message = `${describeUnknownName(word, table.macros)} The card takes it as the commands ${commands}.`;
    return warning(locate(line, start, end), message);
  }
  return undefined;
};

/** `J=P1` is a jog to the pre-jog position and then a query. */
const variableAsArgument: Trap = ({ line, items }) => {
  for (const [index, item] of items.entries()) {
    const next = items.at(index + 1);
    const kind = kindOf(item);
    if (!next || kindOf(next) !== 'queryVariable') continue;
    // Hosts poll with lines such as `% P1`, so only a jog is suspect across a space.
    if (kind !== 'jogPreJog' && !(kind === 'begin' && item.end - item.start === 1 && next.start === item.end)) continue;
    const [command, variable] = [item, next].map(({ start, end }) => line.text.slice(start, end));
    const remedy = kind === 'jogPreJog' ? ' Put the position in Mx72 and send J=*.' : '';
    const message = `${command} takes only a number, so this is a bare ${command} and then a query of ${variable}.${remedy}`;
    return warning(locate(line, item.start, next.end), message);
  }
  return undefined;
};

/** In `I130=20 000` the second number is a command of its own, which sets P0. */
const strayNumber: Trap = ({ line, items }) => {
  const stray = items.find(
    (item, index) =>
      index > 0 && kindOf(item) === 'constant' && !/^(constant|define[CBT]|address)/.test(kindOf(items[index - 1])),
  );
  if (!stray) return undefined;
  const number = line.text.slice(stray.start, stray.end);
  return warning(
    locate(line, stray.start, stray.end),
    `${number} is not part of what comes before it. The card puts a number by itself in P0.`,
  );
};

/** In `P1=5 &2B1R` the `&2` is part of the value, and the program runs in whichever system was addressed before. */
const swallowedCommand: Trap = ({ line, items }) => {
  for (const [index, item] of items.entries()) {
    if (kindOf(item) !== 'assignVariable') continue;
    const text = line.text.slice(item.start, item.end);
    const swallowed = /(?<= )(?:&[1-8]|%\d+)$/.exec(text)?.[0];
    if (swallowed === undefined) continue;
    // With a variable before it and nothing after it, it may well be a mask or a modulo.
    if (index === items.length - 1 && /=.*[IPQM] *[\d(]/i.test(text)) continue;
    const message = `"${swallowed}" is read as part of the value before it, not as a command. Start a new line with it.`;
    return warning(locate(line, item.end - swallowed.length, item.end), message);
  }
  return undefined;
};

function isSquare(node: Expression): boolean {
  if (node.kind !== 'binary' || node.operator !== '^') return false;
  return node.right.kind === 'constant' && node.right.value === 2;
}

const powerOperator: Trap = ({ line, items }) => {
  if (!line.text.includes('^')) return undefined;
  const item = items.find((candidate) => {
    const value = assignmentIn(candidate)?.value;
    return (
      value &&
      nodesOf(value).some((node) => node.kind === 'function' && node.name === 'SQRT' && nodesOf(node).some(isSquare))
    );
  });
  return (
    item && warning(locate(line, item.start, item.end), '"^" is exclusive OR, not a power. Write P1*P1 for a square.')
  );
};

const splitMacro: Trap = ({ line }) => {
  for (const { macro, start, end } of line.replacements ?? []) {
    const text = line.text.slice(start, end);
    if (macro === undefined || !/.[-+]/.test(text)) continue;
    const bindsTighter = /[-*/] *$/.test(line.text.slice(0, start)) || /^ *[*/]/.test(line.text.slice(end));
    const parsed = bindsTighter ? parseExpression(text) : undefined;
    if (!parsed || !('value' in parsed) || parsed.value.kind !== 'binary' || !'+-'.includes(parsed.value.operator))
      continue;
    return warning(
      locate(line, start, end),
      `${macro} is put in as ${text}, and the operator beside it takes only part of that. Define it as (${text}).`,
    );
  }
  return undefined;
};

const TRAPS: readonly Trap[] = [
  lostStatement,
  wrappedValue,
  wordOfCommands,
  variableAsArgument,
  strayNumber,
  swallowedCommand,
  powerOperator,
  splitMacro,
];

export function findTraps(accepted: AcceptedLine): Problem[] {
  return TRAPS.flatMap((trap) => trap(accepted) ?? []);
}
