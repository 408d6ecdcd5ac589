import { locate, SOURCE_LIMITS, type Problem, type SourceLine } from '@pmac/language';
import type { Client } from '../client';
import { Cancelled, throwIfCancelled } from '../link';
import { isBufferOpen } from '../queries';
import { withCode } from '../reply';
import { prepareSource, type Definitions, type PreparedSource, type Source } from './prepare';
import { Sender } from './sender';
import { SourceMap } from './source-map';

const LINES_PER_REPORT = 256;

export interface DownloadOptions {
  readonly onProgress?: (done: number, total: number) => void;
  /** Given each line before it is acted on. */
  readonly onLine?: (line: SourceLine) => void;
  /** Given each data line that the card answers with. */
  readonly onData?: (text: string) => void;
  /** Given each problem as it is found. The result lists them too. */
  readonly onProblem?: (problem: Problem) => void;
  /** Carries out what follows `;@`, and throws if it fails. Without it, those lines are comments. */
  readonly runDirective?: (text: string) => Promise<void>;
  /** Told where each stored line came from. */
  readonly sourceMap?: SourceMap;
}

export interface DownloadResult extends Definitions {
  /** It ran to the end with no error. */
  readonly ok: boolean;
  readonly cancelled: boolean;
  readonly problems: readonly Problem[];
  /** The lines that were gone through, not counting comments and directives of the preprocessor. */
  readonly linesSent: number;
}

/** `file:line: ERRnnn explanation`, with the column at the end if it is not the first. */
export function formatProblem({ file, line, column, severity, code, message }: Problem): string {
  const text = severity === 'warning' ? `warning: ${message}` : withCode(code, message);
  return `${file}:${line}: ${text}${severity === 'error' && column > 1 ? ` (column ${column})` : ''}`;
}

async function runDirective(line: SourceLine, options: DownloadOptions): Promise<Problem | undefined> {
  try {
    await options.runDirective?.(line.text);
    return undefined;
  } catch (error) {
    if (error instanceof Cancelled || !(error instanceof Error)) throw error;
    return { ...locate(line), column: 1, severity: 'error', message: error.message };
  }
}

function givingUp(line: SourceLine, errors: number): Problem {
  const limit = errors.toLocaleString('en-US');
  const message = `The download stopped at its limit of ${limit} errors. Nothing was sent from this line on.`;
  return { ...locate(line), column: 1, severity: 'error', message };
}

/** Gives up once `mostErrors` lines have failed. */
export async function sendPrepared(
  client: Client,
  source: PreparedSource,
  options: DownloadOptions,
  mostErrors = Infinity,
): Promise<DownloadResult> {
  const { lines, macros, compiled } = source;
  const problems: Problem[] = [];
  let errors = 0;
  const report = (problem: Problem | undefined): void => {
    if (!problem) return;
    if (problem.severity === 'error') errors++;
    problems.push(problem);
    options.onProblem?.(problem);
  };
  const output = { data: (text: string) => options.onData?.(text), problem: report };
  const sender = new Sender(client, source, options.sourceMap ?? new SourceMap(), output);
  source.problems.forEach(report);

  let linesSent = 0;
  let cancelled = false;
  try {
    throwIfCancelled(client.signal);
    if (lines.length > 0 && (await isBufferOpen(client))) {
      await client.send('CLOSE');
      report({
        ...locate(lines[0]),
        severity: 'warning',
        message: 'A buffer was open, so the download closed it first.',
      });
    }
    for (const line of lines) {
      throwIfCancelled(client.signal);
      if (errors >= mostErrors) {
        report(givingUp(line, mostErrors));
        await sender.abandon();
        break;
      }
      if (linesSent % LINES_PER_REPORT === 0) options.onProgress?.(linesSent, lines.length);
      options.onLine?.(line);
      if (line.kind !== 'directive') await sender.sendLine(line, lines.at(linesSent + 1)?.text ?? '');
      else if (!sender.skipping) report(await runDirective(line, options));
      if (++linesSent === lines.length) await sender.finish(line);
    }
    options.onProgress?.(linesSent, lines.length);
  } catch (error) {
    await sender.abandon();
    if (!(error instanceof Cancelled)) throw error;
    cancelled = true;
  }
  return { ok: !cancelled && errors === 0, cancelled, problems, linesSent, macros, compiled };
}

/** Sends a source through the preprocessor and the PLC compiler. An error is reported, and the rest goes on. */
export function download(client: Client, source: Source, options: DownloadOptions = {}): Promise<DownloadResult> {
  return sendPrepared(client, prepareSource(source), options, SOURCE_LIMITS.problems);
}
