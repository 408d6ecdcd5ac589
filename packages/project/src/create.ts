import { type MachineDescription, READY_MACHINES } from '@pmac/simulator';
import * as z from 'zod';
import { parseProject } from './parse';
import { FORMAT_VERSION, type Project, runSetup, type SourceFile } from './schema';
import { validate } from './validate';

const ENTRY = 'main.pmc';

const STARTER_TEXT = `; Alt+D downloads this file to the card.

OPEN PROG 1 CLEAR

CLOSE
`;

export function newProject(name: string, machine: MachineDescription): Project {
  return parseProject({
    formatVersion: FORMAT_VERSION,
    name,
    files: [{ path: ENTRY, text: STARTER_TEXT }],
    entry: ENTRY,
    machine,
    run: { system: 1, program: 1 },
    gather: { motors: [1, 2], periodCycles: 10 },
    plot: 'time',
  });
}

const exampleSchema = z.object({
  title: z.string(),
  description: z.string(),
  machine: z.string(),
  entry: z.string(),
  ...runSetup,
  /** Expressions for the Watch window. */
  watch: z.array(z.string()).default([]),
});

/** Makes a project from an example's `example.json` and its source files. */
export function exampleProject(manifest: unknown, files: readonly SourceFile[]): Project {
  const { title, machine, watch, ...rest } = validate(exampleSchema, manifest, 'The example');
  const ready = Object.entries(READY_MACHINES).find(([name]) => name === machine);
  if (ready === undefined) throw new Error(`The example "${title}" needs the machine "${machine}", which is unknown.`);
  const entryFirst = (file: SourceFile): number => (file.path === rest.entry ? 0 : 1);
  return parseProject({
    ...rest,
    formatVersion: FORMAT_VERSION,
    name: title,
    machine: ready[1],
    files: files.toSorted((a, b) => entryFirst(a) - entryFirst(b)),
    watchLists: [{ name: 'Watch', rows: watch.map((expression) => ({ expression, format: 'decimal' })) }],
  });
}
