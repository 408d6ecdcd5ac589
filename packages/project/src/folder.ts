import { decodeSource } from '@pmac/language';
import type { SourceFile } from './schema';

/** Windows and macOS take names that differ only in case, or in how an accent is stored, for the same. */
const folded = (path: string): string => path.normalize().toLowerCase();

/** What is left of a name that went through a code page which we cannot know. */
const outline = (path: string): string => folded(path).replace(/[^ -~]+/g, '?');

/** The files under a folder, by their paths from there. */
export function filesUnder(files: ReadonlyMap<string, Uint8Array>, folder: string): Map<string, Uint8Array> {
  const inside = [...files].filter(([path]) => folded(path.slice(0, folder.length)) === folded(folder));
  return new Map(inside.map(([path, bytes]) => [path.slice(folder.length), bytes]));
}

/** Takes a file out of `files`, by a name that may have changed on its way through another system. */
export function take(files: Map<string, Uint8Array>, wanted: string, spelling = folded): Uint8Array | undefined {
  const alike = files.has(wanted) ? [wanted] : [...files.keys()].filter((path) => spelling(path) === spelling(wanted));
  if (alike.length !== 1) return undefined;
  const bytes = files.get(alike[0]);
  files.delete(alike[0]);
  return bytes;
}

/** Takes a folder's text files out of `files`: first those that are listed, then any that the user has added. */
export function takeTexts(
  files: Map<string, Uint8Array>,
  folder: string,
  listed: readonly string[],
  notes: string[],
): SourceFile[] {
  const named = listed.map((path) => take(files, folder + path));
  const known = listed.flatMap((path, index) => {
    const bytes = named[index] ?? take(files, folder + path, outline);
    if (bytes === undefined) notes.push(`${folder}${path} is listed but was not there.`);
    return bytes === undefined ? [] : { path, text: decodeSource(bytes) };
  });
  const added = [...filesUnder(files, folder)]
    .map(([path, bytes]) => ({ path, text: decodeSource(bytes) }))
    .filter(({ text }) => !text.includes('\0'));
  for (const { path } of added) take(files, folder + path);
  return [...known, ...added];
}
