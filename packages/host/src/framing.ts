const STX = '\x02';
const ACK = '\x06';
const BELL = '\x07';
const LF = '\n';
const CR = '\r';
const CONTROL_OFFSET = 64;

/** A line that a program sent, by SEND or in answer to a CMD. */
export interface RawMessage {
  readonly text: string;
  /** Set if it reports a refused CMD. The code is null when I6 leaves it out. */
  readonly refused?: { readonly code: number | null };
}

/** An answer with its framing taken off. */
export interface Frame {
  readonly lines: string[];
  /** Lines that I64 tagged as coming from a program. */
  readonly messages: RawMessage[];
  refused?: { readonly code: number | null };
  /** It ended with ACK and had no checksums. */
  plain: boolean;
  /** Every byte was accounted for. */
  wellFormed: boolean;
}

type Checksums = 'none' | 'all' | 'some';

/** The control character that a line such as `^K` stands for. */
export function controlCharacter(line: string): string | undefined {
  const letter = /^\s*\^([A-Z])\s*$/i.exec(line)?.[1];
  return letter && String.fromCharCode(letter.toUpperCase().charCodeAt(0) - CONTROL_OFFSET);
}

/** The bytes that send a line. Control characters within it would act at once, so they become spaces. */
export function frameCommand(line: string): string {
  return controlCharacter(line) ?? line.replace(/[\x00-\x1f]/g, ' ') + CR;
}

function checksum(bytes: string, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum += bytes.charCodeAt(at);
  return sum & 0xff;
}

function errorCode(text: string): number | null {
  const digits = /^[\r\n]*ERR(\d{3})/.exec(text)?.[1];
  return digits === undefined ? null : Number(digits);
}

/** Whether the rest of the bytes, from `at`, are an acknowledgement and perhaps its checksum. */
function isAcknowledgement(bytes: string, at: number): boolean {
  return (bytes[at] === ACK || bytes[at] === LF) && bytes.length - at <= 2;
}

function readFrame(bytes: string, checksums: Checksums): Frame {
  const frame: Frame = { lines: [], messages: [], plain: false, wellFormed: true };
  let at = 0;
  while (at < bytes.length) {
    if (bytes[at] === BELL) {
      frame.refused = { code: errorCode(bytes.slice(at + 1)) };
      break;
    }
    if (isAcknowledgement(bytes, at)) {
      const summed = bytes.length - at === 2;
      frame.plain = bytes[at] === ACK && !summed;
      if (checksums === (summed ? 'none' : 'all')) frame.wellFormed = false;
      break;
    }
    if (at === bytes.length - 1) {
      // With I3=0 the command's checksum has no acknowledgement before it.
      if (checksums === 'none') frame.wellFormed = false;
      break;
    }
    const found = bytes.indexOf(CR, at);
    const end = found < 0 ? bytes.length : found;
    const text = bytes.slice(at, end).replace(/^[\x02\n]+/, '');
    if (bytes.slice(at, at + 2).includes(STX)) frame.messages.push(...readMessages(STX + text));
    else if (text !== '') frame.lines.push(text);

    const summed = checksums !== 'none' && bytes.charCodeAt(end + 1) === checksum(bytes, at, end + 1);
    if (found < 0 || (checksums === 'all' && !summed)) frame.wellFormed = false;
    at = end + (summed ? 2 : 1);
  }
  return frame;
}

/**
 * Reads an answer without knowing I3, I4 or I6, since any line can change them. One checksum in 256 looks like the
 * start of the next line, so the readings are tried whole. `wasPlain` settles the rare answer that fits two.
 */
export function decodeFrame(bytes: string, wasPlain: boolean): Frame {
  const bare = readFrame(bytes, 'none');
  if (wasPlain && bare.plain && bare.wellFormed) return bare;
  const summed = readFrame(bytes, 'all');
  if (summed.wellFormed) return summed;
  return bare.wellFormed ? bare : readFrame(bytes, 'some');
}

const REFUSED_COMMAND = /^(?:\x07|\x02(?=[\r\n]*ERR\d{3}\r?))(?:[\r\n]*ERR(\d{3})\r?)?/;
const MESSAGE_LINE = /^[\x02\n]*([^\r\n\x02\x07]*)(\r?)/;

function readMessageRun(bytes: string, checksums: boolean): RawMessage[] | undefined {
  const messages: RawMessage[] = [];
  for (let rest = bytes; rest !== '';) {
    const refused = REFUSED_COMMAND.exec(rest);
    const [whole = '', text = '', lineEnd] = refused ?? MESSAGE_LINE.exec(rest) ?? [];
    let length = whole.length;
    if (refused) {
      messages.push({ text: text && `ERR${text}`, refused: { code: text ? Number(text) : null } });
    } else if (!checksums || rest.charCodeAt(length) === checksum(rest, 0, length++)) {
      if (text !== '' || lineEnd) messages.push({ text });
    } else {
      // Only a control character from SEND^ comes with no checksum.
      if (rest[0] >= ' ') return undefined;
      length = 1;
      if (rest[0] !== LF && rest[0] !== STX) messages.push({ text: rest[0] === CR ? '' : rest[0] });
    }
    rest = rest.slice(length);
  }
  return messages;
}

/** Splits what programs sent into lines. With I62=1 a message has no line end, and is taken as it stands. */
export function readMessages(bytes: string): RawMessage[] {
  return readMessageRun(bytes, true) ?? readMessageRun(bytes, false) ?? [];
}
