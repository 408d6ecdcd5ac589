import { readdirSync, readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { SourceFiles } from '@pmac/language';
import { causeOf, UsageError } from './exit';

/** Files on this computer, as #include finds them. */
export const diskFiles: SourceFiles = {
  read(path) {
    try {
      return statSync(path).isFile() ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  },
  list(folder) {
    try {
      return readdirSync(folder || '.');
    } catch {
      return [];
    }
  },
};

/** Reads a file that the user named. It may be a pipe. */
export function readNamedFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** A file named on the command line, ready for the preprocessor. Throws `UsageError` if it cannot be read. */
export function openSource(path: string): { entry: string; files: SourceFiles } {
  const bytes = readNamedFile(path);
  const entry = path.replaceAll(sep, '/');
  return { entry, files: { ...diskFiles, read: (other) => (other === entry ? bytes : diskFiles.read(other)) } };
}
