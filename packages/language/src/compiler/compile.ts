import { BlockPlaces } from '../checks/block-places';
import { explainProblem, withoutStrings } from '../checks/explain';
import { SOURCE_LIMITS } from '../preprocessor/limits';
import { PREDEFINED_MACROS, type Macros } from '../preprocessor/macros';
import { locate, type Problem, type SourceLine, type SourcePlace } from '../preprocessor/source';
import type { Command } from '../syntax/command-tree';
import type { Field } from '../syntax/expression-tree';
import { listMDefinition } from '../syntax/lister';
import { LAST_PLC } from '../syntax/parse-command';
import { MAX_LINE_LENGTH, parseLine, type ParsedItem, type ParsedLine } from '../syntax/parse-line';
import type { SyntaxProblem } from '../syntax/scanner';
import type { Statement } from '../syntax/statement-tree';
import { COMPILE_ERRORS, type CompileError } from './compile-error';
import { compileStatement, programWords, type LVariables } from './statement';

export interface Compiled {
  /** What to send to the card. */
  readonly lines: readonly SourceLine[];
  readonly problems: readonly Problem[];
  readonly variables: LVariables;
  /** The estimated program memory of the PLCs compiled so far; undefined if there are none. */
  readonly words?: number;
}

export interface CompileOptions {
  /** For suggesting a name in place of an unknown word. */
  readonly macros?: Macros;
  /** The result for the file before, when several files make one download. */
  readonly earlier?: Compiled;
}

interface Block {
  readonly number: number;
  readonly opening: SourcePlace;
  readonly lines: SourceLine[];
  readonly structure: BlockPlaces;
  words: number;
  failed: boolean;
}

const PROGRAM_WORDS = 15360;
/** Outside a compiled PLC, other lines are passed on without being read. */
const OF_INTEREST = /OPEN *PLCC|L *\d+ *->/i;

function codeAt({ file, line, column, endColumn }: SourcePlace, text: string): SourceLine {
  const whole = { start: 0, end: text.length, sourceStart: 0, sourceEnd: endColumn - column };
  return { kind: 'code', text, file, line, column, replacements: [whole] };
}

function syntaxErrorKind(text: string, { message }: SyntaxProblem): CompileError['kind'] {
  const code = withoutStrings(text);
  if (message.includes('quote')) return 'string';
  if (text.length > MAX_LINE_LENGTH) return code === text ? 'tooLong' : 'string';
  if (code.split('(').length !== code.split(')').length) return 'parentheses';
  return / from \d+ to \d+/.test(message) ? 'integerRange' : 'illegalCommand';
}

/** The line may come at the end of a buffer of any kind, which is not being followed. */
function parseOutside(text: string): ParsedLine {
  const online = parseLine(text, 'none');
  if (online.problem?.code !== 5) return online;
  return [parseLine(text, 'plc'), parseLine(text, 'program')].find(({ problem }) => !problem) ?? online;
}

class Compiler {
  readonly lines: SourceLine[] = [];
  readonly problems: Problem[] = [];
  readonly variables: Map<number, Field>;
  words: number | undefined;
  private readonly macros: Macros;
  // Of this file alone: each file of a download may include the same definitions.
  private readonly defined = new Set<number>();
  private readonly owners = new Map<string, number>();
  private block: Block | undefined;

  constructor({ macros = PREDEFINED_MACROS, earlier }: CompileOptions) {
    this.macros = macros;
    this.variables = new Map(earlier?.variables);
    this.words = earlier?.words;
  }

  read(line: SourceLine): void {
    if (line.kind !== 'code' || (!this.block && !OF_INTEREST.test(line.text))) {
      this.lines.push(line);
      return;
    }
    if (this.block?.failed && this.isFull && !/CLOSE|CLS/i.test(line.text)) return;
    const { items, problem, mode } = this.block ? parseLine(line.text, 'plcc') : parseOutside(line.text);
    const isOurs = (item: ParsedItem): boolean =>
      'command' in item && (item.command.kind === 'openPlcc' || item.command.kind === 'defineLVariable');
    if (!this.block && !items.some(isOurs) && !/^L *\d+ *->/i.test(line.text)) {
      this.lines.push(line);
      return;
    }

    for (const item of items) this.readItem(line, item);
    if (!problem) return;
    const { start, end, message } = explainProblem(line.text, mode, problem, this.macros);
    this.report(locate(line, start, end), syntaxErrorKind(line.text, problem), message);
    this.block?.structure.skip(line.text);
    if (this.block && /\bCLOSE$/i.test(line.text)) this.block = undefined;
  }

  finish(): void {
    if (this.block) this.report(this.block.opening, 'inputFile', `PLCC ${this.block.number} has no CLOSE.`);
    this.block = undefined;
  }

