import { decodeSource, fileText } from '@pmac/language';
import { isClutter, readArchive } from './archive';
import { pathProblem } from './paths';
import type { SourceFile } from './schema';

export interface Arrival {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface ReadSources {
  readonly files: SourceFile[];
  /** A sentence for each file that was left out. */
  readonly refusals: string[];
}

const ZIP = /\.zip$/i;
/** Such as `.git`. */
const HIDDEN = /(^|\/)\./;

function sourceFile({ path, bytes }: Arrival, earlier: readonly SourceFile[]): SourceFile {
  const problem = pathProblem(
    path,
    earlier.map((file) => file.path),
  );
  if (problem !== undefined) throw new Error(problem);
  const { text, cutShort } = fileText(path, bytes);
  // What follows a Ctrl-Z is not downloaded, but it is still the user's.
  return { path, text: cutShort ? decodeSource(bytes) : text };
}

function unpacked({ path, bytes }: Arrival): Arrival[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  return [...readArchive(bytes)].map(([inner, content]) => ({ path: folder + inner, bytes: content }));
}

/** Decodes files as the command line does, and unpacks zips where they stand. A bad file does not stop the others. */
export function readSources(arrivals: readonly Arrival[]): ReadSources {
  const files: SourceFile[] = [];
  const refusals: string[] = [];
  function take(arrival: Arrival): void {
    if (isClutter(arrival.path) || HIDDEN.test(arrival.path.replaceAll('../', ''))) return;
    try {
      if (ZIP.test(arrival.path) && arrivals.includes(arrival)) unpacked(arrival).forEach(take);
      else files.push(sourceFile(arrival, files));
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      refusals.push(cause.startsWith(arrival.path) ? cause : `${arrival.path}: ${cause}`);
    }
  }
  arrivals.forEach(take);
  return { files, refusals };
}
