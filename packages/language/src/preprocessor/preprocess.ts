import { plainText } from './characters';
import { splitComment } from './comments';
import { Conditionals } from './conditionals';
import { followDirective, readDirective } from './directives';
import { emitCode, emitDirective } from './emit';
import { LINE_END, fileText } from './file-text';
import { resolveInclude, type SourceFiles } from './files';
import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';
import { MacroTable, PREDEFINED_MACROS, type Macro, type MacroUse, type Macros } from './macros';
import { countLine, noteWords, warn, type Reading } from './reading';
import type { Problem, SourceLine, SourcePlace } from './source';

export interface Preprocessed {
  readonly lines: readonly SourceLine[];
  readonly problems: readonly Problem[];
  /** Set when a problem leaves the meaning of the whole text in doubt. There are then no lines. */
  readonly refused: boolean;
  /** Those in force at the end, to hand on to the next file. */
  readonly macros: Macros;
  readonly definitions: readonly Macro[];
  readonly uses: readonly MacroUse[];
  /** The first file and all that it includes. */
  readonly files: readonly string[];
}

function include(reading: Reading, written: string): void {
  const { files, includers, place } = reading;
  if (reading.includesRead++ >= SOURCE_LIMITS.includes) {
    throw new SourceRefusal(overLimit('The number of #include lines followed', SOURCE_LIMITS.includes, 'includes'));
  }
  if (written.length > SOURCE_LIMITS.pathCharacters) {
    throw new SourceRefusal(overLimit('The length of this path', SOURCE_LIMITS.pathCharacters, 'characters'));
  }
  const paths = resolveInclude(files, written, place.file, reading.entry);
  const content = paths.length === 1 ? files.read(paths[0]) : undefined;
  if (content === undefined) {
    const message =
      paths.length > 1
        ? `"${written}" could mean ${paths.join(' or ')}. Write its path from this file.`
        : `Cannot find the included file "${written}".`;
    reading.problems.push({ ...place, severity: 'error', message });
    return;
  }

  const [path] = paths;
  // A file may come round once, because an include guard then stops it.
  if (includers.indexOf(path) !== includers.lastIndexOf(path)) {
    const cycle = [...includers.slice(includers.lastIndexOf(path)), path];
    throw new SourceRefusal(`${path} includes itself: ${cycle.join(' -> ')}.`);
  }
  if (includers.length > SOURCE_LIMITS.includeDepth) {
    throw new SourceRefusal(overLimit('The nesting of #include', SOURCE_LIMITS.includeDepth, 'levels'));
  }
  readFile(reading, path, content);
}

function readCode(
  reading: Reading,
  conditionals: Conditionals,
  code: string,
  lost: SourceLine['afterSemicolon'],
): void {
  if (code.length > SOURCE_LIMITS.lineCharacters) {
    throw new SourceRefusal(overLimit('The length of this line', SOURCE_LIMITS.lineCharacters, 'characters'));
  }
  const directive = readDirective(code);
  if (directive) {
    const written = followDirective(reading, conditionals, directive);
    if (written !== undefined) include(reading, written);
  } else if (conditionals.active) {
    emitCode(reading, code, lost);
  } else {
    noteWords(reading, code, 0);
  }
}

function readFile(reading: Reading, file: string, content: string | Uint8Array): void {
  const { text, cutShort } = fileText(file, content);
  reading.opened.add(file);
  reading.includers.push(file);
  const conditionals = new Conditionals();
  let comment: SourcePlace | undefined;
  let line = 0;

  for (const source of text.split(LINE_END, SOURCE_LIMITS.totalLines + 1)) {
    line++;
    const plain = plainText(source);
    const { code: padded, semicolon, openComment } = splitComment(plain, comment !== undefined);
    const code = padded.trim();
    const column = code === '' ? 1 : padded.indexOf(code[0]) + 1;
    const place = { file, line, column, endColumn: column + Math.max(1, code.length) };
    reading.place = place;
    countLine(reading, source);

    if (openComment < 0) comment = undefined;
    else if (plain.startsWith('/*', openComment) && (!comment || openComment > 0)) {
      comment = { file, line, column: openComment + 1, endColumn: openComment + 3 };
    }

    const after = semicolon < 0 ? '' : plain.slice(semicolon + 1, semicolon + SOURCE_LIMITS.lineCharacters);
    const touchesCode = after !== '' && semicolon === column - 1 + code.length;
    if (code !== '')
      readCode(reading, conditionals, code, touchesCode ? { text: after, column: semicolon + 2 } : undefined);
    reading.place = place;
    if (after !== '' && conditionals.active) emitDirective(reading, after, semicolon + 2, code !== '');
  }

  if (comment) throw new SourceRefusal('This comment has no */ to end it.', comment);
  conditionals.requireClosed();
  if (cutShort) warn(reading, 'A Ctrl-Z character ends the file here, and the text after it is not read.');
  reading.includers.pop();
}

/**
 * Does what the Executive does to a file before it is sent: follows #include and #ifdef, expands macros and drops
 * comments. `macros` are those that an earlier file left.
 */
export function preprocess(entry: string, files: SourceFiles, macros: Macros = PREDEFINED_MACROS): Preprocessed {
  const table = new MacroTable(new Map([...PREDEFINED_MACROS, ...macros]));
  const reading: Reading = {
    entry,
    files,
    table,
    lines: [],
    problems: [],
    definitions: [],
    uses: [],
    words: [],
    opened: new Set(),
    includers: [],
    linesRead: 0,
    includesRead: 0,
    place: { file: entry, line: 1, column: 1, endColumn: 2 },
  };

  let refused = false;
  try {
    const content = files.read(entry);
    if (content === undefined) throw new SourceRefusal(`Cannot find the file ${entry}.`);
    readFile(reading, entry, content);
  } catch (error) {
    if (!(error instanceof SourceRefusal)) throw error;
    reading.problems.push({ ...(error.place ?? reading.place), severity: 'error', message: error.message });
    refused = true;
  }

  const { definitions, problems } = reading;
  const names = new Set([...macros.keys(), ...definitions.map(({ name }) => name)]);
  return {
    lines: refused ? [] : reading.lines,
    problems,
    refused,
    macros: table.macros,
    definitions,
    uses: reading.uses.concat(reading.words.filter(({ name }) => names.has(name))),
    files: [...reading.opened],
  };
}
