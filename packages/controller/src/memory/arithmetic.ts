import { roundToFloat } from './float';
import { MAX_WORD, roundHalfUp, wrap24 } from './words';

const SATURATED = 2 ** 47;
const HALF = 2 ** 26;

export function divide(dividend: number, divisor: number): number {
  if (divisor === 0) return dividend < 0 ? -SATURATED : SATURATED;
  return dividend / divisor;
}

/** A positive divisor n gives 0 up to n. A negative one gives -n up to n, for counters that roll either way. */
export function modulo(dividend: number, divisor: number): number {
  if (divisor === 0) return 0;
  const low = Math.min(divisor, 0);
  const period = Math.abs(divisor) - low;
  const rest = dividend % period;
  const result = rest < low ? rest + period : rest >= low + period ? rest - period : rest;
  // A tiny negative dividend rounds up to the end of the range, which is not in it.
  return result === low + period ? low : result + 0;
}

/** Compiled PLCs round a quotient to the nearest integer, halves upwards. */
export function divideIntegers(dividend: number, divisor: number): number {
  if (divisor === 0) return dividend < 0 ? -MAX_WORD - 1 : MAX_WORD;
  return wrap24(roundHalfUp(dividend / divisor));
}

/** Works on two's-complement bits, those of the fraction too, lined up as 52-bit fixed-point numbers. */
function onBits(first: number, second: number, combine: (a: number, b: number) => number): number {
  if ((first | 0) === first && (second | 0) === second) return combine(first, second);
  // Whole numbers keep every bit, so that 48-bit registers can be masked.
  const a = Number.isInteger(first) ? first : roundToFloat(first);
  const b = Number.isInteger(second) ? second : roundToFloat(second);
  const size = Math.max(Math.abs(a), Math.abs(b));
  let unit = 1 / HALF / HALF;
  while (size >= unit * HALF * HALF) unit *= 2;
  const aUnits = Math.floor(a / unit);
  const bUnits = Math.floor(b / unit);
  const aHigh = Math.floor(aUnits / HALF);
  const bHigh = Math.floor(bUnits / HALF);
  return (combine(aHigh, bHigh) * HALF + combine(aUnits - aHigh * HALF, bUnits - bHigh * HALF)) * unit;
}

const and = (a: number, b: number): number => a & b;
const or = (a: number, b: number): number => a | b;
const xor = (a: number, b: number): number => a ^ b;

export function bitAnd(first: number, second: number): number {
  return onBits(first, second, and);
}

export function bitOr(first: number, second: number): number {
  return onBits(first, second, or);
}

export function bitXor(first: number, second: number): number {
  return onBits(first, second, xor);
}
