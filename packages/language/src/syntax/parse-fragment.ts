import type { Condition, Expression, MDefinition } from './expression-tree';
import { readMDefinition } from './parse-definition';
import { readBareCondition, readCondition, readExpression } from './parse-expression';
import { Scanner, SyntaxFailure, type SyntaxProblem } from './scanner';

/** Longer than a line of the card, since macros have been expanded, but short enough to bound the nesting. */
export const MAX_FRAGMENT_LENGTH = 1000;

export type Parsed<Value> = { readonly value: Value } | { readonly problem: SyntaxProblem };

function parseWhole<Value>(text: string, read: (scanner: Scanner) => Value): Parsed<Value> {
  if (text.length > MAX_FRAGMENT_LENGTH) {
    const message = `The text has ${text.length} characters, and the limit is ${MAX_FRAGMENT_LENGTH}.`;
    return { problem: { code: 3, start: MAX_FRAGMENT_LENGTH, end: text.length, message } };
  }
  const scanner = new Scanner(text);
  try {
    const value = read(scanner);
    if (scanner.peek() !== '') scanner.expected('nothing more');
    return { value };
  } catch (error) {
    if (error instanceof SyntaxFailure) return { problem: error.problem };
    throw error;
  }
}

export function parseExpression(text: string): Parsed<Expression> {
  return parseWhole(text, readExpression);
}

/** The outer parentheses are optional. */
export function parseCondition(text: string): Parsed<Condition> {
  const bare = parseWhole(text, readBareCondition);
  if ('value' in bare || !/^\s*\(/.test(text)) return bare;
  return parseWhole(text, readCondition);
}

export function parseMDefinition(text: string): Parsed<MDefinition> {
  return parseWhole(text, (scanner) => readMDefinition(scanner) ?? scanner.expected('a definition such as Y:$FFC2,8'));
}
