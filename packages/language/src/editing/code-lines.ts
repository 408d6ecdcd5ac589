import { plainText } from '../preprocessor/characters';
import { splitComment } from '../preprocessor/comments';
import { LINE_END } from '../preprocessor/file-text';
import { SourceRefusal } from '../preprocessor/limits';
import type { Expansion, MacroTable } from '../preprocessor/macros';

export interface CodeLine {
  /** The line as it is written. */
  readonly source: string;
  /** With its comments blanked, and each character in its column. */
  readonly code: string;
  /** The offset of the `;` that starts its comment, or -1. */
  readonly semicolon: number;
  /** It starts inside a block comment. */
  readonly inComment: boolean;
}

/** Plain characters, except where that would move the columns. */
function plainInPlace(source: string): string {
  return source.replace(/[^ -~]/g, (character) => (plainText(character).length === 1 ? plainText(character) : '?'));
}

/** Reads any text, however broken, as an editor has to. */
export function codeLines(text: string): CodeLine[] {
  let inComment = false;
  return text.split(LINE_END).map((source) => {
    const { code, semicolon, openComment } = splitComment(plainInPlace(source), inComment);
    const line = { source, code, semicolon, inComment };
    inComment = openComment >= 0;
    return line;
  });
}

/** A macro that is defined in terms of itself is left as it stands: the checks report it. */
export function expandLeniently(table: MacroTable, code: string): Expansion {
  try {
    return table.expand(code);
  } catch (error) {
    if (error instanceof SourceRefusal) return { text: code };
    throw error;
  }
}
