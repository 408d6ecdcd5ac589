import { locate, type BufferMode, type Problem, type SourceLine } from '@pmac/language';
import type { Client } from '../client';
import { formatProblem, sendPrepared, type DownloadOptions, type DownloadResult } from '../download/download';
import { splitIntoPieces } from '../download/pieces';
import { prepareSource, type Source } from '../download/prepare';

const MOST_ROWS = 20;

export interface RestoreResult extends DownloadResult {
  /** How it went, with everything that had to be skipped, in words. */
  readonly report: string;
}

/** Takes out each buffer that its file opens and never closes: in a backup, that file was cut short. */
function withoutCutBuffers(lines: readonly SourceLine[]): { lines: SourceLine[]; problems: Problem[] } {
  const lastLines = new Map(lines.map((line) => [line.file, line]));
  const kept: SourceLine[] = [];
  const problems: Problem[] = [];
  let opening: { line: SourceLine; index: number } | undefined;
  for (const line of lines) {
    const mode: BufferMode = opening ? 'program' : 'none';
    for (const { role } of splitIntoPieces(line.text, mode)) {
      if (role === 'open') opening = { line, index: kept.length };
      if (role === 'close') opening = undefined;
    }
    kept.push(line);
    if (opening && lastLines.get(opening.line.file) === line) {
      const message = `The file ends before the CLOSE of "${opening.line.text}", so that buffer was not restored.`;
      problems.push({ ...locate(opening.line), severity: 'error', message });
      kept.length = opening.index;
      opening = undefined;
    }
  }
  return { lines: kept, problems };
}

/** Problems that differ only in their numbers, such as a thousand variables that do not exist, share a row. */
function summarise(problems: readonly Problem[]): string[] {
  const kinds = new Map<string, { first: Problem; count: number }>();
  for (const problem of problems) {
    const kind = problem.code === undefined ? problem.message : problem.message.replace(/\$[\dA-F]+|\d+/gi, '');
    const { first, count } = kinds.get(kind) ?? { first: problem, count: 0 };
    kinds.set(kind, { first, count: count + 1 });
  }
  const rows = [...kinds.values()].map(
    ({ first, count }) => formatProblem(first) + (count > 1 ? ` And ${count - 1} more like it.` : ''),
  );
  return rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), `And ${rows.length - MOST_ROWS} other kinds.`] : rows;
}

function reportOn({ cancelled, linesSent, problems }: DownloadResult): string {
  const outcome = cancelled ? `The restore was cancelled after ${linesSent} lines.` : `Read ${linesSent} lines.`;
  if (problems.length === 0) return `${outcome} Nothing was skipped.`;
  return [`${outcome} Skipped or refused:`, ...summarise(problems).map((row) => `- ${row}`)].join('\n');
}

/** Downloads a backup, whole or split, going on past whatever it cannot use. */
export async function restore(client: Client, source: Source, options: DownloadOptions = {}): Promise<RestoreResult> {
  const prepared = prepareSource(source);
  const { lines, problems } = withoutCutBuffers(prepared.lines);
  const result = await sendPrepared(
    client,
    { ...prepared, lines, problems: [...prepared.problems, ...problems] },
    options,
  );
  return { ...result, report: reportOn(result) };
}
