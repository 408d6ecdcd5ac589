import { VARIABLE_COUNT } from '../catalogue/layout';
import { SUGGESTED_M_VARIABLES } from '../catalogue/suggested-m-variables';
import { SOURCE_LIMITS } from '../preprocessor/limits';
import { MacroTable, type Macros } from '../preprocessor/macros';
import { locate, type Problem, type SourceLine, type SourcePlace } from '../preprocessor/source';
import { parseTestDirective } from '../preprocessor/test-directive';
import type { Command, CommandKind } from '../syntax/command-tree';
import type { MDefinition } from '../syntax/expression-tree';
import { parseLine, type ParsedItem } from '../syntax/parse-line';
import type { SyntaxProblem } from '../syntax/scanner';
import type { BufferMode, Statement } from '../syntax/statement-tree';
import { BlockPlaces } from './block-places';
import { bufferName, failure, warning, type BufferText } from './buffer';
import { explainProblem, macroNote, withoutStrings } from './explain';
import { findTraps } from './line-traps';

const ERR_DATA = 3;
const ERR_NO_BUFFER = 5;
const ERR_BUFFER_OPEN = 7;
const ERR_STRUCTURE = 9;

const OPENS: Partial<Record<CommandKind, BufferMode>> = {
  openProgram: 'program',
  openPlc: 'plc',
  openPlcc: 'plcc',
  openRotary: 'rotary',
};
/** These do the same whether or not a buffer is open, and nobody expects them to be stored. */
const HARMLESS_IN_BUFFER = /^(?:list|size|defineMVariable|defineLVariable|constant)/;

/** Reads a download from top to bottom, following the buffers that it opens. */
export class Walk {
  readonly problems: Problem[] = [];
  readonly buffers: BufferText[] = [];
  /** A file that does not define an M-variable is taken to rely on the suggested definition. */
  readonly definitions = Array<MDefinition | undefined>(VARIABLE_COUNT);
  readonly table: MacroTable;
  private open: { readonly buffer: BufferText; structure: BlockPlaces } | undefined;

  constructor(macros: Macros) {
    this.table = new MacroTable(macros);
    for (const { number, definition } of SUGGESTED_M_VARIABLES) this.definitions[number] = definition;
  }

  get isFull(): boolean {
    return this.problems.length > SOURCE_LIMITS.problems;
  }

  read(line: SourceLine): void {
    if (line.kind === 'directive') this.readDirective(line);
    else if (line.kind === 'control') this.readControl(line);
    else this.readCode(line);
  }

  finish(): void {
    const buffer = this.open?.buffer;
    // The compiler reports a compiled PLC, and the host goes on filling a rotary buffer.
    if (!buffer || buffer.mode === 'plcc') return;
    const message = `This leaves ${bufferName(buffer)} open, so later commands would be stored in it. Add CLOSE at its end.`;
    this.problems.push((buffer.mode === 'rotary' ? warning : failure)(buffer.opening, message));
  }

  private readDirective(line: SourceLine): void {
    try {
      parseTestDirective(line.text);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.problems.push(failure(locate(line), error.message));
    }
  }

  private readControl(line: SourceLine): void {
    if (line.text === '^U' && !this.open) this.begin('rotary', locate(line));
    if (line.text === '^L' && this.open?.buffer.mode === 'rotary') this.open = undefined;
  }

  private readCode(line: SourceLine): void {
    const opened = this.open?.buffer.mode;
    const { items, problem, mode } = parseLine(line.text, opened ?? 'none');
    const before = this.problems.length;
    this.readItems(line, items);
    if (problem) {
      // After an OPEN of unknown kind, only CLOSE can be understood.
      if (opened !== 'none') this.reject(line, mode, problem);
      this.recover(line);
    } else if (opened !== 'none') {
      const stray = this.problems.length > before ? undefined : this.strayCommand(line, items, opened);
      const traps = findTraps({ line, items, mode, table: this.table });
      this.problems.push(...(traps.length === 0 && stray ? [stray] : traps));
    }
  }

  private readItems(line: SourceLine, items: readonly ParsedItem[]): void {
    let statements: Statement[] = [];
    const store = (): void => {
      const cause = statements.length === 0 ? undefined : this.open?.structure.add(statements, locate(line));
      if (cause !== undefined && this.open) {
        this.open.buffer.incomplete = true;
        if (this.open.buffer.mode !== 'plcc') this.problems.push(failure(locate(line), cause, ERR_STRUCTURE));
      }
      statements = [];
    };
    for (const item of items) {
      if ('statement' in item) {
        statements.push(item.statement);
        this.open?.buffer.entries.push({ statement: item.statement, place: locate(line, item.start, item.end) });
      } else {
        store();
        this.obey(item.command, () => locate(line, item.start, item.end));
      }
    }
    store();
  }

