import type { CommandArguments, CommandKind, TableSource } from './command-tree';
import type { Axis, NumberRange, VariableType } from './expression-tree';
import {
  readAddress,
  readAxes,
  readAxesOrVector,
  readAxisDefinition,
  readField,
  readMDefinition,
  readPointPair,
} from './parse-definition';
import { LAST_VARIABLE, readExpression } from './parse-expression';
import type { Scanner } from './scanner';

export const LAST_PROGRAM = 32767;
export const LAST_PLC = 31;
/** The fraction of a program number, times this, is a label. */
export const LABEL_SCALE = 100_000;
const MAX_COUNT = 0x10000;
const MAX_SPAN = 2 ** 23 - 1;

/** Reads what follows a keyword. It gives nothing if the text is some other command that starts the same way. */
type Reader<Kind extends CommandKind> = (scanner: Scanner, keyword: string) => CommandArguments[Kind] | undefined;

/** A command with no arguments needs no reader. */
export type CommandReaders = { [K in CommandKind as keyof CommandArguments[K] extends never ? never : K]: Reader<K> };

const motorNumber = (scanner: Scanner): number => scanner.integer('a motor number', 1, 8);
const plcNumber = (scanner: Scanner): { number: number } => ({ number: scanner.integer('a PLC number', 0, LAST_PLC) });
const programNumber = (scanner: Scanner): { number: number } => ({
  number: scanner.integer('a program number', 1, LAST_PROGRAM),
});
const optionalCount = (scanner: Scanner): number | undefined => scanner.optionalInteger('a word count', 0, 2 ** 35);
const span = (scanner: Scanner): number => scanner.integer('a span in counts', 1, MAX_SPAN);
const definitionFlag = (scanner: Scanner): { definition: boolean } => ({
  definition: !scanner.sees('DEFINE') && scanner.take('DEF'),
});

export function readPlcList(scanner: Scanner): { list: NumberRange[] } {
  return { list: scanner.list(() => scanner.range('a PLC number', 0, LAST_PLC)) };
}

/** The one place where the card does not ignore a space. */
function takeArrow(scanner: Scanner): boolean {
  const start = scanner.at;
  if (!scanner.take('->')) return false;
  return scanner.text[start] === '-' || scanner.fail('No space may come before "->".', start);
}

/** A range of variable numbers, if `symbol` follows it. */
function variablesBefore(scanner: Scanner, symbol: string): NumberRange | undefined {
  if (!scanner.seesDigit()) return undefined;
  const range = scanner.range('a variable number', 0, LAST_VARIABLE);
  return symbol === '' || (symbol === '->' ? takeArrow(scanner) : scanner.take(symbol)) ? range : undefined;
}

function motorBeforeArrow(scanner: Scanner): number | undefined {
  const motor = scanner.seesDigit() ? motorNumber(scanner) : undefined;
  // The User Manual prints an axis definition with spaces round its arrow, and people copy it.
  return scanner.take('->') ? motor : undefined;
}

function jogTrigger(scanner: Scanner): { trigger?: number } {
  return scanner.take('^') ? { trigger: scanner.signed() ?? scanner.expected('a distance from the trigger') } : {};
}

function optionalJog(scanner: Scanner): CommandArguments['jogTo'] | undefined {
  const counts = scanner.take('*') ? '*' : scanner.signed();
  return counts === undefined ? undefined : { counts, ...jogTrigger(scanner) };
}

function jog(scanner: Scanner): CommandArguments['jogTo'] {
  return optionalJog(scanner) ?? scanner.expected('a number of counts, or *');
}

function table(scanner: Scanner): CommandArguments['defineTcomp'] {
  const entries = scanner.integer('a number of entries', 1, MAX_COUNT);
  scanner.expect(',');
  return { entries, span: span(scanner) };
}

