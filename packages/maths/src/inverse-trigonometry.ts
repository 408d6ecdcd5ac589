/** What Math.PI / 2 lacks of pi/2. */
const HALF_PI_TAIL = 6.123233995736766e-17;

/** atan(k/8) for k from 0 to 8, and what each double lacks. */
const EIGHTHS = [
  0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225, 0.4636476090008061, 0.5585993153435624,
  0.6435011087932844, 0.7188299996216245, 0.7853981633974483,
];
const EIGHTHS_TAILS = [
  0, -3.1253241424539383e-18, 1.0698755618734451e-17, -2.4623815582638635e-17, 2.2698777452961687e-17,
  -5.4556305485916264e-18, 1.5834785051444286e-17, -2.1478388444456983e-17, 3.061616997868383e-17,
];

/** For x from 0 to 1: the angle of the eighth below x, plus a Taylor series of what is left. */
function atanUpToOne(x: number): number {
  const k = Math.floor(8 * x);
  const t = (x - k / 8) / (1 + (x * k) / 8);
  const z = t * t;
  const high = 1 / 9 + z * (-1 / 11 + z * (1 / 13 + z * (-1 / 15 + z / 17)));
  return EIGHTHS[k] + (t + (EIGHTHS_TAILS[k] + t * z * (-1 / 3 + z * (1 / 5 + z * (-1 / 7 + z * high)))));
}

function isNegative(x: number): boolean {
  return x < 0 || 1 / x < 0;
}

/** The angle of the point (x, y), from -pi to pi. Zeros and infinities are treated as `Math.atan2` treats them. */
export function atan2(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const rise = Math.abs(y);
  const run = Math.abs(x);
  let angle: number;
  if (rise > run) {
    const fromVertical = atanUpToOne(run / rise);
    angle = Math.PI / 2 + (HALF_PI_TAIL + (x < 0 ? fromVertical : -fromVertical));
  } else {
    const fromHorizontal = atanUpToOne(rise === run ? Math.sign(rise) : rise / run);
    angle = isNegative(x) ? Math.PI + (2 * HALF_PI_TAIL - fromHorizontal) : fromHorizontal;
  }
  return isNegative(y) ? -angle : angle;
}

export function atan(x: number): number {
  return atan2(x, 1);
}

/** The other leg of a right triangle whose hypotenuse is 1, without cancellation near 1. */
function otherLeg(x: number): number {
  return Math.sqrt(Math.abs(x) < 0.5 ? 1 - x * x : (1 - x) * (1 + x));
}

export function asin(x: number): number {
  return atan2(x, otherLeg(x));
}

export function acos(x: number): number {
  return atan2(otherLeg(x), x);
}
