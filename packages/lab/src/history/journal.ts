import type { Change } from '../changes';

/** `Entry.instruction` of a change that was made between two servo cycles. */
export const BETWEEN_CYCLES = Infinity;

/** A change from outside, with the moment at which it was made. */
export interface Entry {
  readonly cycle: number;
  /** For a change made at a break in mid-cycle: how many instructions of that cycle had run. */
  readonly instruction: number;
  readonly change: Change;
  /** The connection's `#` and `&`, which queries may have changed without being recorded. */
  readonly addressing?: { readonly motor: number; readonly system: number };
}

/** The changes in order, and how many of them the rig has had. After a rewind, the rest are its future. */
export class Journal {
  private entries: Entry[] = [];
  /** Positions count from the first entry ever, so they outlast the dropping of old ones. */
  private dropped = 0;
  position = 0;

  get length(): number {
    return this.entries.length;
  }

  /** The next change to be done again. */
  get next(): Entry | undefined {
    return this.entries.at(this.position - this.dropped);
  }

  discardAhead(): void {
    this.entries.length = this.position - this.dropped;
  }

  record(entry: Entry): void {
    this.entries.push(entry);
    this.position++;
  }

  dropBefore(position: number): void {
    this.entries = this.entries.slice(position - this.dropped);
    this.dropped = position;
  }

  clear(): void {
    this.entries = [];
    this.dropped = this.position;
  }
}
