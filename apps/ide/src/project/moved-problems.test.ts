import { expect, it } from 'vitest';
import { movedProblems } from './moved-problems';

const at = (line: number, file = 'a') =>
  ({ file, line, column: 1, endColumn: 2, severity: 'error', message: '' }) as const;

it.each([
  ['A\nnew\nB\nC', [1, 3, 4]],
  ['A\nmended\nC', [1, 3]],
  ['B\nC', [1, 2]],
  ['A\r\nB\r\nC', [1, 2, 3]],
])('follows three marked lines into %j', (after, lines) => {
  const moved = movedProblems([at(1), at(2), at(3), at(2, 'b')], 'a', 'A\nB\nC', after);
  expect(moved).toEqual([...lines.map((line) => at(line)), at(2, 'b')]);
});
