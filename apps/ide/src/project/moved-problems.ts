import type { Problem } from '@pmac/language';

const LINE_END = /\r\n|\r|\n/;

/** Keeps a file's problems on their lines through an edit, and drops those on lines that it changed. */
export function movedProblems(problems: readonly Problem[], path: string, before: string, after: string): Problem[] {
  const [was, is] = [before.split(LINE_END), after.split(LINE_END)];
  const shorter = Math.min(was.length, is.length);
  let above = 0;
  while (above < shorter && was[above] === is[above]) above++;
  let below = 0;
  while (above + below < shorter && was.at(-1 - below) === is.at(-1 - below)) below++;
  return problems.flatMap((problem) => {
    if (problem.file !== path || problem.line <= above) return problem;
    return problem.line > was.length - below ? { ...problem, line: problem.line + is.length - was.length } : [];
  });
}