  private get isFull(): boolean {
    return this.problems.length > SOURCE_LIMITS.problems;
  }

  private report(place: SourcePlace, kind: CompileError['kind'], cause: string): void {
    const lost = this.block && !this.block.failed ? ` PLCC ${this.block.number} is not downloaded.` : '';
    if (this.block) this.block.failed = true;
    if (this.isFull) return;
    this.problems.push({
      ...place,
      severity: 'error',
      message: `Compile error ${COMPILE_ERRORS[kind]}: ${cause}${lost}`,
    });
  }

  private readItem(line: SourceLine, item: ParsedItem): void {
    const place = locate(line, item.start, item.end);
    const text = line.text.slice(item.start, item.end);
    const command = 'command' in item ? item.command : undefined;
    if (command?.kind === 'defineLVariable') {
      this.define(command, place);
    } else if (command?.kind === 'openPlcc') {
      this.finish();
      this.block = {
        number: command.number,
        opening: place,
        lines: [],
        structure: new BlockPlaces('plcc'),
        words: 0,
        failed: false,
      };
    } else if (!this.block) {
      this.lines.push(codeAt(place, text));
    } else if ('statement' in item) {
      this.compile(this.block, line, item);
    } else if (command?.kind === 'close') {
      this.close(this.block, place);
    } else if (command?.kind === 'openPlc' || command?.kind === 'openProgram' || command?.kind === 'openRotary') {
      this.finish();
      this.lines.push(codeAt(place, text));
    } else if (command?.kind !== 'clear') {
      this.report(
        place,
        'illegalCommand',
        `"${text}" is an on-line command. To send it from a PLC, write CMD"${text}".`,
      );
    }
  }

  private define({ number, field }: Command<'defineLVariable'>, place: SourcePlace): void {
    const text = listMDefinition(field);
    const twin = this.owners.get(text);
    const cause = this.defined.has(number)
      ? 'is already defined'
      : twin !== undefined && `has the same definition as L${twin}`;
    this.defined.add(number);
    if (cause) {
      // No definition can be trusted, so a PLC that uses the variable is not compiled.
      this.variables.delete(number);
      this.report(place, 'duplicateDefinition', `L${number} ${cause}.`);
    } else {
      this.variables.set(number, field);
      this.owners.set(text, number);
    }
  }

  private compile(
    block: Block,
    line: SourceLine,
    { statement, start, end }: ParsedItem & { statement: Statement },
  ): void {
    const place = locate(line, start, end);
    const cause = block.structure.add([statement], place);
    if (cause !== undefined) {
      const { kind } = statement;
      return this.report(
        place,
        kind === 'else' || kind === 'endIf' || kind === 'endWhile' ? kind : 'illegalCommand',
        cause,
      );
    }
    const compiled = compileStatement(statement, line.text.slice(start, end), start, this.variables);
    if (typeof compiled !== 'string')
      return this.report(locate(line, compiled.start, compiled.end), compiled.kind, compiled.message);
    block.lines.push(codeAt(place, compiled));
    block.words += programWords(statement, this.variables);
  }

  private close(block: Block, place: SourcePlace): void {
    const { number, opening } = block;
    const unclosed = block.structure.unclosed();
    if (unclosed) this.report(unclosed.place, 'unclosedBlock', unclosed.message);
    const words = (this.words ?? 0) + block.words;
    if (words > PROGRAM_WORDS) {
      this.report(
        opening,
        'memory',
        `The compiled PLCs need at least ${words} words, and the card has ${PROGRAM_WORDS}.`,
      );
    }
    this.block = undefined;
    if (block.failed) return;

    // Compiled PLCs are linked into one image, so a download replaces all of them.
    const erased =
      this.words === undefined ? Array.from({ length: LAST_PLC + 1 }, (_, plcc) => `DELETE PLCC ${plcc}`) : [];
    const before = [...erased, `OPEN PLC ${number} CLEAR CLOSE`, `OPEN PLCC ${number} CLEAR`];
    for (const text of before) this.lines.push(codeAt(opening, text));
    for (const line of block.lines) this.lines.push(line);
    this.lines.push(codeAt(place, 'CLOSE'), codeAt(place, `ENABLE PLCC ${number}`));
    this.words = words;
  }
}

/**
 * Compiles each `OPEN PLCC n` ... `CLOSE` block to the form that the card takes, and passes other lines on. A block
 * with an error is left out whole. As with Delta Tau's compiler, a download erases the compiled PLCs that were on the
 * card and the plain PLC of the same number, and leaves the new ones enabled.
 */
export function compilePlcs(source: readonly SourceLine[], options: CompileOptions = {}): Compiled {
  const compiler = new Compiler(options);
  for (const line of source) compiler.read(line);
  compiler.finish();
  const { lines, problems, variables, words } = compiler;
  return { lines, problems, variables, words };
}
