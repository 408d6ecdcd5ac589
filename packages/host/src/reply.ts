import { ERRORS } from '@pmac/language';
import { readMessages, type RawMessage } from './framing';
import type { RefusalDetail } from './link';

export interface ReplyError {
  /** The number of ERRnnn, or null if the card gave none. */
  readonly code: number | null;
  /** What went wrong, in words. */
  readonly explanation: string;
  /** ERRnnn and the explanation. */
  readonly message: string;
  /** Where in the line the card stopped, from 0, if the link can tell. */
  readonly column?: number;
}

export interface Reply {
  /** The data lines, without framing. Those that came before an error are kept. */
  readonly lines: string[];
  readonly error?: ReplyError;
  /** The answer as it arrived. */
  readonly bytes: string;
}

/** A line that one of the card's programs sent, or the refusal of one of its CMD statements. */
export interface Message {
  readonly text: string;
  readonly error?: ReplyError;
}

/** A refusal of a command that a host job depends on. */
export class CardError extends Error {
  readonly code: number | null;

  constructor(command: string, error: ReplyError) {
    super(`The card refused "${command}": ${error.message}`);
    this.name = 'CardError';
    this.code = error.code;
  }
}

const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).replace(/(?<![.?!])$/, '.');

/** Leads the text with ERRnnn, if there is a code. */
export function withCode(code: number | null | undefined, text: string): string {
  return typeof code === 'number' ? `ERR${String(code).padStart(3, '0')} ${text}` : text;
}

function explanationOf(code: number | null, cause: string | undefined): string {
  if (code === null) return sentence(cause ?? 'The card refused the command. Set I6=1 to be told why.');
  if (!(code in ERRORS)) return 'This card has no such error code.';
  return `${sentence(ERRORS[code].name)} ${sentence(cause ?? ERRORS[code].explanation)}`;
}

export function explainError(sentCode: number | null, detail?: RefusalDetail | null): ReplyError {
  const code = sentCode ?? (detail?.code || null);
  const explanation = explanationOf(code, detail?.cause);
  return { code, explanation, message: withCode(code, explanation), column: detail?.column };
}

export function explainMessage({ text, refused }: RawMessage): Message {
  return refused ? { text, error: explainError(refused.code) } : { text };
}

/** The messages in the bytes that a `Link` had not asked for. */
export function decodeMessages(bytes: string): Message[] {
  return readMessages(bytes).map(explainMessage);
}
