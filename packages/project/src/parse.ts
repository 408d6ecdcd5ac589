import * as z from 'zod';
import { FORMAT_VERSION, type Project, projectSchema } from './schema';
import { validate } from './validate';

type Stored = Record<string, unknown>;

/** Entry n - 1 turns version n into version n + 1. Add one whenever `FORMAT_VERSION` goes up. */
const MIGRATIONS: readonly ((stored: Stored) => Stored)[] = [];

const versioned = z.looseObject({ formatVersion: z.int().min(1) });

/** Checks only the version, which must come before any other complaint about a newer format. */
export function checkVersion(data: unknown): z.output<typeof versioned> {
  const stored = validate(versioned, data, 'The project');
  if (stored.formatVersion > FORMAT_VERSION) {
    throw new Error(
      `The project is in format ${stored.formatVersion}, from a newer PMAC Workbench. This one reads up to format ${FORMAT_VERSION}.`,
    );
  }
  return stored;
}

/** Reads a stored project of this or any earlier version. Throws with the field and the cause. */
export function parseProject(data: unknown): Project {
  const stored = checkVersion(data);
  const current = MIGRATIONS.slice(stored.formatVersion - 1).reduce<Stored>((old, migrate) => migrate(old), stored);
  return validate(projectSchema, { ...current, formatVersion: FORMAT_VERSION }, 'The project');
}
