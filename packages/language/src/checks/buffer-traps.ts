import { SOURCE_LIMITS } from '../preprocessor/limits';
import type { MacroTable } from '../preprocessor/macros';
import type { Problem } from '../preprocessor/source';
import { parseLine } from '../syntax/parse-line';
import type { BufferMode, Statement } from '../syntax/statement-tree';
import { bufferName, warning, type BufferText } from './buffer';
import { explainProblem } from './explain';
import { findTraps } from './line-traps';

/** The card does not look inside CMD"..." until the program runs, and working machines have slips there. */
export function badQueuedCommands({ entries }: BufferText, table: MacroTable): Problem[] {
  const problems: Problem[] = [];
  // A program may open a buffer with one CMD and fill it with the next.
  let open: BufferMode = 'none';
  for (const { statement, place } of entries) {
    if (problems.length > SOURCE_LIMITS.problems) break;
    if (statement.kind !== 'command' || statement.control) continue;
    const { text } = statement;
    const { items, problem, mode } = parseLine(text, open);
    open = mode;
    if (!problem) {
      const traps = findTraps({ line: { ...place, kind: 'code', text }, items, mode, table });
      problems.push(...traps.map(({ message }) => warning(place, message)));
      continue;
    }
    const cause = /^\^[A-Z]$/i.test(text)
      ? `A control character takes no quotes: CMD${text}.`
      : explainProblem(text, mode, problem, table.macros).message;
    problems.push(warning(place, `The card will refuse "${text}" when the program sends it. ${cause}`));
  }
  return problems;
}

/** `isExtended` is set if the same text opens the program again, and may add labels to it. */
export function badLabels(buffer: BufferText, isExtended: boolean): Problem[] {
  const problems: Problem[] = [];
  const labels = new Map<number, number>();
  const targets = new Set(buffer.entries.map(({ statement }) => jumpTarget(statement)));
  for (const { statement, place } of buffer.entries) {
    if (statement.kind !== 'label') continue;
    const first = labels.get(statement.number);
    if (first === undefined) {
      labels.set(statement.number, place.line);
    } else if (targets.has(statement.number)) {
      // Line numbers from a CAM system repeat, and do no harm unless something jumps to them.
      problems.push(
        warning(place, `Label N${statement.number} is also on line ${first}, so a jump to it is ambiguous.`),
      );
    }
  }
  if (!buffer.cleared || buffer.incomplete || isExtended) return problems;
  for (const { statement, place } of buffer.entries) {
    const target = jumpTarget(statement);
    if (target === undefined || target === 0 || labels.has(target)) continue;
    problems.push(warning(place, `${bufferName(buffer)} has no label N${target} to jump to.`));
  }
  return problems;
}

function jumpTarget(statement: Statement): number | undefined {
  if (statement.kind !== 'goto' && statement.kind !== 'gosub') return undefined;
  return statement.data.kind === 'constant' ? Math.round(statement.data.value) : undefined;
}

/** A library of subroutines is extended on purpose, and what is added to it starts with a label. */
export function missingClear(buffer: BufferText): Problem[] {
  const first = buffer.entries.at(0)?.statement;
  if (buffer.cleared || !first || first.kind === 'label' || (buffer.mode !== 'program' && buffer.mode !== 'plc'))
    return [];
  const message = `With no CLEAR, each download adds these lines to the end of ${bufferName(buffer)} instead of replacing it.`;
  return [warning(buffer.opening, message)];
}
