import { atFrequency, divide, magnitude, multiply, ONE, polynomial, subtract, TURN } from './complex';
import { type Gains, lawAt, type Scales } from './gains';
import type { PlantResponse } from './plant-response';
import { dot, leastSquares, median, peak, rms } from './series';

/** An axis well below its resonances. */
export interface AxisModel {
  /**
   * The DAC bits that a count of movement needs, as a polynomial in s: 0, then bits per count/s (drag, or the gain of
   * a velocity amplifier), bits per count/s² (inertia), and terms for lag and for a load that gives.
   */
  readonly effort: readonly number[];
  /** Counts of the Ix04 sensor for one of the Ix03 sensor. */
  readonly velocityRatio: number;
}

/** An open-loop run, sampled in every servo update. */
export interface Pulses {
  /** DAC bits, held from each sample to the next. */
  readonly output: Float64Array;
  /** Counts from the start. */
  readonly position: Float64Array;
  /** The velocity register, in counts of its own sensor per update. */
  readonly velocity: Float64Array;
  /** Samples in the shortest pulse. */
  readonly width: number;
}

export interface RoughModel extends AxisModel {
  /** DAC bits. */
  readonly friction: number;
  readonly bias: number;
}

/** In a run that moved less than this share of the furthest, friction may have held the load while its spring gave. */
const LEAST_SHARE = 0.25;

/** Fits output = inertia × acceleration + drag × velocity + friction × direction + bias, where the axis moved. */
export function fitPulses(runs: readonly Pulses[], stepSeconds: number): RoughModel {
  const furthest = Math.max(...runs.map(({ position }) => peak(position)));
  const rows = runs.filter(({ position }) => peak(position) >= LEAST_SHARE * furthest).flatMap(({ output, position, width }) => {
    // A second difference across two spans is the mean of the acceleration under a triangle, so all is averaged alike.
    const span = Math.max(2, Math.round(width / 3));
    const weights = Array.from({ length: 2 * span }, (_, k) => (span - Math.abs(k + 0.5 - span)) / (span * span));
    const moves = position.slice(1).map((counts, k) => counts - position[k]);
    const directions = moves.map((_, k) => Math.sign((position[k + 3] ?? position[k + 1]) - position[Math.max(0, k - 2)]));
    const found: number[][] = [];
    for (let from = 0; from + 2 * span < position.length; from += Math.ceil(span / 4)) {
      if (directions.subarray(from, from + 2 * span).filter((sign) => sign === 0).length > span / 4) continue;
      const averaged = (values: Float64Array): number => dot(weights, values.subarray(from));
      const bend = position[from + 2 * span] - 2 * position[from + span] + position[from];
      const acceleration = bend / (span * stepSeconds) ** 2;
      found.push([averaged(output), averaged(moves) / stepSeconds, acceleration, averaged(directions), 1]);
    }
    return found;
  });
  const [target, ...columns] = [0, 1, 2, 3, 4].map((column) => rows.map((row) => row[column]));
  const [drag, inertia, friction, bias] = leastSquares(columns, target);

  const { position, velocity } = runs[runs.length - 1];
  let travelled = 0;
  const other = velocity.map((counts, k) => (travelled += k === 0 ? 0 : counts));
  const [velocityRatio] = leastSquares([position.map((counts) => counts - position[0])], other);
  return { effort: [0, drag, inertia], velocityRatio, friction, bias };
}

/** Counts in which a verdict on polarity can be trusted. */
const LEAST_TRAVEL = 5;

export type Polarity = 'right' | 'reversed' | 'unknown';

/** Whether a positive output makes the counts rise. The run must start with a rest, a positive and a negative pulse. */
export function polarityOf({ position, width }: Pulses): Polarity {
  const at = (pulses: number): number => position[Math.min(pulses * width, position.length - 1)];
  const [rest, forward, back] = [0, 1, 2].map((k) => at(k + 1) - at(k));
  // A drift or a steady fall adds as much to the middle one as to the mean of the others.
  const answer = position.length > 3 * width ? 2 * forward - rest - back : forward - rest;
  if (position.length <= width || Math.abs(answer) < LEAST_TRAVEL) return 'unknown';
  return answer > 0 ? 'right' : 'reversed';
}

/** The fit is made over a narrower band until it is this good, but over no fewer lines than this. */
const MOST_MISFIT = 0.04;
const FEWEST_LINES = 7;
/** Below this the loop leaves little signal at the DAC, so a line counts for less. */
const TRUSTED_HERTZ = 4;

function fitEffort({ frequencies, position, coherence }: PlantResponse, count: number): { effort: number[]; misfit: number } {
  const hertz = frequencies.slice(0, count);
  const efforts = hertz.map((_, k) => divide(ONE, position[k]));
  const weights = hertz.map((f, k) => (coherence[k] * Math.min(1, (f / TRUSTED_HERTZ) ** 2)) / magnitude(efforts[k]));
  const column = (order: number, sign: number): number[] => hertz.map((f, k) => sign * weights[k] * (TURN * f) ** order);
  const part = (name: 're' | 'im'): number[] => efforts.map((effort, k) => effort[name] * weights[k]);
  const [first, third] = leastSquares([column(1, 1), column(3, -1)], part('im'));
  const [second, fourth] = leastSquares([column(2, -1), column(4, 1)], part('re'));
  const effort = [0, first, second, third, fourth];
  const errors = hertz.map((f, k) => weights[k] * magnitude(subtract(polynomial(effort, atFrequency(f)), efforts[k])));
  return { effort, misfit: rms(errors) };
}

/** Fits the low end of a frequency response, up to `topHertz` or as far as a rigid body describes it. */
export function fitResponse(plant: PlantResponse, topHertz: number, gains: Gains, scales: Scales): AxisModel {
  let count = Math.max(FEWEST_LINES, plant.frequencies.filter((hertz) => hertz <= topHertz).length);
  let fit = fitEffort(plant, count);
  while (fit.misfit > MOST_MISFIT && count > FEWEST_LINES) {
    count = Math.max(FEWEST_LINES, Math.floor(0.85 * count));
    fit = fitEffort(plant, count);
  }
  const ratios = plant.frequencies.slice(0, FEWEST_LINES).map((hertz, k) => {
    const { difference } = lawAt(gains, scales, atFrequency(hertz));
    return divide(plant.velocity[k], multiply(plant.position[k], difference)).re;
  });
  return { effort: fit.effort, velocityRatio: median(ratios) };
}