function leadscrewTable(scanner: Scanner): CommandArguments['defineComp'] {
  const start = scanner.next();
  const [first, second] = readPointPair(scanner, ['a table size', 1, MAX_COUNT], ['a table size', 1, MAX_COUNT]);
  const dimensions = second === undefined ? 1 : 2;
  const motors: TableSource[] = [];
  scanner.expect(',');
  while (scanner.take('#')) {
    motors.push({ motor: motorNumber(scanner), desired: scanner.take('D') });
    scanner.expect(',');
  }
  const spans = scanner.list(() => span(scanner));
  if (spans.length !== dimensions || motors.length > dimensions + 1) {
    const takes = dimensions === 1 ? 'a source, a target and one span' : 'two sources, a target and two spans';
    scanner.fail(`A ${dimensions}D table takes ${takes}; the motors may be left out.`, start);
  }
  const size = second === undefined ? { columns: first } : { rows: first, columns: second };
  return { ...size, sources: motors.slice(0, dimensions), target: motors.at(dimensions)?.motor, spans };
}

function startAndLength(scanner: Scanner): { start?: number; length?: number } {
  const start = optionalCount(scanner);
  return { start, length: scanner.take(',') ? optionalCount(scanner) : undefined };
}

function listedWords(scanner: Scanner): { start?: number; length?: number } {
  if (!scanner.take(',')) return {};
  const { start, length } = startAndLength(scanner);
  return { start: start ?? 0, length };
}

function lengthFromPointer(scanner: Scanner): { length?: number } {
  return scanner.take(',') ? { length: optionalCount(scanner) ?? Infinity } : {};
}

