import type { Card } from '../card';
import { DEVICES } from './addresses';
import { readWord, writeWord } from './bus';
import { readL, writeL } from './float';
import { readD, roundHalfUp, writeD, type Memory } from './words';

export type LongType = 'D' | 'L' | 'DP' | 'F';

const MAX_SINGLE = (2 ** 24 - 1) * 2 ** 104;

// Scratch space for a pair of words on its way over the bus; nothing stays in it between calls.
const pair: Memory = { x: new Int32Array(1), y: new Int32Array(1) };
const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** A value that takes both the X and the Y word of an address. */
export function readLong(card: Card, type: LongType, address: number, peek: boolean): number {
  if (address < DEVICES && type === 'D') return readD(card, address);
  pair.x[0] = readWord(card, 'X', address, peek);
  pair.y[0] = readWord(card, 'Y', address, peek);
  if (type === 'D') return readD(pair, 0);
  if (type === 'L') return readL(pair, 0);
  singleBits[0] = (pair.x[0] << 16) | (pair.y[0] & 0xffff);
  if (type === 'DP') return singleBits[0];
  // A host can write any bits, but infinity and NaN do not exist on the card.
  return Number.isFinite(single[0]) ? single[0] : singleBits[0] < 0 ? -MAX_SINGLE : MAX_SINGLE;
}

export function writeLong(card: Card, type: LongType, address: number, value: number): void {
  if (type === 'D') writeD(pair, 0, roundHalfUp(value));
  else if (type === 'L') writeL(pair, 0, value);
  else {
    if (type === 'DP') singleBits[0] = roundHalfUp(value);
    else single[0] = Math.max(-MAX_SINGLE, Math.min(MAX_SINGLE, value));
    pair.x[0] = singleBits[0] >>> 16;
    pair.y[0] = singleBits[0] & 0xffff;
  }
  writeWord(card, 'X', address, pair.x[0]);
  writeWord(card, 'Y', address, pair.y[0]);
}
