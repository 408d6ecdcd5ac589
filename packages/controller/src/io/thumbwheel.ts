import type { ThumbwheelDefinition } from '@pmac/language';
import type { Card } from '../card';
import { selectThumbwheel } from './ports';

const MULTIPLEXER_MASK = 0xff;
const CONVERTERS_PER_ADDRESS = 8;
/** A serial I/O board's input word is at an odd address and its output word at an even one. */
const SERIAL_INPUT = 1;

export const RESOLVER_COUNTS = 4096;

/** Reads a board on the thumbwheel port, which leaves its address on the select lines unless this is a peek. */
export function readThumbwheel(card: Card, definition: ThumbwheelDefinition, peek: boolean): number {
  if (!peek) selectThumbwheel(card, definition.address);
  switch (definition.type) {
    case 'TWB':
      return readBinary(card, definition);
    case 'TWD':
      return readDecimal(card, definition);
    case 'TWR':
      return readResolver(card, definition.address, definition.offset);
    case 'TWS':
      return card.pins.serialWords[definition.address & MULTIPLEXER_MASK];
  }
}

/** Only a serial I/O board's output word can be written. */
export function writeThumbwheel(card: Card, definition: ThumbwheelDefinition, value: number): void {
  if (definition.type !== 'TWS' || (definition.address & SERIAL_INPUT) !== 0) return;
  selectThumbwheel(card, definition.address);
  card.pins.serialWords[definition.address & MULTIPLEXER_MASK] = Math.round(value);
}

export function readResolver(card: Card, address: number, converter: number): number {
  const index = (address & MULTIPLEXER_MASK) * CONVERTERS_PER_ADDRESS + (converter % CONVERTERS_PER_ADDRESS);
  return card.pins.resolvers[index] % RESOLVER_COUNTS;
}

/** The bits from `bit` up, counting on through the bytes at higher addresses. */
function bitsAt(card: Card, address: number, bit: number): number {
  return card.pins.thumbwheelBytes[(address + (bit >> 3)) & MULTIPLEXER_MASK] >> (bit & 7);
}

function readBinary(card: Card, { address, offset, size, signed }: ThumbwheelDefinition): number {
  let value = 0;
  for (let bit = size - 1; bit >= 0; bit--) {
    const set = bitsAt(card, address, offset + bit) & 1;
    value = signed && bit === size - 1 ? 0 - set : 2 * value + set;
  }
  return value;
}

/** The most significant digit comes first. In a signed value it holds only the sign. */
function readDecimal(card: Card, { address, offset, size, decimals, signed }: ThumbwheelDefinition): number {
  let value = 0;
  for (let digit = signed ? 1 : 0; digit < size; digit++) {
    value = 10 * value + (bitsAt(card, address, offset + 4 * digit) & 0xf);
  }
  let divisor = 1;
  for (let place = 0; place < decimals; place++) divisor *= 10;
  const negative = signed && (bitsAt(card, address, offset) & 1) !== 0;
  return (negative ? 0 - value : value) / divisor;
}
