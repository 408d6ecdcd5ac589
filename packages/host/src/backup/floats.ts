import { formatHex, MAX_INPUT } from '@pmac/language';
import { float48, floatStep } from '../words';

/** Thirteen digits tell any two 36-bit mantissas apart. */
const MOST_DIGITS = 13;
const SMALLEST_DECIMAL = 1e-20;

export function writeCommand(space: 'X' | 'Y', address: number, word: number): string {
  return `W${space}:$${formatHex(address, 4)},$${formatHex(word, 6)}`;
}

function withoutExponent(value: number, digits: number): string {
  const exponent = Number(value.toExponential(digits - 1).split('e')[1]);
  return value.toFixed(Math.max(0, digits - 1 - exponent));
}

/**
 * A command that gives a P- or Q-variable exactly these two words again. A query shows only eleven digits, so the
 * words are read instead, and the shortest decimal that rounds to them is found.
 */
export function floatAssignment(name: string, address: number, high: number, low: number): string {
  const value = float48(high, low);
  const size = Math.abs(value);
  if (value === 0) return `${name}=0`;
  if (size >= SMALLEST_DECIMAL && size < MAX_INPUT) {
    // Just below a power of two, the steps are half as large.
    const tolerance = floatStep(low) / (Number.isInteger(Math.log2(size)) ? 4 : 2);
    for (let digits = 1; digits <= MOST_DIGITS; digits++) {
      const text = withoutExponent(value, digits);
      if (Math.abs(Number(text) - value) < tolerance) return `${name}=${text}`;
    }
  }
  return `${writeCommand('X', address, high)} ${writeCommand('Y', address, low)} ; ${name}=${value.toPrecision(11)}`;
}
