import type { Card } from '../card';
import { CONVERSION_TABLE } from '../memory/addresses';
import { clamp, WORD_MASK, wrap24 } from '../memory/words';
import { ADDRESS_MASK, FRACTION_BITS } from '../servo/registers';

// Bits of a parallel entry's first set-up word.
const UNSHIFTED = 1 << 19;
const FILTERED = 1 << 20;
const FROM_X = 1 << 22;

// Its mode digit, without the bit that turns off the shift.
const MODE_SHIFT = 16;
const MODE = 7;
const SHIFT_RIGHT = 4;
const LOW_BYTES = 5;

/** Extends a parallel word beyond its rollover and gives it in 1/32 count, before any summing. */
export function convertParallel(card: Card, line: number): number {
  const { x, y } = card;
  const state = card.hardware.conversion;
  const at = line - CONVERSION_TABLE;
  const setup = y[line];
  const mask = y[line + 1] & WORD_MASK;
  const reading = readSource(card, setup) & mask;
  if (state.setup[at] !== setup || state.mask[at] !== mask) {
    state.setup[at] = setup;
    state.mask[at] = mask;
    state.position[at] = reading;
  }

  const unusedBits = Math.clz32(mask | 1);
  let change = ((reading - state.position[at]) << unusedBits) >> unusedBits;
  const filtered = (setup & FILTERED) !== 0;
  if (filtered) {
    const largest = y[line + 2] & WORD_MASK;
    change = clamp(change, 0 - largest, largest);
    x[line] = wrap24(reading);
  }
  const position = (state.position[at] + change) | 0;
  state.position[at] = position;
  x[filtered ? line + 1 : line] = wrap24(position);

  if ((setup & UNSHIFTED) === 0) return wrap24(position << FRACTION_BITS);
  return wrap24(((setup >> MODE_SHIFT) & MODE) === SHIFT_RIGHT ? position >> 3 : position);
}

function readSource(card: Card, setup: number): number {
  const words = (setup & FROM_X) !== 0 ? card.x : card.y;
  const address = setup & ADDRESS_MASK;
  const mode = (setup >> MODE_SHIFT) & MODE;
  if (mode < LOW_BYTES) return words[address];
  const shift = 8 * (mode - LOW_BYTES);
  let word = 0;
  for (let byte = 2; byte >= 0; byte--) word = (word << 8) | ((words[(address + byte) & ADDRESS_MASK] >> shift) & 0xff);
  return word;
}
