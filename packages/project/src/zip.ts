import { decodeSource } from '@pmac/language';
import { strToU8, zipSync } from 'fflate';
import * as z from 'zod';
import { isClutter } from './archive';
import { filesUnder, take, takeTexts } from './folder';
import { readJson } from './json';
import { checkVersion, parseProject } from './parse';
import type { Project, SourceFile } from './schema';
import { validate } from './validate';

const MANIFEST = 'project.json';
const MACHINE = 'machine.json';
const CAPTURES = 'captures.json';
const SAVED = 'card/saved.pmc';
const WORKING = 'card/working.pmc';
const SOURCES = 'files/';
const BACKUPS = 'backups/';

// A fixed date keeps the bytes of an export the same for the same project.
const FILE_DATE = '2000-01-01T12:00:00';
const NAMES_IN_A_NOTE = 5;

const manifestSchema = z.looseObject({
  files: z.array(z.string()),
  backups: z.array(z.string()).default([]),
  card: z.looseObject({}).nullish(),
});

function toJson(value: unknown, indent?: number): Uint8Array {
  const plain = (_: string, part: unknown): unknown => (part instanceof Float64Array ? Array.from(part) : part);
  return strToU8(`${JSON.stringify(value, plain, indent)}\n`);
}

/** A zip of text files, by path. */
export function zipTexts(texts: Readonly<Record<string, string | Uint8Array>>): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(texts).map(([path, text]) => [path, typeof text === 'string' ? strToU8(text) : text]);
  return zipSync(Object.fromEntries(entries) as Record<string, Uint8Array>, { mtime: FILE_DATE });
}

const pathsOf = (files: readonly SourceFile[]): string[] => files.map(({ path }) => path);

const inFolder = (folder: string, files: readonly SourceFile[]): Record<string, string> =>
  Object.fromEntries(files.map(({ path, text }) => [folder + path, text]));

/** A zip of plain files: the sources as they are, and the card's contents as PMAC commands. */
export function exportProject({ files, backups, machine, card, captures, ...rest }: Project): Uint8Array<ArrayBuffer> {
  const manifest = {
    ...rest,
    files: pathsOf(files),
    backups: pathsOf(backups),
    card: card && { ...card, saved: undefined, working: undefined },
  };
  return zipTexts({
    [MANIFEST]: toJson(manifest, 2),
    [MACHINE]: toJson(machine, 2),
    [CAPTURES]: toJson(captures),
    ...(card && { [SAVED]: card.saved, [WORKING]: card.working }),
    ...inFolder(SOURCES, files),
    ...inFolder(BACKUPS, backups),
  });
}

/** The files beside and under the outermost manifest, since people zip the folder as often as its contents. */
function projectFolder(all: ReadonlyMap<string, Uint8Array>): Map<string, Uint8Array> {
  const files = new Map([...all].filter(([path]) => !isClutter(path)));
  const manifests = [...files.keys()].filter((path) => `/${path.toLowerCase()}`.endsWith(`/${MANIFEST}`));
  if (manifests.length === 0) throw new Error(`There is no ${MANIFEST} in it, so it is not an exported project.`);
  const depth = (path: string): number => path.split('/').length;
  const least = Math.min(...manifests.map(depth));
  const outermost = manifests.filter((path) => depth(path) === least);
  if (outermost.length > 1)
    throw new Error(`There are several projects in it: ${outermost.join(', ')}. Import each alone.`);
  return filesUnder(files, outermost[0].slice(0, -MANIFEST.length));
}

function leftOut(paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  const more = paths.length > NAMES_IN_A_NOTE ? ` and ${paths.length - NAMES_IN_A_NOTE} more` : '';
  return [
    `Left out, since only text files in ${SOURCES} are taken: ${paths.slice(0, NAMES_IN_A_NOTE).join(', ')}${more}.`,
  ];
}

/**
 * Reads the files of an exported project, also one that was unpacked and edited. Refuses a bad one whole. The notes name
 * what the user may have taken out or put in by mistake.
 */
export function importProject(all: ReadonlyMap<string, Uint8Array>): { project: Project; notes: string[] } {
  const files = projectFolder(all);
  function required(path: string): Uint8Array {
    const bytes = take(files, path);
    if (bytes === undefined) throw new Error(`The project is incomplete: ${path} is missing.`);
    return bytes;
  }

  const manifest = validate(manifestSchema, checkVersion(readJson(MANIFEST, required(MANIFEST))), 'The project');
  const captures = take(files, CAPTURES);
  const notes = captures === undefined ? [`${CAPTURES} was not there, so the project has no plots.`] : [];
  const project = parseProject({
    ...manifest,
    files: takeTexts(files, SOURCES, manifest.files, notes),
    backups: takeTexts(files, BACKUPS, manifest.backups, notes),
    machine: readJson(MACHINE, required(MACHINE)),
    captures: captures && readJson(CAPTURES, captures),
    card: manifest.card && {
      ...manifest.card,
      saved: decodeSource(required(SAVED)),
      working: decodeSource(required(WORKING)),
    },
  });
  return { project, notes: [...notes, ...leftOut([...files.keys()])] };
}
