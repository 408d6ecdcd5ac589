import { parseLine, type BufferMode, type Command, type ParsedItem } from '@pmac/language';

type Role = 'open' | 'clear' | 'close' | 'reset' | 'other' | 'unreadable';

/** A stretch of a line that is sent on its own, so that the download always knows whether a buffer is open. */
export interface Piece {
  readonly role: Role;
  readonly start: number;
  readonly end: number;
  /** Each unbroken run of statements in it becomes one line of the buffer. */
  readonly storedLines: readonly { readonly start: number; readonly end: number }[];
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

/** The card ignores spaces, even inside a keyword. */
const MAY_OPEN = /O *P *E *N/i;

const roleOf = (item: ParsedItem): Role => ('command' in item && ROLES[item.command.kind]) || 'other';

const isStatement = (item: ParsedItem): boolean => 'statement' in item;

const spanOf = (run: readonly ParsedItem[]): Pick<Piece, 'start' | 'end'> => ({
  start: run[0].start,
  end: run[run.length - 1].end,
});

/** Neighbours that both pass the test share a run. Every other item has one to itself. */
function runsOf(items: readonly ParsedItem[], joins: (item: ParsedItem) => boolean): ParsedItem[][] {
  const runs: ParsedItem[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && joins(run[0]) && joins(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

export function wholePiece(text: string, role: Role): Piece {
  return { role, start: 0, end: text.length, storedLines: [] };
}

export function splitIntoPieces(text: string, mode: BufferMode): Piece[] {
  // Most lines of a backup are on-line settings, and need not be parsed twice.
  if (mode === 'none' && !MAY_OPEN.test(text)) return [wholePiece(text, 'other')];

  const { items, problem } = parseLine(text, mode);
  const pieces = runsOf(items, (item) => roleOf(item) === 'other').map((run): Piece => {
    const [first] = run;
    const storedLines = runsOf(run, isStatement)
      .filter(([item]) => isStatement(item))
      .map(spanOf);
    return {
      role: roleOf(first),
      ...spanOf(run),
      storedLines,
      command: 'command' in first ? first.command : undefined,
    };
  });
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
