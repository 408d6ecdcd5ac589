/** Lines and columns count from 1, and `endColumn` is the first column after the text. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
}

export interface Problem extends SourcePlace {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The ERRnnn that the card would answer with. */
  readonly code?: number;
}

/** A stretch of a line's text that stands for something else in the source. Ends are exclusive. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  /** Offsets from the line's `column`. */
  readonly sourceStart: number;
  readonly sourceEnd: number;
  /** Left out where only spaces were squeezed. */
  readonly macro?: string;
}

/** One line to act on, with no comments, tabs or macros left in it. */
export interface SourceLine {
  /** A `control` line is such as `^K`. A `directive` is what follows `;@`. */
  readonly kind: 'code' | 'control' | 'directive';
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** Where the text starts in the source. */
  readonly column: number;
  readonly replacements?: readonly Replacement[];
  /** What follows a `;` that stands hard against the code, where a statement may have been lost. */
  readonly afterSemicolon?: { readonly text: string; readonly column: number };
}

/** Where an offset into expanded text was before the replacements. */
export function sourceOffset(replacements: readonly Replacement[], offset: number, isEnd: boolean): number {
  let shift = 0;
  for (const replacement of replacements) {
    if (isEnd ? offset <= replacement.start : offset < replacement.start) break;
    if (offset < replacement.end) return isEnd ? replacement.sourceEnd : replacement.sourceStart;
    shift = replacement.sourceEnd - replacement.end;
  }
  return offset + shift;
}

/** Where part of a line's text came from. Text that a macro gave is placed at the macro's name. */
export function locate(line: SourceLine, start = 0, end = line.text.length): SourcePlace {
  const column = line.column + sourceOffset(line.replacements ?? [], start, false);
  const endColumn = Math.max(column + 1, line.column + sourceOffset(line.replacements ?? [], end, true));
  return { file: line.file, line: line.line, column, endColumn };
}
