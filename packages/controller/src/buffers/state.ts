import type { TableSource } from '@pmac/language';

/** Words of buffer memory that a DEFINE command has taken. */
export interface Allocation {
  readonly address: number;
  readonly words: number;
}

/** Entry k, counted from 0, is the signed word Y:(address + k). A 2D table leaves out its origin. */
export interface Table extends Allocation {
  /** The number of entries of a 1D table. */
  readonly columns: number;
  /** 0 for a 1D table. */
  readonly rows: number;
  /** One for each dimension, as are the spans, which are in counts. */
  readonly sources: readonly TableSource[];
  readonly spans: readonly number[];
  readonly target: number;
}

/** Matrix k, counted from 0, starts `MATRIX_WORDS * k` in: nine L words of rotation by rows, then three of displacement. */
export const MATRIX_WORDS = 21;

/** Arrays are by the owning motor or coordinate system, from element 0. */
export interface Buffers {
  user: Allocation | null;
  comp: (Table | null)[];
  tcomp: (Table | null)[];
  blcomp: (Table | null)[];
  matrices: Allocation | null;
  rotary: (Allocation | null)[];
  gather: Allocation | null;
  /** Where the next bare constant goes, and how many entries the newest table still lacks. */
  fillAddress: number;
  unfilled: number;
}

export function createBuffers(): Buffers {
  const none = (): null[] => Array.from({ length: 8 }, () => null);
  return {
    user: null,
    comp: none(),
    tcomp: none(),
    blcomp: none(),
    matrices: null,
    rotary: none(),
    gather: null,
    fillAddress: 0,
    unfilled: 0,
  };
}

export function copyBuffers(buffers: Buffers): Buffers {
  const { comp, tcomp, blcomp, rotary } = buffers;
  return { ...buffers, comp: [...comp], tcomp: [...tcomp], blcomp: [...blcomp], rotary: [...rotary] };
}
