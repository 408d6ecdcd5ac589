import { exp } from '@pmac/maths';

/** The exact response of a first-order lag, over one step, to an input that is held. */
export interface Lag {
  /** The share of the gap to the input that is closed by the end of the step. */
  readonly closed: number;
  /** The share of the step's change that is there on average. It gives a mass its exact change of speed. */
  readonly mean: number;
  /** What to add to `mean` for the exact change of position, in which early force counts for more. */
  readonly skew: number;
}

const SERIES_TERMS = 20;
/** Closer than this, a lag has arrived. Otherwise it would end in subnormal numbers, which are slow. */
const ARRIVED = 1e-12;

/** The sum over k of (-x)^k / (k + order)!: e^-x without its first terms, and without cancellation. */
export function decayRemainder(order: number, x: number): number {
  let factorial = 1;
  for (let k = 2; k < order; k++) factorial *= k;
  if (x > 1) return order === 0 ? exp(-x) : (1 / factorial - decayRemainder(order - 1, x)) / x;
  let sum = 1;
  for (let k = SERIES_TERMS; k > 0; k--) sum = 1 - (sum * x) / (k + order);
  return sum / (factorial * Math.max(order, 1));
}

/** `rate` is in rad/s; without one, the output follows at once. */
export function createLag(rate: number | undefined, step: number): Lag {
  if (rate === undefined) return { closed: 1, mean: 1, skew: 0 };
  const x = rate * step;
  const first = decayRemainder(1, x);
  const mean = decayRemainder(2, x) / first;
  return { closed: x * first, mean, skew: (2 * decayRemainder(3, x)) / first - mean };
}

export function createBandwidthLag(hertz: number | undefined, step: number): Lag {
  return createLag(hertz === undefined ? undefined : 2 * Math.PI * hertz, step);
}

/** The output at the end of the step. */
export function follow(lag: Lag, output: number, input: number): number {
  const gap = input - output;
  return Math.abs(gap) < ARRIVED ? input : output + gap * lag.closed;
}

export function clamp(value: number, limit: number): number {
  return value > limit ? limit : value < -limit ? -limit : value;
}
