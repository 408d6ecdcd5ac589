import { STATEMENTS } from '../catalogue/statements';
import type { Command, CommandKind } from './command-tree';
import { readCommand, readStatement } from './keywords';
import { Scanner, type SyntaxProblem } from './scanner';
import type { BufferMode, Statement } from './statement-tree';

export const MAX_LINE_LENGTH = 255;

/** `start` and `end` are offsets into the line. */
export type ParsedItem = { readonly start: number; readonly end: number } & (
  { readonly command: Command } | { readonly statement: Statement }
);

export interface ParsedLine {
  /** What the card carries out before it comes to the problem, if there is one. */
  readonly items: ParsedItem[];
  readonly problem?: SyntaxProblem;
  /** The kind of buffer that is open after those items. */
  readonly mode: BufferMode;
}

const MODE_AFTER: Partial<Record<CommandKind, BufferMode>> = {
  openProgram: 'program',
  openRotary: 'rotary',
  openPlc: 'plc',
  openPlcc: 'plcc',
  close: 'none',
  reset: 'none',
  reinitialize: 'none',
};

/** Some of these would otherwise pass as several of our own commands run together. */
const OTHER_CARDS =
  /##|FSAVE|CLOSE +ALL|OPEN *(?:FORWARD|INVERSE)|DEF(?:INE)? *CCBUF|CC3|NOFRAX|M[SX][A-Z]*(?= *\d+ *,)|(?:DEF(?:INE)?|DEL(?:ETE)?) *LOOK\w*/y;

const BUFFER_NAMES = { program: 'motion program', rotary: 'rotary buffer', plc: 'PLC', plcc: 'compiled PLC' };

function modeAfter(mode: BufferMode, item: ParsedItem): BufferMode {
  return ('command' in item && MODE_AFTER[item.command.kind]) || mode;
}

/** `P5` and `Q5` are queries even with a buffer open, unless they follow a call or another word as its arguments. */
function isQuery(statement: Statement, before: readonly ParsedItem[]): boolean {
  if (statement.kind !== 'word' || (statement.letter !== 'P' && statement.letter !== 'Q')) return false;
  return !before.some((item) => 'statement' in item && ['word', 'call', 'gosub'].includes(item.statement.kind));
}

function misplaced(text: string, start: number, end: number, mode: BufferMode): SyntaxProblem {
  const typed = `"${text.slice(start, end)}"`;
  return mode === 'none'
    ? { code: 5, start, end, message: `${typed} is a program statement, and no buffer is open.` }
    : { code: 3, start, end, message: `${typed} cannot be stored in a ${BUFFER_NAMES[mode]}.` };
}

function readItem(scanner: Scanner, mode: BufferMode, before: readonly ParsedItem[]): ParsedItem | SyntaxProblem {
  const start = scanner.next();
  OTHER_CARDS.lastIndex = start;
  if (OTHER_CARDS.test(scanner.text)) {
    const end = OTHER_CARDS.lastIndex;
    const typed = scanner.source.slice(start, end);
    const owner = /LOOK/i.test(typed) ? 'the special lookahead firmware' : 'MACRO hardware';
    return { code: 3, start, end, message: `"${typed}" belongs to Turbo PMAC or ${owner}, not to this card.` };
  }
  scanner.compiled = mode === 'plcc';
  const command = readCommand(scanner);
  let stored = readStatement(scanner);
  if (stored && 'tree' in stored && isQuery(stored.tree, before)) stored = undefined;

  if (stored && 'tree' in stored && stored.end >= (command?.end ?? 0)) {
    const { tree: statement, end } = stored;
    if (STATEMENTS[statement.kind].buffers.includes(mode)) return { start, end, statement };
    if (!command || end > command.end) return misplaced(scanner.source, start, end, mode);
  }
  if (stored && 'problem' in stored && stored.end > (command?.end ?? 0)) return stored.problem;
  if (!command) return unknownWord(scanner, start);
  if ('problem' in command) return command.problem;

  const { tree, end } = command;
  if (mode !== 'none' && tree.kind === 'assignVariable') {
    return { code: 3, start, end, message: 'A range of variables cannot be assigned while a buffer is open.' };
  }
  return { start, end, command: tree };
}

/** Blames the whole word, although its first letters may have passed as commands. */
function unknownWord(scanner: Scanner, at: number): SyntaxProblem {
  scanner.at = at;
  if (/[A-Z_]/.test(scanner.text[at])) while (/[A-Z_]/.test(scanner.text.charAt(scanner.at - 1))) scanner.at--;
  const word = scanner.token();
  const start = scanner.next();
  return { code: 3, start, end: start + word.length, message: `"${word}" is not a PMAC command.` };
}

/**
 * Drops what must not be done ahead of a problem. Commands joined to it go, or a slip such as HELP would hold the
 * feed and 1E5 would store 1. So do the line's statements, because half of a move is worse than none.
 */
function keepSound(items: ParsedItem[], failedAt: number): void {
  let start = failedAt;
  for (let last = items.at(-1); last && (last.end === start || 'statement' in last); last = items.at(-1)) {
    start = last.start;
    items.pop();
  }
}

function lineProblem(text: string): SyntaxProblem | undefined {
  const illegal = text.replace(/(PASSWORD *=).*/is, '$1').search(/[^\0-\x7f]/);
  if (illegal >= 0) {
    const code = text.charCodeAt(illegal);
    return { code: 4, start: illegal, end: illegal + 1, message: `"${text[illegal]}" (code ${code}) is not ASCII.` };
  }
  if (text.length <= MAX_LINE_LENGTH) return undefined;
  const message = `The line has ${text.length} characters, and the card takes ${MAX_LINE_LENGTH}.`;
  return { code: 3, start: MAX_LINE_LENGTH, end: text.length, message };
}

function readLine(text: string, mode: BufferMode, spacedOut: boolean): ParsedLine {
  const items: ParsedItem[] = [];
  const scanner = new Scanner(text);
  scanner.spacedOut = spacedOut;
  let now = mode;
  while (scanner.peek() !== '') {
    const start = scanner.next();
    const item = readItem(scanner, now, items);
    if ('code' in item) {
      keepSound(items, start);
      // A fault in the middle of a word means that the word is unknown, whatever its tail resembles.
      const midWord = item.code === 3 && /^[A-Z]{2}/.test(scanner.text.slice(Math.max(start - 1, 0))) && start > 0;
      const problem = midWord ? unknownWord(scanner, start) : item;
      return { items, problem, mode: items.reduce(modeAfter, mode) };
    }
    items.push(item);
    scanner.at = item.end;
    now = modeAfter(now, item);
  }
  return { items, mode: now };
}

/** Reads one line as the card does when a buffer of kind `mode` is open, following OPEN and CLOSE within it. */
export function parseLine(text: string, mode: BufferMode): ParsedLine {
  const refused = lineProblem(text);
  if (refused) return { items: [], problem: refused, mode };

  // A space parts two commands if it can, as in `P R` and `? ??`. Otherwise it is ignored, as in `GO TO 10`.
  const parted = readLine(text, mode, false);
  if (!parted.problem || !text.includes(' ')) return parted;
  const joined = readLine(text, mode, true);
  return joined.problem ? parted : joined;
}
