/** Tells long work to stop. An `AbortSignal` is one. */
export interface CancelSignal {
  readonly aborted: boolean;
}

/** Thrown by work that was told to stop. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
    this.name = 'Cancelled';
  }
}

export function throwIfCancelled(signal: CancelSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

/** Why a line was refused. A code of 0 means that the card did not answer at all. */
export interface RefusalDetail {
  readonly code: number;
  readonly cause: string;
  /** Offset into the line, from 0. */
  readonly column: number;
}

/** One connection to a card. Bytes are the characters of a Latin-1 string. */
export interface Link {
  send(bytes: string): void;
  /** The next bytes of the answer to what was sent, or '' once the card has gone quiet. */
  receive(): Promise<string>;
  /** Bytes that are no part of an answer: what the card's programs have sent since the last call. */
  takeUnsolicited(): string;
  /** Lets so many milliseconds of card time pass. Throws `Cancelled` if told to stop. */
  wait(ms: number, signal?: CancelSignal): Promise<void>;
  /** More about the latest line than its error code. Only an emulated card can tell. */
  explain?(): RefusalDetail | null;
}
