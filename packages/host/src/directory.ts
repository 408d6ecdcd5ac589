import { LAST_PLC } from '@pmac/language';
import type { Client } from './client';
import type { TableKind } from './compensation/table';
import { MOTORS, readWords, SYSTEMS } from './queries';

const PROGRAM_SLOTS = 0x0e00;
const PROGRAM_SLOT_COUNT = 256;
const PLC_SLOTS = 0x0f00;
const ADDRESS_MASK = 0xffff;
const BUFFERS_END = 0xa000;
/** The size of one matrix in the TBUF buffer. */
export const MATRIX_WORDS = 21;

// The start addresses of the buffers that DEFINE makes, and the place of each kind among them.
const DEFINED_BUFFERS = 0x0f20;
const DEFINED_BUFFER_COUNT = 0x23;
const GATHER = 0;
const MATRICES = 9;
const BACKLASH_TABLES = 0x0a;
const TORQUE_TABLES = 0x12;
const LEADSCREW_TABLES = 0x1a;
const USER = 0x22;

/** A stretch of buffer memory. It has no words if the buffer is not defined. */
export interface Extent {
  readonly address: number;
  readonly words: number;
}

export interface DefinedBuffers {
  readonly gather: Extent;
  /** By coordinate system, from element 0. */
  readonly rotary: readonly Extent[];
  readonly matrices: Extent;
  /** By motor, from element 0. */
  readonly tables: Readonly<Record<TableKind, readonly Extent[]>>;
  readonly user: Extent;
}

/** The numbers of the motion programs on the card, in rising order. */
export async function readProgramNumbers(client: Client): Promise<number[]> {
  const slots = await readWords(client, 'X', PROGRAM_SLOTS, PROGRAM_SLOT_COUNT);
  return slots
    .map((word) => word & ADDRESS_MASK)
    .filter((number) => number !== 0)
    .sort((a, b) => a - b);
}

export async function readPlcNumbers(client: Client): Promise<number[]> {
  const slots = await readWords(client, 'Y', PLC_SLOTS, LAST_PLC + 1);
  return [...slots.keys()].filter((number) => (slots[number] & ADDRESS_MASK) !== 0);
}

/** No command reports these sizes. The buffers are packed down from the top of memory, so each ends at the next. */
export async function readDefinedBuffers(client: Client): Promise<DefinedBuffers> {
  const words = await readWords(client, 'X', DEFINED_BUFFERS, DEFINED_BUFFER_COUNT);
  const starts = words.map((word) => word & ADDRESS_MASK);
  const extent = (slot: number): Extent => {
    const address = starts[slot];
    const end = Math.min(BUFFERS_END, ...starts.filter((start) => start > address));
    return { address, words: address === 0 ? 0 : end - address };
  };
  const tables = (first: number): Extent[] => MOTORS.map((motor) => extent(first + motor - 1));
  return {
    gather: extent(GATHER),
    rotary: SYSTEMS.map((system) => extent(GATHER + system)),
    matrices: extent(MATRICES),
    tables: { COMP: tables(LEADSCREW_TABLES), TCOMP: tables(TORQUE_TABLES), BLCOMP: tables(BACKLASH_TABLES) },
    user: extent(USER),
  };
}
