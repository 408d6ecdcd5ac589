import { TURN } from './complex';
import { largest, mean, type Recording } from './series';
import { describe, type Mark, type Reading, type Statistic, undefinedBecause } from './statistic';

const DESCRIPTIONS = {
  riseTime: { label: 'Rise time', units: 'ms', definition: 'Time from 10% to 90%.' },
  peakTime: { label: 'Peak time', units: 'ms', definition: 'Time to the furthest point.' },
  overshoot: { label: 'Overshoot', units: '%', definition: 'M: how far past the target.' },
  settlingTime: { label: 'Settling, 5%', units: 'ms', definition: 'Time until it stays within 5%.' },
  closeSettlingTime: { label: 'Settling, 2%', units: 'ms', definition: 'Time until it stays within 2%.' },
  damping: { label: 'Damping', units: '', definition: 'ζ = −ln M / √(π² + ln² M)' },
  naturalFrequency: { label: 'Natural freq.', units: 'Hz', definition: '1 / (2 × peak time × √(1 − ζ²))' },
  steadyError: { label: 'Steady error', units: 'ct', definition: 'Mean error in the last tenth.' },
};

export type StepStatistics = Record<keyof typeof DESCRIPTIONS, Statistic>;

/** A response that stays in its band for less than this share of the time has not been seen to settle. */
const FINAL_SHARE = 0.1;
const ROUNDING = 1e-6;

/** The first step of a recording, scaled so that it goes from 0 to 1. */
export interface Step {
  readonly y: Float64Array;
  /** Counts. */
  readonly size: number;
  /** The sample of the recording at which `y` starts. */
  readonly start: number;
}

export function firstStep({ commanded, actual }: Recording): Step | undefined {
  const start = commanded.findIndex((position) => position !== commanded[0]);
  if (start < 0) return undefined;
  const end = commanded.findIndex((position, k) => k > start && position !== commanded[start]);
  const size = commanded[start] - commanded[0];
  const y = actual.slice(start, end < 0 ? undefined : end).map((position) => (position - commanded[0]) / size);
  return { y, size, start };
}

/** The fractional sample at which `y` first reaches a level. */
export function firstCrossing(y: Float64Array, level: number): number | undefined {
  const k = y.findIndex((value) => value >= level);
  return k < 0 ? undefined : k === 0 ? 0 : k - (y[k] - level) / (y[k] - y[k - 1]);
}

/** An encoder makes the top flat, and then its middle is taken. */
function peakSample(y: Float64Array, top: number): number {
  const first = y.indexOf(top);
  let last = first;
  while (y[last + 1] === top) last++;
  if (last > first || first === 0 || last === y.length - 1) return (first + last) / 2;
  return first + (y[first - 1] - y[first + 1]) / (2 * (y[first - 1] - 2 * top + y[first + 1]));
}

type Marker = (sample: number, level: number) => Mark;

function riseTime(y: Float64Array, periodMs: number, mark: Marker): Reading {
  const [from, to] = [firstCrossing(y, 0.1), firstCrossing(y, 0.9)];
  if (from === undefined || to === undefined) return undefinedBecause('It never reached 90% of the step.');
  return { value: (to - from) * periodMs, marks: [mark(from, 0.1), mark(to, 0.9)] };
}

function settlingTime(y: Float64Array, band: number, periodMs: number, mark: Marker): Reading {
  const last = y.findLastIndex((value) => Math.abs(value - 1) > band);
  if (last < 0) return { value: 0 };
  if (last >= (1 - FINAL_SHARE) * (y.length - 1)) return undefinedBecause(`It did not stay within ${band * 100}%.`);
  const edge = 1 + band * Math.sign(y[last] - 1);
  const sample = last + (y[last] - edge) / (y[last] - y[last + 1]);
  return { value: sample * periodMs, marks: [mark(sample, edge)] };
}

/** An overshoot of `resolution` counts or less is too small for the sensor to time. */
export function stepStatistics(recording: Recording, resolution = 1): StepStatistics {
  const step = firstStep(recording);
  if (step === undefined) return describe(DESCRIPTIONS, () => undefinedBecause('No step was commanded.'));
  const { y, size, start } = step;
  const { periodMs, commanded } = recording;
  const mark: Marker = (sample, level) => ({
    timeMs: (start + sample) * periodMs,
    counts: commanded[0] + level * size,
  });

  const top = largest(y);
  const overshoot = Math.max(0, top - 1);
  const peakAt = peakSample(y, top);
  const damping = -Math.log(overshoot) / Math.hypot(Math.PI, Math.log(overshoot));
  const tooSmall = overshoot === 0 ? 'There is no overshoot.' : 'The overshoot is within one count.';
  const withPeak = (reading: Reading): Reading =>
    overshoot * Math.abs(size) > resolution + ROUNDING ? reading : undefinedBecause(tooSmall);
  const ifStable = (value: number): Reading =>
    withPeak(overshoot < 1 ? { value } : undefinedBecause('The overshoot is 100% or more: the loop is unstable.'));
  const final = mean(y.slice(Math.floor(y.length * (1 - FINAL_SHARE))));

  const readings: Record<keyof StepStatistics, Reading> = {
    riseTime: riseTime(y, periodMs, mark),
    peakTime: withPeak({ value: peakAt * periodMs, marks: [mark(peakAt, top)] }),
    overshoot: { value: overshoot * 100, marks: overshoot > 0 ? [mark(peakAt, top)] : [] },
    settlingTime: settlingTime(y, 0.05, periodMs, mark),
    closeSettlingTime: settlingTime(y, 0.02, periodMs, mark),
    damping: ifStable(damping),
    naturalFrequency: ifStable((1000 * Math.PI) / (TURN * peakAt * periodMs * Math.sqrt(1 - damping * damping))),
    steadyError: { value: (1 - final) * size, marks: [mark(y.length * (1 - FINAL_SHARE / 2), final)] },
  };
  return describe(DESCRIPTIONS, (name) => readings[name]);
}
