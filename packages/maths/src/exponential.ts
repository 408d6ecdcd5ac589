// ln 2 in two parts. The first has 32 bits, so its product with any exponent is exact.
const LN2_HEAD = 0.6931471803691238;
const LN2_TAIL = 1.9082149292705877e-10;

const OVERFLOWS_ABOVE = 710;
const UNDERFLOWS_BELOW = -746;

/** x * 2^exponent, by squaring. */
function scale(x: number, exponent: number): number {
  let power = 1;
  let factor = exponent < 0 ? 0.5 : 2;
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1) {
    if ((bits & 1) !== 0) power *= factor;
    factor *= factor;
  }
  return x * power;
}

export function exp(x: number): number {
  if (x > OVERFLOWS_ABOVE) return Infinity;
  if (x < UNDERFLOWS_BELOW) return 0;
  const exponent = Math.floor(x * Math.LOG2E + 0.5);
  const head = x - exponent * LN2_HEAD;
  const tail = exponent * LN2_TAIL;
  const r = head - tail;
  const high = 1 / 362880 + r * (1 / 3628800 + r * (1 / 39916800 + r * (1 / 479001600 + r / 6227020800)));
  const middle = 1 / 120 + r * (1 / 720 + r * (1 / 5040 + r * (1 / 40320 + r * high)));
  const mantissa = 1 + (head + (r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * middle))) - tail));
  // In two halves, because 2^exponent itself may be out of range when the result is not.
  const half = exponent >> 1;
  return scale(scale(mantissa, half), exponent - half);
}

/** The natural logarithm. */
export function log(x: number): number {
  if (x === 0) return -Infinity;
  if (!(x > 0)) return NaN;
  if (x === Infinity) return x;
  let mantissa = x;
  let exponent = 0;
  for (; mantissa >= 2 ** 30; exponent += 30) mantissa /= 2 ** 30;
  for (; mantissa < 1; exponent -= 30) mantissa *= 2 ** 30;
  const wholeBits = 31 - Math.clz32(mantissa);
  mantissa /= 1 << wholeBits;
  exponent += wholeBits;
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    exponent++;
  }
  // ln(1 + f) = 2 atanh(s), arranged so that the exact term f is added last.
  const f = mantissa - 1;
  const s = f / (2 + f);
  const z = s * s;
  const high = 2 / 13 + z * (2 / 15 + z * (2 / 17 + z * (2 / 19 + z * (2 / 21))));
  const series = z * (2 / 3 + z * (2 / 5 + z * (2 / 7 + z * (2 / 9 + z * (2 / 11 + z * high)))));
  const halfSquare = (f * f) / 2;
  return exponent * LN2_HEAD + (f - (halfSquare - (s * (halfSquare + series) + exponent * LN2_TAIL)));
}
