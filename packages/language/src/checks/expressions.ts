import type { Expression } from '../syntax/expression-tree';

function partsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'binary':
      return [expression.left, expression.right];
    case 'group':
      return [expression.inner];
    case 'negate':
      return [expression.operand];
    case 'function':
      return [expression.argument];
    case 'indirect':
      return [expression.index];
    default:
      return [];
  }
}

/** The expression and everything inside it. */
export function nodesOf(expression: Expression): Expression[] {
  return [expression, ...partsOf(expression).flatMap(nodesOf)];
}
