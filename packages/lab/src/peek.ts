import { compilePeek, peekValue, type Card, type Peek } from '@pmac/controller';
import {
  formatValue,
  listExpression,
  parseCondition,
  parseExpression,
  type Condition,
  type Expression,
} from '@pmac/language';

/** Compiles an expression, or a condition that gives 0 or 1. Throws the cause if the text is neither. */
export function compileText(text: string): Peek {
  const parsed = /[=<>~]/.test(text) ? parseCondition(text) : parseExpression(text);
  if ('problem' in parsed) throw new Error(`Cannot evaluate "${text}": ${parsed.problem.message}`);
  return compilePeek(parsed.value);
}

function variablesIn(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'constant':
      return [];
    case 'variable':
    case 'field':
      return [expression];
    case 'indirect':
      return [expression, ...variablesIn(expression.index)];
    case 'function':
      return variablesIn(expression.argument);
    case 'negate':
      return variablesIn(expression.operand);
    case 'group':
      return variablesIn(expression.inner);
    case 'binary':
      return [...variablesIn(expression.left), ...variablesIn(expression.right)];
  }
}

/** The present value of each side of a condition and of each variable in it: `ABS(P1-5) is 2, P1 is 7`. */
export function describeValues(card: Card, condition: Condition, system: number): string {
  const sides = condition.flat().flatMap(({ left, right }) => [left, right]);
  const variables = sides.flatMap(variablesIn);
  const shown = [...sides.filter((side) => variablesIn(side).length > 0), ...variables].map(
    (part) => `${listExpression(part)} is ${formatValue(peekValue(card, compilePeek(part), system))}`,
  );
  return [...new Set(shown)].join(', ');
}
