import { decodeSource } from './decode';
import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';

export interface FileText {
  readonly text: string;
  /** Set when a Ctrl-Z ended the file with more than padding after it. */
  readonly cutShort: boolean;
}

const END_OF_FILE = '\x1a';
/** DOS left whatever was in the last sector after the Ctrl-Z. */
const SECTOR_BYTES = 512;

function withoutZeroPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  return text.slice(0, end);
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
    throw new SourceRefusal(`${path} is a binary file, not PMAC text. If it is a document, save it as plain text.`);
  }
  if (text.startsWith('{\\rtf') || text.startsWith('%PDF-')) {
    throw new SourceRefusal(`${path} is a formatted document, not PMAC text. Save it as plain text.`);
  }
  return { text: text.replace(/^\ufeff/, ''), cutShort: /[^\x1a\0\s]/.test(tail) };
}
