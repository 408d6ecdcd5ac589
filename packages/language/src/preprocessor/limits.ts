import type { SourcePlace } from './source';

/** Each is far above real use, and low enough that a runaway file is refused within a second or two. */
export const SOURCE_LIMITS = {
  fileBytes: 32_000_000,
  /** Of all files together, counting a file each time it is included. */
  totalLines: 1_000_000,
  /** Read or produced by macros, in all files together. */
  totalCharacters: 64_000_000,
  /** Of one line's code, before and after its macros are expanded. */
  lineCharacters: 10_000,
  includes: 2_000,
  pathCharacters: 500,
  includeDepth: 32,
  conditionalDepth: 64,
  macroDepth: 64,
  /** Of IF and WHILE, in the checks and the PLC compiler. */
  blockDepth: 256,
  problems: 1_000,
} as const;

export function overLimit(what: string, limit: number, units: string): string {
  return `${what} is over the limit of ${limit.toLocaleString('en-US')} ${units}.`;
}

/** Ends preprocessing. With no `place`, it is about the line that is being read. */
export class SourceRefusal extends Error {
  readonly place?: SourcePlace;

  constructor(message: string, place?: SourcePlace) {
    super(message);
    this.place = place;
  }
}
