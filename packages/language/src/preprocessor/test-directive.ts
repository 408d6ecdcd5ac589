import type { Condition } from '../syntax/expression-tree';
import { parseCondition } from '../syntax/parse-fragment';

/** What a `;@` line asks for. `text` is the condition as it was written. */
export type TestDirective =
  | { readonly kind: 'wait'; readonly ms: number }
  | { readonly kind: 'until'; readonly condition: Condition; readonly text: string; readonly ms: number }
  | { readonly kind: 'expect'; readonly condition: Condition; readonly text: string }
  | { readonly kind: 'set'; readonly name: string; readonly value: number };

const DEFAULT_LIMIT_MS = 60_000;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

function milliseconds(text: string, example: string): number {
  if (NUMBER.test(text) && Number(text) >= 0) return Number(text);
  const found = text === '' ? 'A time is missing' : `"${text}" is not a time`;
  throw new SyntaxError(`${found}. Give milliseconds as a plain number, as in ${example}`);
}

/** Splits `(condition) rest` at the last parenthesis. */
function readCondition(argument: string, example: string): { condition: Condition; text: string; rest: string } {
  const end = argument.lastIndexOf(')') + 1;
  if (!argument.startsWith('(') || end === 0)
    throw new SyntaxError(`Give a condition in parentheses, as in ${example}`);
  const text = argument.slice(0, end);
  const parsed = parseCondition(text);
  if ('problem' in parsed) throw new SyntaxError(`${text} is not a PMAC condition: ${parsed.problem.message}`);
  return { condition: parsed.value, text, rest: argument.slice(end).trim() };
}

const READERS: Record<string, (argument: string) => TestDirective> = {
  wait: (argument) => ({ kind: 'wait', ms: milliseconds(argument, ';@wait 250') }),

  until(argument) {
    const example = ';@until (M140=1) 5000';
    const { condition, text, rest } = readCondition(argument, example);
    return { kind: 'until', condition, text, ms: rest === '' ? DEFAULT_LIMIT_MS : milliseconds(rest, example) };
  },

  expect(argument) {
    const { condition, text, rest } = readCondition(argument, ';@expect (P1=5)');
    if (rest === '') return { kind: 'expect', condition, text };
    throw new SyntaxError(`;@expect takes only a condition, but "${rest}" follows it. Did you mean ;@until?`);
  },

  set(argument) {
    const [name, value = '', ...extra] = argument.split(/\s+/);
    if (!NUMBER.test(value) || extra.length > 0) throw new SyntaxError('Give an input and a number, as in ;@set mi1 1');
    return { kind: 'set', name, value: Number(value) };
  },
};

export function isTestDirective(word: string): boolean {
  return Object.hasOwn(READERS, word.toLowerCase());
}

/** Reads what follows `;@`. Throws a SyntaxError that says what is wrong with it. */
export function parseTestDirective(text: string): TestDirective {
  const word = /^[a-z]*/i.exec(text)?.[0] ?? '';
  if (isTestDirective(word)) return READERS[word.toLowerCase()](text.slice(word.length).trim());
  throw new SyntaxError(`There is no ;@${word} line. Use ;@wait, ;@until, ;@expect or ;@set.`);
}
