export interface Gather {
  /** Cycles until the next sample. */
  countdown: number;
  /** The words that hold data: after a wrap, more than those before the storage pointer. */
  filled: number;
  /** Machine Input 2 as it was last cycle. */
  triggerWasOn: boolean;
  /** One sample as 24-bit words, a long item low word first. */
  readonly sample: Int32Array;
}

export const GATHER_SOURCES = 24;

export function createGather(): Gather {
  return { countdown: 0, filled: 0, triggerWasOn: false, sample: new Int32Array(2 * GATHER_SOURCES + 1) };
}