export const COMMAND_READERS: CommandReaders = {
  addressMotor: (scanner) => ({ motor: scanner.seesDigit() ? motorNumber(scanner) : undefined }),
  addressSystem: (scanner) => ({
    system: scanner.seesDigit() ? scanner.integer('a coordinate system number', 1, 8) : undefined,
  }),
  addressCard: (scanner) => {
    if (scanner.take('@')) return { card: 'all' };
    return /[\dA-F]/.test(scanner.text.charAt(scanner.at)) ? { card: parseInt(scanner.text[scanner.at++], 16) } : {};
  },
  password: (scanner) => {
    scanner.expect('=');
    const text = scanner.source.slice(scanner.at);
    scanner.at = scanner.text.length;
    return { text };
  },
  readMemory: (scanner) => {
    const form = scanner.takeOneOf(['HX', 'HY', 'HL', 'X', 'Y', 'L']);
    if (!form || !(scanner.seesDigit() || scanner.sees(':') || scanner.sees('$'))) return undefined;
    const address = readAddress(scanner);
    const count = scanner.take(',') ? scanner.integer('a word count', 1, MAX_COUNT - address) : 1;
    return { space: form.at(-1) as 'X' | 'Y' | 'L', hex: form[0] === 'H', address, count };
  },
  writeMemory: (scanner) => {
    const start = scanner.next();
    const space = scanner.takeOneOf(['X', 'Y', 'L']);
    if (!space) return undefined;
    const address = readAddress(scanner);
    scanner.expect(',');
    // Backups restore whole 48-bit words, which the usual limit on constants would cut.
    const values = scanner.list(() => scanner.signed(2 ** 48 - 1) ?? scanner.expected('a value'));
    if (address + values.length > MAX_COUNT) scanner.fail('The values run past the last address, $FFFF.', start);
    return { space, address, values };
  },
  enablePlc: readPlcList,
  disablePlc: readPlcList,
  pausePlc: readPlcList,
  resumePlc: readPlcList,
  enablePlcc: readPlcList,
  disablePlcc: readPlcList,
  deletePlcc: plcNumber,

  queryVariable: (scanner, type) => {
    const range = variablesBefore(scanner, '');
    if (!range || scanner.sees('=') || (type === 'M' && scanner.sees('->'))) return undefined;
    return { type: type as VariableType, ...range };
  },
  assignVariable: (scanner, type) => {
    const range = variablesBefore(scanner, '=');
    if (!range || (type === 'I' && scanner.sees('*'))) return undefined;
    return { type: type as VariableType, ...range, value: readExpression(scanner) };
  },
  defaultVariable: (scanner) => variablesBefore(scanner, '= *'),
  queryDefinition: (scanner) => {
    const range = variablesBefore(scanner, '->');
    return range && !readMDefinition(scanner) ? range : undefined;
  },
  defineMVariable: (scanner) => {
    const range = variablesBefore(scanner, '->');
    const definition = range && readMDefinition(scanner);
    return definition && { ...range, definition };
  },
  defineLVariable: (scanner) => {
    const range = variablesBefore(scanner, '->');
    return range && range.first === range.last ? { number: range.first, field: readField(scanner) } : undefined;
  },
  constant: (scanner) => {
    const value = scanner.signed();
    return value === undefined ? undefined : { value };
  },

  openLoop: (scanner) => {
    const percent = scanner.signed();
    return percent === undefined ? undefined : { percent };
  },
  jogPreJog: (scanner) => (optionalJog(scanner) ? undefined : jogTrigger(scanner)),
  jogTo: optionalJog,
  jogToNewPreJog: jog,
  jogFromCommanded: jog,
  jogFromActual: jog,

  defineAxis: (scanner) => {
    const motor = motorBeforeArrow(scanner);
    if (motor === undefined || !/[-+.$\dA-CU-Z]/.test(scanner.peek())) return undefined;
    const definition = readAxisDefinition(scanner);
    return definition.terms.length === 0 ? { motor } : { motor, definition };
  },
  queryAxis: (scanner) => {
    const motor = motorBeforeArrow(scanner);
    return motor === undefined ? undefined : { motor };
  },
  begin: (scanner) => {
    const start = scanner.next();
    const value = scanner.seesDigit() ? scanner.unsigned() : undefined;
    if (value === undefined) return { label: 0 };
    if (value >= LAST_PROGRAM + 1) scanner.fail(`Program numbers go up to ${LAST_PROGRAM}.`, start);
    return { program: Math.floor(value), label: Math.round((value % 1) * LABEL_SCALE) };
  },
  setTimeBase: (scanner) => {
    const start = scanner.next();
    const percent = scanner.signed();
    if (percent !== undefined && percent < 0) scanner.fail('The feedrate override cannot be negative.', start);
    return percent === undefined ? undefined : { percent };
  },
  absolute: readAxesOrVector,
  incremental: readAxesOrVector,
  feedrateAxes: readAxes,
  learn: readAxes,
  setAxis: (scanner, axis) =>
    scanner.take('=') ? { axis: axis as Axis, value: scanner.signed() ?? scanner.expected('a position') } : undefined,

  openProgram: programNumber,
  openPlc: plcNumber,
  openPlcc: plcNumber,
  defineComp: leadscrewTable,
  defineBlcomp: table,
  defineTcomp: table,
  defineTbuf: (scanner) => ({ count: scanner.integer('a number of matrices', 1, MAX_COUNT) }),
  defineRotary: (scanner) => ({ words: scanner.integer('a word count', 1, 2 ** 35) }),
  defineGather: (scanner) => ({ words: optionalCount(scanner) }),
  defineUbuffer: (scanner) => ({ words: optionalCount(scanner) ?? scanner.expected('a word count') }),

  listProgram: (scanner) => ({ ...programNumber(scanner), ...listedWords(scanner) }),
  listPlc: (scanner) => ({ ...plcNumber(scanner), ...listedWords(scanner) }),
  listPlcc: plcNumber,
  listCalculating: lengthFromPointer,
  listExecuting: lengthFromPointer,
  listGather: startAndLength,
  listComp: definitionFlag,
  listBlcomp: definitionFlag,
  listTcomp: definitionFlag,
};
