import { decodeSource } from '@pmac/language';
import { strToU8, zipSync } from 'fflate';
import * as z from 'zod';
import { readArchive } from './archive';
import { checkVersion, parseProject } from './parse';
import type { Project } from './schema';
import { validate } from './validate';

const MANIFEST = 'project.json';
const MACHINE = 'machine.json';
const CAPTURES = 'captures.json';
const SAVED = 'card/saved.pmc';
const WORKING = 'card/working.pmc';
const SOURCES = 'files/';

// A fixed date keeps the bytes of an export the same for the same project.
const FILE_DATE = '2000-01-01T12:00:00';

const manifestSchema = z.looseObject({ files: z.array(z.string()), card: z.looseObject({}).nullish() });

function toJson(value: unknown, indent?: number): Uint8Array {
  const plain = (_: string, part: unknown): unknown => (part instanceof Float64Array ? Array.from(part) : part);
  return strToU8(`${JSON.stringify(value, plain, indent)}\n`);
}

/** A zip of plain files: the sources as they are, and the card's contents as PMAC commands. */
export function exportProject({ files, machine, card, captures, ...rest }: Project): Uint8Array<ArrayBuffer> {
  const manifest = {
    ...rest,
    files: files.map((file) => file.path),
    card: card && { ...card, saved: undefined, working: undefined },
  };
  return zipSync(
    {
      [MANIFEST]: toJson(manifest, 2),
      [MACHINE]: toJson(machine, 2),
      [CAPTURES]: toJson(captures),
      ...(card && { [SAVED]: strToU8(card.saved), [WORKING]: strToU8(card.working) }),
      ...Object.fromEntries(files.map((file) => [SOURCES + file.path, strToU8(file.text)])),
    },
    { mtime: FILE_DATE },
  );
}

/** Reads an exported project, also one that was unpacked, edited and zipped again. Refuses a bad one whole. */
export function importProject(zip: Uint8Array): Project {
  const archive = readArchive(zip);
  const manifests = [...archive.keys()].filter((path) => `/${path}`.endsWith(`/${MANIFEST}`));
  if (manifests.length === 0) throw new Error(`The zip file has no ${MANIFEST}, so it is not an exported project.`);
  const root = manifests.reduce((a, b) => (b.length < a.length ? b : a)).slice(0, -MANIFEST.length);

  function text(path: string): string {
    const bytes = archive.get(root + path);
    if (bytes === undefined) throw new Error(`The project is incomplete: ${path} is missing.`);
    return decodeSource(bytes);
  }

  function json(path: string): unknown {
    const source = text(path);
    try {
      return JSON.parse(source);
    } catch (cause) {
      throw new Error(`The project is damaged: ${path} is not valid JSON. ${String(cause)}`, { cause });
    }
  }

  const manifest = validate(manifestSchema, checkVersion(json(MANIFEST)), 'The project');
  const present = [...archive.keys()].filter((path) => path.startsWith(root + SOURCES));
  const paths = new Set([...manifest.files, ...present.map((path) => path.slice((root + SOURCES).length))]);
  return parseProject({
    ...manifest,
    files: [...paths].map((path) => ({ path, text: text(SOURCES + path) })),
    machine: json(MACHINE),
    captures: json(CAPTURES),
    card: manifest.card && { ...manifest.card, saved: text(SAVED), working: text(WORKING) },
  });
}
