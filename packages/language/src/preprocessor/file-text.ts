import { decodeSource } from './decode';
import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';
import type { SourcePlace } from './source';

export interface FileText {
  readonly text: string;
  /** Set when a Ctrl-Z ended the file with more than padding after it. */
  readonly cutShort: boolean;
}

export const LINE_END = /\r\n|\r|\n/;
const END_OF_FILE = '\x1a';
/** DOS left whatever was in the last sector after the Ctrl-Z. */
const SECTOR_BYTES = 512;

function withoutZeroPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

function placeOf(file: string, text: string, offset: number): SourcePlace {
  const lines = text.slice(0, offset).split(LINE_END);
  const column = lines[lines.length - 1].length + 1;
  return { file, line: lines.length, column, endColumn: column + 1 };
}

/** The part of a file that is source text. Refuses a file that is not. */
export function fileText(path: string, content: string | Uint8Array): FileText {
  if (content.length > SOURCE_LIMITS.fileBytes) {
    throw new SourceRefusal(overLimit(`The size of ${path}`, SOURCE_LIMITS.fileBytes, 'bytes'));
  }
  const whole = withoutZeroPadding(typeof content === 'string' ? content : decodeSource(content));
  const end = whole.indexOf(END_OF_FILE);
  const text = end < 0 ? whole : whole.slice(0, end);
  const tail = whole.slice(text.length);

  const onlyZeros = whole === '' && content.length > SECTOR_BYTES;
  if (onlyZeros || text.includes('\0') || (tail.length > SECTOR_BYTES && tail.includes('\0'))) {
    const message = `${path} holds NUL bytes, so it is a binary file or a damaged one. Save it as plain text.`;
    throw new SourceRefusal(message, placeOf(path, text, Math.max(0, text.indexOf('\0'))));
  }
  if (text.startsWith('{\\rtf') || text.startsWith('%PDF-')) {
    throw new SourceRefusal(`${path} is a formatted document, not PMAC text. Save it as plain text.`);
  }
  return { text: text.replace(/^\ufeff/, ''), cutShort: /[^\x1a\0\s]/.test(tail) };
}
