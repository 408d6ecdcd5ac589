import { AXES, type Condition, type Expression, type NumberRange } from './expression-tree';
import { readPlcList } from './parse-command';
import { readAxes, readAxesOrVector, readLetters, readPointPair } from './parse-definition';
import {
  LAST_VARIABLE,
  readCondition,
  readData,
  readExpression,
  readOptionalData,
  readVariable,
} from './parse-expression';
import type { Scanner } from './scanner';
import type { BareKind, StatementArguments, StatementKind } from './statement-tree';

const LAST_LABEL = 262143;
export const DISPLAY_CELLS = 80;
/** N and O are labels, so they cannot be arguments. */
const ARGUMENT_LETTERS = [...'ABCDEFGHIJKLMPQRSTUVWXYZ'];

/** Reads what follows a keyword. It gives nothing if the text is something else that starts the same way. */
type Reader<Kind extends StatementKind> = (scanner: Scanner, keyword: string) => StatementArguments[Kind] | undefined;

export type StatementReaders = { [K in Exclude<StatementKind, BareKind>]: Reader<K> };

const data = (scanner: Scanner): { data: Expression } => ({ data: readData(scanner) });
const condition = (scanner: Scanner): { condition: Condition } => ({ condition: readCondition(scanner) });

function motorList(scanner: Scanner): { list: NumberRange[] } | undefined {
  return scanner.seesDigit() ? { list: scanner.list(() => scanner.range('a motor number', 1, 8)) } : undefined;
}

function message(controlLetter: RegExp): (scanner: Scanner) => StatementArguments['send'] {
  return (scanner) => {
    if (!scanner.take('^')) return { text: scanner.quoted(), control: false };
    const text = scanner.peek();
    if (!controlLetter.test(text) || !scanner.take(text)) scanner.expected('the letter of a control character');
    return { text, control: true };
  };
}

function addressed(scanner: Scanner, what: string): Expression {
  return scanner.take('P')
    ? { kind: 'variable', type: 'P', number: scanner.integer('a variable number', 0, LAST_VARIABLE) }
    : { kind: 'constant', value: scanner.integer(what, 1, 8) };
}

export const STATEMENT_READERS: StatementReaders = {
  word: (scanner, letter) => {
    const value = readOptionalData(scanner);
    if (!value || scanner.sees('=') || scanner.sees('->') || scanner.sees('..')) return undefined;
    if (letter === 'M' && ['& =', '| =', '^ ='].some((operator) => scanner.sees(operator))) return undefined;
    if (AXES.some((axis) => axis === letter)) {
      if (scanner.take(':')) return { letter, data: value, velocity: readData(scanner) };
      if (scanner.take('^')) return { letter, data: value, trigger: readData(scanner) };
    }
    return { letter, data: value };
  },
  label: (scanner) => {
    if (!scanner.seesDigit()) return undefined;
    // On-line, O takes a fraction too, so a number that is no label is left to that command.
    const number = scanner.unsigned() ?? 0;
    return Number.isInteger(number) && number <= LAST_LABEL ? { number } : undefined;
  },
  assign: (scanner) => {
    scanner.at--;
    if (!/^(?:\[|. *\d+ *=(?! *=))/.test(scanner.text.slice(scanner.at))) return undefined;
    const target = readVariable(scanner);
    if (!target) return undefined;
    scanner.expect('=');
    return { target, value: readExpression(scanner) };
  },
  synchronous: (scanner) => {
    if (!/^ *\d+ *[=&|^] *=/.test(scanner.text.slice(scanner.at))) return undefined;
    const number = scanner.integer('a variable number', 0, LAST_VARIABLE);
    const operator = scanner.takeOneOf(['=', '&', '|', '^']);
    return operator && scanner.take('=') ? { number, operator, value: readExpression(scanner) } : undefined;
  },

  dwell: data,
  delay: data,
  ta: data,
  ts: data,
  tm: data,
  pvt: data,
  ccr: data,
  tselect: data,
  adis: data,
  idis: data,
  arot: data,
  irot: data,
  goto: data,
  gosub: data,
  call: data,

  if: condition,
  while: condition,
  and: condition,
  or: condition,

  absolute: readAxesOrVector,
  incremental: readAxesOrVector,
  feedrateAxes: readAxes,
  home: motorList,
  homeZero: motorList,
  read: (scanner) => ({
    letters:
      readLetters(scanner, ARGUMENT_LETTERS, 'a letter other than N and O') ??
      scanner.expected('a list of letters in parentheses'),
  }),
  prelude1: (scanner) => ({
    call: scanner.takeOneOf(['CALL', 'G', 'M', 'T', 'D']) ?? scanner.expected('CALL, G, M, T or D'),
    value: scanner.unsigned() ?? scanner.expected('a constant'),
  }),

  command: message(/[A-Z]/),
  send: message(/[@-_]/),
  sendSerial: message(/[@-_]/),
  sendBus: message(/[@-_]/),
  display: (scanner) => {
    const cell = scanner.optionalInteger('a display cell', 0, DISPLAY_CELLS - 1);
    if (cell !== undefined) scanner.take(',');
    if (cell === undefined || !scanner.seesDigit()) return { cell, text: scanner.quoted() };
    const start = scanner.next();
    const [width, decimals = 0] = readPointPair(scanner, ['a width', 2, 16], ['a number of decimals', 0, 9]);
    if (decimals > width - 2) scanner.fail('The width must leave room for a sign and the point.', start);
    scanner.expect(',');
    return { cell, width, decimals, variable: readVariable(scanner) ?? scanner.expected('a variable') };
  },
  address: (scanner) => {
    const system = (): Expression | undefined =>
      scanner.take('&') ? addressed(scanner, 'a coordinate system number') : undefined;
    const leading = system();
    const motor = scanner.take('#') ? addressed(scanner, 'a motor number') : undefined;
    const address = { motor, system: leading ?? system() };
    return (address.motor ?? address.system) ? address : scanner.expected('#motor or &system');
  },

  enablePlc: readPlcList,
  disablePlc: readPlcList,
  pausePlc: readPlcList,
  resumePlc: readPlcList,
  enablePlcc: readPlcList,
  disablePlcc: readPlcList,
};
