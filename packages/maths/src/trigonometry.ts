// Pi/2 in four parts. The first three have 33 bits, so their products with up to 2^20 quadrants are exact.
const HALF_PI_1 = 1.5707963267341256;
const HALF_PI_2 = 6.077100506303966e-11;
const HALF_PI_3 = 2.0222662487111665e-21;
const HALF_PI_4 = 8.4784276603689e-32;
const LARGEST_QUICK_ANGLE = 2 ** 20;

/** 2/pi to 1200 binary places: enough to reduce the largest double. */
const TWO_OVER_PI = BigInt(
  '0xa2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1d' +
    'eb1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b' +
    '5a0a6d1f6d367ecf27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b',
);
const TWO_OVER_PI_PLACES = 1200n;
const REDUCED_PLACES = 128n;

/** The Taylor series of sine after its first term: -1/3!, 1/5! and so on, highest first. */
const SINE_TERMS = Float64Array.of(355687428096e3, -1307674368e3, 6227020800, -39916800, 362880, -5040, 120, -6).map(
  (factorial) => 1 / factorial,
);

/** sin(x + tail) for |x| up to pi/4. */
function sineNearZero(x: number, tail: number): number {
  const z = x * x;
  let series = 0;
  for (let k = 0; k < SINE_TERMS.length; k++) series = SINE_TERMS[k] + z * series;
  return x + (tail * (1 - z / 2) + x * z * series);
}

/** Taylor series of cos(x + tail) for |x| up to pi/4. */
function cosineNearZero(x: number, tail: number): number {
  const z = x * x;
  const high = -1 / 3628800 + z * (1 / 479001600 + z * (-1 / 87178291200 + z / 20922789888e3));
  const leading = 1 - z / 2;
  const lostInRounding = 1 - leading - z / 2;
  return leading + (lostInRounding + (z * z * (1 / 24 + z * (-1 / 720 + z * (1 / 40320 + z * high))) - x * tail));
}

function sineInQuadrant(quadrant: number, x: number, tail: number): number {
  const value = (quadrant & 1) === 0 ? sineNearZero(x, tail) : cosineNearZero(x, tail);
  return (quadrant & 2) === 0 ? value : -value;
}

function sineOfHugeAngle(angle: number, quadrantsAhead: number): number {
  if (!Number.isFinite(angle)) return NaN;
  // From 2^20 up, a double has at most 32 binary places.
  const whole = Math.trunc(angle);
  const scaled = (BigInt(whole) << 32n) + BigInt((angle - whole) * 2 ** 32);
  const quadrants = (scaled * TWO_OVER_PI) >> (TWO_OVER_PI_PLACES + 32n - REDUCED_PLACES);
  const nearest = (quadrants + (1n << (REDUCED_PLACES - 1n))) >> REDUCED_PLACES;
  const rest = ((quadrants - (nearest << REDUCED_PLACES)) << TWO_OVER_PI_PLACES) / TWO_OVER_PI;
  const head = Number(rest);
  const tail = Number(rest - BigInt(head));
  return sineInQuadrant(Number(nearest & 3n) + quadrantsAhead, head / 2 ** 128, tail / 2 ** 128);
}

/** sin(angle + quadrantsAhead * pi/2) */
function shiftedSine(angle: number, quadrantsAhead: number): number {
  if (!(Math.abs(angle) < LARGEST_QUICK_ANGLE)) return sineOfHugeAngle(angle, quadrantsAhead);
  const quadrants = Math.floor(angle * (2 / Math.PI) + 0.5);
  const first = angle - quadrants * HALF_PI_1;
  const second = first - quadrants * HALF_PI_2;
  const third = second - quadrants * HALF_PI_3;
  const tail =
    first - second - quadrants * HALF_PI_2 + (second - third - quadrants * HALF_PI_3) - quadrants * HALF_PI_4;
  const reduced = third + tail;
  return sineInQuadrant(quadrants + quadrantsAhead, reduced, third - reduced + tail);
}

export function sin(radians: number): number {
  return radians === 0 ? radians : shiftedSine(radians, 0);
}

export function cos(radians: number): number {
  return shiftedSine(radians, 1);
}

export function tan(radians: number): number {
  return sin(radians) / cos(radians);
}

/** An angle in turns, with its sine and cosine. Hot code keeps one, so that no double is boxed for a call. */
export interface Phasor {
  turns: number;
  sine: number;
  cosine: number;
}

export function createPhasor(): Phasor {
  return { turns: 0, sine: 0, cosine: 1 };
}

/** Works out the sine and cosine from `turns`. Whole turns come off exactly, however many there are. */
export function resolvePhasor(phasor: Phasor): void {
  const quadrants = 4 * (phasor.turns - Math.floor(phasor.turns));
  const nearest = Math.floor(quadrants + 0.5);
  const x = (quadrants - nearest) * (Math.PI / 2);
  const sign = (nearest & 2) === 0 ? 1 : -1;
  let series = 0;
  for (let k = 0; k < SINE_TERMS.length; k++) series = SINE_TERMS[k] + x * x * series;
  const sine = sign * (x + x * x * x * series);
  const cosine = sign * Math.sqrt(1 - sine * sine);
  phasor.sine = (nearest & 1) === 0 ? sine : cosine;
  phasor.cosine = (nearest & 1) === 0 ? cosine : -sine;
}
