import { formatValue } from '@pmac/language';
import type { WatchRow } from '@pmac/project';

const WORD_BITS = 24;

/** A negative number is shown as the card holds it: in one word if it fits, or else in two. */
function unsigned(value: number): number {
  if (value >= 0) return value;
  return value + (value >= -(2 ** (WORD_BITS - 1)) ? 2 ** WORD_BITS : 2 ** (2 * WORD_BITS));
}

/** A value that is not a whole number of at most two words has no bits to show, and stays decimal. */
export function formatWatched(value: number, format: WatchRow['format']): string {
  const hasBits = Number.isInteger(value) && Math.abs(value) <= 2 ** (2 * WORD_BITS);
  if (format === 'decimal' || !hasBits) return formatValue(value);
  if (format === 'hex') return `$${unsigned(value).toString(16).toUpperCase()}`;
  const bits = unsigned(value).toString(2);
  return bits.padStart(Math.ceil(bits.length / 4) * 4, '0').replace(/\B(?=(.{4})+$)/g, ' ');
}
