import { checkSource, memoryFiles, preprocess } from '../src';

type Files = Record<string, string | Uint8Array>;

export function expand(main: string | Uint8Array, others: Files = {}) {
  return preprocess('main.pmc', memoryFiles({ 'main.pmc': main, ...others }));
}

/** The lines that a download would send. Throws on any problem. */
export function sent(main: string | Uint8Array, others: Files = {}) {
  const { lines, problems } = expand(main, others);
  if (problems.length > 0) throw new Error(problems[0].message);
  return lines.map(({ kind, text }) => (kind === 'directive' ? `;@${text}` : text));
}

export function check(main: string | Uint8Array, others: Files = {}) {
  return checkSource('main.pmc', memoryFiles({ 'main.pmc': main, ...others })).problems;
}
