import type { SourceFiles } from './files';
import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';
import type { Macro, MacroTable, MacroUse } from './macros';
import type { Problem, SourceLine, SourcePlace } from './source';

/** What one run of the preprocessor has found so far. */
export interface Reading {
  readonly entry: string;
  readonly files: SourceFiles;
  readonly table: MacroTable;
  readonly lines: SourceLine[];
  readonly problems: Problem[];
  readonly definitions: Macro[];
  readonly uses: MacroUse[];
  /** Words in macros' texts and in skipped lines. Those that turn out to name a macro are uses too. */
  readonly words: MacroUse[];
  readonly opened: Set<string>;
  /** The files being read, the outermost first. */
  readonly includers: string[];
  linesRead: number;
  includesRead: number;
  /** The code of the line being read. */
  place: SourcePlace;
}

/** Part of the line being read, by its offset from the start of the code. */
export function within({ place }: Reading, offset: number, length: number): SourcePlace {
  const column = place.column + offset;
  return { file: place.file, line: place.line, column, endColumn: column + length };
}

export function warn(reading: Reading, message: string, place = reading.place): void {
  if (reading.problems.length < SOURCE_LIMITS.problems)
    reading.problems.push({ ...place, severity: 'warning', message });
}

/** Notes the words of `text`, which stands at `offset` in the line being read, as possible uses of macros. */
export function noteWords(reading: Reading, text: string, offset: number): void {
  for (const { 0: name, index } of text.matchAll(/\w+/g)) {
    if (!/[a-z_]/i.test(name)) continue;
    reading.table.spendOnRecords(1);
    reading.words.push({ name, ...within(reading, offset + index, name.length) });
  }
}

export function countLine(reading: Reading, text: string): void {
  reading.table.spend(text.length);
  if (++reading.linesRead > SOURCE_LIMITS.totalLines) {
    throw new SourceRefusal(overLimit('The text, with its includes,', SOURCE_LIMITS.totalLines, 'lines'));
  }
}