  private obey(command: Command, place: () => SourcePlace): void {
    const mode = OPENS[command.kind];
    if (mode) {
      this.begin(mode, place(), 'number' in command ? command.number : undefined);
    } else if (command.kind === 'clear' && this.open) {
      this.open.buffer.cleared = true;
      this.open.buffer.entries.length = 0;
      this.open.structure = new BlockPlaces(this.open.buffer.mode);
    } else if ((command.kind === 'clear' || command.kind === 'learn') && !this.open) {
      const message = `${command.kind.toUpperCase()} needs an open buffer. Put OPEN PROG or OPEN PLC before it.`;
      this.problems.push(failure(place(), message, ERR_NO_BUFFER));
    } else if (command.kind === 'close') {
      this.close();
    } else if (command.kind === 'reset' || command.kind === 'reinitialize') {
      this.open = undefined;
    } else if (command.kind === 'defineMVariable') {
      this.definitions.fill(command.definition, command.first, command.last + 1);
    }
  }

  private begin(mode: BufferMode, opening: SourcePlace, number?: number): void {
    const earlier = this.open?.buffer;
    if (earlier && earlier.mode !== 'plcc' && !(earlier.mode === 'rotary' && mode === 'rotary')) {
      const message = `The OPEN of ${bufferName(earlier)} on line ${earlier.opening.line} has had no CLOSE. Add one above this line.`;
      this.problems.push(failure(opening, message, ERR_BUFFER_OPEN));
    }
    const buffer = { mode, number, opening, entries: [], cleared: false, incomplete: false };
    this.buffers.push(buffer);
    this.open = { buffer, structure: new BlockPlaces(mode) };
  }

  private close(): void {
    const unclosed = this.open?.structure.unclosed();
    if (unclosed && this.open) {
      this.open.buffer.incomplete = true;
      if (this.open.buffer.mode !== 'plcc') this.problems.push(failure(unclosed.place, unclosed.message, ERR_DATA));
    }
    this.open = undefined;
  }

  private reject(line: SourceLine, mode: BufferMode, problem: SyntaxProblem): void {
    if (mode === 'plcc' || /^L *\d+ *->/i.test(line.text)) return;
    const { start, end, message, code } = explainProblem(line.text, mode, problem, this.table.macros);
    this.problems.push(failure(locate(line, start, end), message + macroNote(line, start, end), code));
  }

  /** Guesses what a rejected line did to the buffers, so that one mistake gives one problem. */
  private recover(line: SourceLine): void {
    const code = withoutStrings(line.text);
    if (!this.open && /\bOPEN|^O[A-Z]+ +(?:PROG|PLC)/i.test(code)) {
      const mode = /PLCC/i.test(code) ? 'none' : /PLC/i.test(code) ? 'plc' : /PROG/i.test(code) ? 'program' : 'none';
      this.begin(mode, locate(line));
      this.obey({ kind: 'clear' }, () => locate(line));
    }
    if (!this.open) return;
    this.open.buffer.incomplete = true;
    this.open.structure.skip(code);
    if (/\bCLOSE\b|^CL[OS]{1,3}E?$/i.test(code)) this.open = undefined;
  }

  private strayCommand(
    line: SourceLine,
    items: readonly ParsedItem[],
    mode: BufferMode | undefined,
  ): Problem | undefined {
    if (mode !== 'program' && mode !== 'plc') return undefined;
    const closing = items.findIndex((item) => 'command' in item && item.command.kind === 'close');
    const stray = items
      .slice(0, closing < 0 ? undefined : closing)
      .filter(
        (item) => 'command' in item && item.command.kind !== 'clear' && !HARMLESS_IN_BUFFER.test(item.command.kind),
      );
    if (stray.length === 0) return undefined;
    const [start, end] = [stray[0].start, stray[stray.length - 1].end];
    const text = line.text.slice(start, end);
    const message = `"${text}" is an on-line command: it is not stored, and acts at once during the download. To have the program send it, write CMD"${text}".`;
    return warning(locate(line, start, end), message);
  }
}
