import type { Card } from '../card';
import type { PortKind } from './state';

export const CR = '\r';
const LF = '\n';
const ACK = '\x06';
const BELL = '\x07';
/** With I64=1 this leads whatever a program caused. */
const CONTROL_B = '\x02';

/** I3, I4, I6 and I9. */
export interface Framing {
  readonly handshake: number;
  readonly integrity: number;
  readonly errors: number;
  readonly format: number;
}

const SERVICE_FRAMING: Framing = { handshake: 2, integrity: 0, errors: 1, format: 2 };

/** Read afresh for each reply, because a line that sets I3 is answered in the new way. */
export function framingOf({ i }: Card, port: PortKind): Framing {
  return port === 'service' ? SERVICE_FRAMING : { handshake: i[3], integrity: i[4], errors: i[6], format: i[9] };
}

/** The low byte of the sum of the characters. */
export function checksum(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum += text.charCodeAt(index);
  return String.fromCharCode(sum & 0xff);
}

function lineFeed({ handshake }: Framing): string {
  return handshake & 1 ? LF : '';
}

function checked(framing: Framing, bytes: string): string {
  return framing.integrity & 1 ? bytes + checksum(bytes) : bytes;
}

export function frameData(framing: Framing, text: string): string {
  return checked(framing, lineFeed(framing) + text + CR);
}

export function frameAcknowledgement(framing: Framing, commandLine: string): string {
  const acknowledge = framing.handshake & 2 ? ACK : lineFeed(framing);
  return framing.integrity & 1 ? acknowledge + checksum(commandLine) : acknowledge;
}

export function errorName(code: number): string {
  return `ERR${String(code).padStart(3, '0')}`;
}

export function frameError(framing: Framing, code: number, lead = BELL): string {
  if ((framing.errors & 1) === 0) return lead;
  return `${lead}${framing.errors === 3 ? CR : ''}${lineFeed(framing)}${errorName(code)}${CR}`;
}

/** SEND text, or a reply to CMD. */
export function frameMessage(card: Card, text: string): string {
  const framing = framingOf(card, 'bus');
  const tagged = card.i[64] === 1;
  const bytes = (tagged ? CONTROL_B : '') + lineFeed(framing) + text;
  // A checksum has its place after the CR, so text that I62 leaves unfinished has none.
  return tagged || card.i[62] === 0 ? checked(framing, bytes + CR) : bytes;
}

/** The refusal of a CMD, which I6=2 keeps quiet. */
export function frameProgramError(card: Card, code: number): string {
  const framing = framingOf(card, 'bus');
  return framing.errors === 2 ? '' : frameError(framing, code, card.i[64] === 1 ? CONTROL_B : BELL);
}
