import { parseLine, type BufferMode, type Command, type ParsedItem } from '@pmac/language';

type Role = 'open' | 'clear' | 'close' | 'reset' | 'statements' | 'other' | 'unreadable';

/**
 * A stretch of a line that is sent on its own, so that the download always knows whether a buffer is open and what it
 * has taken. A run of `statements` becomes one line of the buffer.
 */
export interface Piece {
  readonly role: Role;
  readonly start: number;
  readonly end: number;
  /** For an `open`. */
  readonly command?: Command;
}

const ROLES: Partial<Record<Command['kind'], Role>> = {
  openProgram: 'open',
  openPlc: 'open',
  openPlcc: 'open',
  openRotary: 'open',
  clear: 'clear',
  close: 'close',
  reset: 'reset',
  reinitialize: 'reset',
};

/** Spaces may stand even inside a keyword. */
const MAY_OPEN = /O *P *E *N/i;

const roleOf = (item: ParsedItem): Role => ('command' in item ? (ROLES[item.command.kind] ?? 'other') : 'statements');

export function wholePiece(text: string, role: Role): Piece {
  return { role, start: 0, end: text.length };
}

export function splitIntoPieces(text: string, mode: BufferMode): Piece[] {
  // Most lines of a backup are on-line settings, and need not be parsed twice.
  if (mode === 'none' && !MAY_OPEN.test(text)) return [wholePiece(text, 'other')];

  const { items, problem } = parseLine(text, mode);
  const pieces: Piece[] = [];
  for (const item of items) {
    const role = roleOf(item);
    const joins = (role === 'statements' || role === 'other') && pieces.at(-1)?.role === role;
    const { start } = (joins ? pieces.pop() : undefined) ?? item;
    pieces.push({ role, start, end: item.end, command: 'command' in item ? item.command : undefined });
  }
  if (problem) pieces.push({ ...wholePiece(text, 'unreadable'), start: items.at(-1)?.end ?? 0 });
  return pieces;
}

const OPEN_WORD = /^\s*OPEN(?:\s|$)|(?<![A-Z_])OPEN\s*(?:PROG|PLC|ROT)/i;
const BUFFER_WORD = /(?:PROG|PLC)/i;
const CLEAR_WORD = /(?<![A-Z_])(?:CLEAR|CLR)\b/i;
const CLOSE_WORD = /[^=\s]\s+(?:CLOSE|CLS)(?![\w=])/i;

const outsideQuotes = (text: string): string => text.replace(/"[^"]*"?/g, '""');

/** Whether text that the card could not read was meant to open a buffer: `OPEN PROG NAME`, `OPNE PLC 3 CLEAR`. */
export function triesToOpen(text: string, nextLine: string): boolean {
  const bare = outsideQuotes(text);
  const cleared = CLEAR_WORD.test(bare) || nextLine.search(CLEAR_WORD) === 0;
  return OPEN_WORD.test(bare) || (BUFFER_WORD.test(bare) && cleared);
}

/** Whether a line that opens a buffer, but cannot be read to its end, also closes it. */
export function triesToClose(text: string): boolean {
  return CLOSE_WORD.test(outsideQuotes(text));
}
