import {
  FUNCTIONS,
  type Comparator,
  type Comparison,
  type Condition,
  type Expression,
  type Operator,
  type Variable,
} from './expression-tree';
import { readField } from './parse-definition';
import type { Scanner } from './scanner';

export const LAST_VARIABLE = 1023;
const VARIABLE_TYPES = ['I', 'P', 'Q', 'M'] as const;
const SUM_OPERATORS: Operator[] = ['+', '-', '|', '^'];
const PRODUCT_OPERATORS: Operator[] = ['*', '/', '%', '&'];
const COMPARATORS: Comparator[] = ['!=', '!>', '!<', '!~', '=', '>', '<', '~'];
const FOREIGN_COMPARATORS = { '<=': '!>', '=<': '!>', '>=': '!<', '=>': '!<', '<>': '!=', '==': '=' };

/** A variable with a constant number; gives nothing if none comes next. */
export function readVariable(scanner: Scanner): Variable | undefined {
  const start = scanner.at;
  if (scanner.compiled && scanner.take('[')) {
    const field = readField(scanner);
    scanner.expect(']');
    return { kind: 'field', field };
  }
  const type = scanner.takeOneOf(VARIABLE_TYPES) ?? (scanner.compiled && scanner.take('L') ? 'L' : undefined);
  if (type && scanner.seesDigit()) {
    return { kind: 'variable', type, number: scanner.integer('a variable number', 0, LAST_VARIABLE) };
  }
  scanner.at = start;
  return undefined;
}

function readParenthesised(scanner: Scanner): Expression {
  scanner.expect('(');
  const inner = readExpression(scanner);
  if (COMPARATORS.some((comparator) => scanner.sees(comparator))) {
    const start = scanner.next();
    scanner.fail('A comparison cannot have parentheses of its own: write IF (P1>0 AND P2>0).', start);
  }
  scanner.expect(')');
  return inner;
}

function readOperand(scanner: Scanner): Expression {
  const value = scanner.unsigned();
  if (value !== undefined) return { kind: 'constant', value };
  if (scanner.take('+')) return readOperand(scanner);
  if (scanner.take('-')) {
    const operand = readOperand(scanner);
    return operand.kind === 'constant' ? { kind: 'constant', value: 0 - operand.value } : { kind: 'negate', operand };
  }
  if (scanner.sees('(')) return { kind: 'group', inner: readParenthesised(scanner) };
  const variable = readVariable(scanner);
  if (variable) return variable;

  const name = FUNCTIONS.find((candidate) => scanner.sees(`${candidate} (`));
  if (name && scanner.take(name)) return { kind: 'function', name, argument: readParenthesised(scanner) };
  const type = VARIABLE_TYPES.find((candidate) => scanner.sees(`${candidate} (`));
  if (type && scanner.take(type)) return { kind: 'indirect', type, index: readParenthesised(scanner) };
  return scanner.expected('a number, variable or function');
}

function readChain(scanner: Scanner, operators: Operator[], readPart: (scanner: Scanner) => Expression): Expression {
  let left = readPart(scanner);
  for (let operator = scanner.takeOneOf(operators); operator; operator = scanner.takeOneOf(operators)) {
    left = { kind: 'binary', operator, left, right: readPart(scanner) };
  }
  return left;
}

function readProduct(scanner: Scanner): Expression {
  return readChain(scanner, PRODUCT_OPERATORS, readOperand);
}

export function readExpression(scanner: Scanner): Expression {
  return readChain(scanner, SUM_OPERATORS, readProduct);
}

/** `{data}`: a constant, or an expression in parentheses. Gives nothing if neither comes next. */
export function readOptionalData(scanner: Scanner): Expression | undefined {
  if (scanner.sees('(')) return { kind: 'group', inner: readParenthesised(scanner) };
  const value = scanner.signed();
  return value === undefined ? undefined : { kind: 'constant', value };
}

export function readData(scanner: Scanner): Expression {
  return readOptionalData(scanner) ?? scanner.expected('a number, or an expression in parentheses');
}

function readComparison(scanner: Scanner): Comparison {
  const left = readExpression(scanner);
  const start = scanner.next();
  for (const [foreign, own] of Object.entries(FOREIGN_COMPARATORS)) {
    if (scanner.take(foreign)) scanner.fail(`PMAC has no "${foreign}": write "${own}".`, start);
  }
  const comparator = scanner.takeOneOf(COMPARATORS) ?? scanner.expected('a comparator (= != > !> < !< ~ !~)');
  return { left, comparator, right: readExpression(scanner) };
}

/** Without its parentheses. */
export function readBareCondition(scanner: Scanner): Condition {
  const groups: Comparison[][] = [];
  do {
    const group = [readComparison(scanner)];
    while (scanner.take('AND')) group.push(readComparison(scanner));
    groups.push(group);
  } while (scanner.take('OR'));
  return groups;
}

export function readCondition(scanner: Scanner): Condition {
  if (!scanner.take('(')) scanner.expected('a condition in parentheses');
  const condition = readBareCondition(scanner);
  if (!scanner.take(')')) scanner.expected('AND, OR or ")"');
  return condition;
}
