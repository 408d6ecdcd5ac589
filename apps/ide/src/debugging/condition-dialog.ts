import { expandMacros, parseCondition } from '@pmac/language';
import { askForText } from '../kit/dialog';
import { currentMacros } from '../project/macros';
import { breakpointAt, setBreakpoint } from './settings';

export function conditionProblem(text: string, file: string): string | undefined {
  if (text.trim() === '') return undefined;
  const parsed = parseCondition(expandMacros(text, currentMacros(file)));
  return 'problem' in parsed ? parsed.problem.message : undefined;
}

export function askForCondition(file: string, line: number): void {
  askForText({
    title: `Breakpoint at ${file}:${line}`,
    label: 'Stop only when, such as P1>10',
    initial: breakpointAt(file, line)?.condition ?? '',
    confirm: 'Set',
    check: (text) => conditionProblem(text, file),
    onAnswer: (condition) => setBreakpoint(file, line, { condition, enabled: true }),
  });
}
