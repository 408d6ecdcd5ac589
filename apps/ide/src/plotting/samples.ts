import type { Line, Range } from './figure';

/** Each level of a summary has this many times fewer entries than the one below. */
export const FAN = 16;

interface Level {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

const summaries = new WeakMap<Float64Array, readonly Level[]>();

/** The extremes of ever longer blocks, so that those of any stretch take a few dozen steps to find. */
export function summaryOf(values: Float64Array): readonly Level[] {
  const known = summaries.get(values);
  if (known) return known;
  const levels = [{ lows: values, highs: values }];
  for (let below = levels[0]; below.lows.length > FAN; below = levels[levels.length - 1]) {
    const length = Math.ceil(below.lows.length / FAN);
    const lows = new Float64Array(length).fill(Infinity);
    const highs = new Float64Array(length).fill(-Infinity);
    for (let k = 0; k < below.lows.length; k++) {
      const block = Math.floor(k / FAN);
      lows[block] = Math.min(lows[block], below.lows[k]);
      highs[block] = Math.max(highs[block], below.highs[k]);
    }
    levels.push({ lows, highs });
  }
  summaries.set(values, levels);
  return levels;
}

/** Of the samples from `first` up to but not including `end`. With none, `min` is above `max`. */
export function extremesOf(values: Float64Array, first = 0, end = values.length): Range {
  const levels = summaryOf(values);
  let [min, max, from, to] = [Infinity, -Infinity, first, end];
  for (let level = 0; from < to; level++, from /= FAN, to /= FAN) {
    const { lows, highs } = levels[level];
    const isTop = level === levels.length - 1;
    while (from < to && (isTop || from % FAN !== 0 || to % FAN !== 0)) {
      const k = from % FAN === 0 ? --to : from++;
      min = Math.min(min, lows[k]);
      max = Math.max(max, highs[k]);
    }
  }
  return { min, max };
}

/** The first sample at or after a place, or the length if there is none. */
export function firstFrom(at: Float64Array, place: number): number {
  let [low, high] = [0, at.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (at[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The samples within a range, ends included. */
export function within(at: Float64Array, { min, max }: Range): { first: number; end: number } {
  const end = firstFrom(at, max);
  return { first: firstFrom(at, min), end: at[end] === max ? end + 1 : end };
}

/** Undefined if the place is outside the samples. */
export function nearestSample(at: Float64Array, place: number): number | undefined {
  if (!(place >= at[0] && place <= at[at.length - 1])) return undefined;
  const after = firstFrom(at, place);
  return after > 0 && place - at[after - 1] < at[after] - place ? after - 1 : after;
}

export function valueAt({ at, values }: Line, place: number): number | undefined {
  const sample = nearestSample(at, place);
  return sample === undefined ? undefined : values[sample];
}

export interface Statistics extends Range {
  readonly mean: number;
  readonly rms: number;
  /** The RMS about the mean. */
  readonly deviation: number;
}

/** Undefined if no sample lies in the range. */
export function statisticsOf({ at, values }: Pick<Line, 'at' | 'values'>, range: Range): Statistics | undefined {
  const { first, end } = within(at, range);
  if (first >= end) return undefined;
  // Sums are taken about the first sample, so that a small ripple on a large position keeps its digits.
  const origin = values[first];
  let sum = 0;
  let squares = 0;
  for (let k = first; k < end; k++) {
    const offset = values[k] - origin;
    sum += offset;
    squares += offset * offset;
  }
  const shift = sum / (end - first);
  const deviation = Math.sqrt(Math.max(0, squares / (end - first) - shift * shift));
  const mean = origin + shift;
  return { ...extremesOf(values, first, end), mean, rms: Math.hypot(mean, deviation), deviation };
}
