import { compilePlcs, type Compiled } from '../compiler/compile';
import { withoutMachineCode } from '../compiler/machine-code';
import type { SourceFiles } from '../preprocessor/files';
import { SOURCE_LIMITS } from '../preprocessor/limits';
import type { Macros } from '../preprocessor/macros';
import { preprocess, type Preprocessed } from '../preprocessor/preprocess';
import type { Problem, SourceLine } from '../preprocessor/source';
import { bufferName, failure } from './buffer';
import { badLabels, badQueuedCommands, missingClear } from './buffer-traps';
import { findForeign } from './dialect';
import { changedVariables, messagesOnEveryScan } from './every-scan';
import { Walk } from './walk';

export interface Checked extends Preprocessed {
  readonly compiled: Compiled;
}

function bufferProblems({ buffers, definitions, table }: Walk): Problem[] {
  const surroundings = { changed: changedVariables(buffers), definitions };
  const extended = new Set(buffers.filter(({ cleared }) => !cleared).map(bufferName));
  const seen = new Set<string>();
  return buffers.flatMap((buffer) => {
    const name = bufferName(buffer);
    const isFirst = !seen.has(name);
    seen.add(name);
    return [
      ...(isFirst ? missingClear(buffer) : []),
      ...badLabels(buffer, extended.has(name)),
      ...badQueuedCommands(buffer, table),
      ...messagesOnEveryScan(buffer, surroundings),
    ];
  });
}

function textProblems(lines: readonly SourceLine[], macros: Macros, compiled: Compiled): Problem[] {
  const foreign = findForeign(lines);
  // Every other line of such a file would be an error too, and none of them would help.
  if (foreign?.certain) return [foreign.problem];

  const walk = new Walk(macros);
  for (const line of lines) if (!walk.isFull) walk.read(line);
  if (!walk.isFull) walk.finish();
  const problems = [...walk.problems, ...compiled.problems, ...bufferProblems(walk)];
  if (!foreign) return problems;
  return [
    foreign.problem,
    ...problems.filter(({ file, line }) => file !== foreign.problem.file || line !== foreign.problem.line),
  ];
}

/** In the order of the files and their lines, once each however often a file is included, and not too many. */
function tidy(problems: readonly Problem[], files: readonly string[]): Problem[] {
  const order = new Map(files.map((file, index) => [file, index]));
  const unique = new Map(
    problems.map((problem) => [`${problem.file}:${problem.line}:${problem.column}:${problem.message}`, problem]),
  );
  const sorted = [...unique.values()].sort(
    (a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line || a.column - b.column,
  );
  if (sorted.length <= SOURCE_LIMITS.problems) return sorted;
  const message = `Checking stopped here, at the limit of ${SOURCE_LIMITS.problems.toLocaleString('en-US')} problems.`;
  const { file, line, column, endColumn } = sorted[SOURCE_LIMITS.problems];
  return [...sorted.slice(0, SOURCE_LIMITS.problems), failure({ file, line, column, endColumn }, message)];
}

/**
 * Preprocesses a file and adds every problem that can be found without running it. An error is something that a
 * download would refuse or have to mend; a warning is something that the card accepts and that is probably a mistake.
 * `macros` and `earlier` carry on from the result for the file before.
 */
export function checkSource(entry: string, files: SourceFiles, macros?: Macros, earlier?: Compiled): Checked {
  const source = preprocess(entry, files, macros);
  const text = withoutMachineCode(source.lines);
  const compiled = compilePlcs(text.lines, { macros: source.macros, earlier });
  const problems = [...source.problems, ...text.problems, ...textProblems(text.lines, source.macros, compiled)];
  return { ...source, compiled, problems: tidy(problems, source.files) };
}
