import type { Problem, SourcePlace } from '../preprocessor/source';
import type { BufferMode, Statement } from '../syntax/statement-tree';

export interface Entry {
  readonly statement: Statement;
  readonly place: SourcePlace;
}

/** What stands between one OPEN and its CLOSE. */
export interface BufferText {
  readonly mode: BufferMode;
  /** Undefined for a rotary buffer, or if the OPEN could not be read. */
  readonly number?: number;
  readonly opening: SourcePlace;
  readonly entries: Entry[];
  cleared: boolean;
  /** Set when a line could not be read, so that `entries` is not the whole story. */
  incomplete: boolean;
}

const KEYWORDS = { none: '', program: 'PROG', plc: 'PLC', plcc: 'PLCC', rotary: '' };

export function bufferName({ mode, number }: BufferText): string {
  if (mode === 'rotary') return 'the rotary buffer';
  return number === undefined ? 'the buffer' : `${KEYWORDS[mode]} ${number}`;
}

export function warning(place: SourcePlace, message: string): Problem {
  return { ...place, severity: 'warning', message };
}

export function failure(place: SourcePlace, message: string, code?: number): Problem {
  return { ...place, severity: 'error', message, ...(code === undefined ? {} : { code }) };
}
