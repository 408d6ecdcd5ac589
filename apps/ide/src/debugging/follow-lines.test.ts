import { expect, test } from 'vitest';
import { followLines } from './follow-lines';

test.each([
  ['a line put in above', 'A\nB\nC', 'A\nN\nB\nC', [1, 3, 4]],
  ['a deleted line', 'A\nB\nC', 'A\nC', [1, undefined, 2]],
  ['a rewritten line', 'A\nB\nC', 'A\nB2\nC', [1, 2, 3]],
  ['edits at both ends', 'A\nB\nC\nD', 'N\nN\nA\nB\nD\nN', [3, 4, undefined, 5]],
  ['new indents and line ends', 'A\r\nB\r\nC', '\nA\n  B\nC', [2, 3, 4]],
])('lines are followed through %s', (_, before, after, expected) => {
  const follow = followLines(before, after);
  expect(expected.map((_, index) => follow(index + 1))).toEqual(expected);
});
