import { atFrequency, divide, magnitude, multiply, ONE, polynomial, subtract, TURN } from './complex';
import { type Gains, lawAt, type Scales } from './gains';
import type { PlantResponse } from './plant-response';
import { centred, leastSquares, median, peak, rms } from './series';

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
  /** Not if the fit is poor, or if friction took so much of the output that the inertia hardly showed. */
  readonly isConvincing: boolean;
}

/** Of the top speed. Slower than this, friction may be holding the load while its spring gives. */
const LEAST_SPEED_SHARE = 0.1;
/** Of the output. */
const LEAST_INERTIA_SHARE = 0.15;
const MOST_PULSE_MISFIT = 0.15;

/** A stretch in which the output was steady and the axis went one way. */
interface Stretch {
  readonly output: number;
  readonly speed: number;
  readonly acceleration: number;
}

function stretchesOf({ output, position, width }: Pulses, stepSeconds: number): Stretch[] {
  const span = Math.max(1, Math.floor(width * 0.4));
  const seconds = span * stepSeconds;
  const stretches: Stretch[] = [];
  for (let from = 0; from + 2 * span < position.length; from++) {
    const [early, late] = [from, from + span].map((k) => (position[k + span] - position[k]) / seconds);
    if (output[from] !== output[from + 2 * span - 1] || early * late <= 0) continue;
    stretches.push({ output: output[from], speed: (early + late) / 2, acceleration: (late - early) / seconds });
  }
  return stretches;
}

/**
 * Fits output = inertia × acceleration + bias, with friction as on a torque amplifier, and with drag as on a velocity
 * amplifier. Pulses cannot tell friction from drag well enough to fit both at once. The closer fit comes first.
 */
export function fitPulses(runs: readonly Pulses[], stepSeconds: number): RoughModel[] {
  const all = runs.flatMap((run) => stretchesOf(run, stepSeconds));
  const least = LEAST_SPEED_SHARE * peak(all.map((stretch) => stretch.speed));
  const moving = all.filter((stretch) => Math.abs(stretch.speed) >= least);
  const [target, speed, acceleration] = (['output', 'speed', 'acceleration'] as const).map((name) =>
    moving.map((stretch) => stretch[name]),
  );
  const [direction, one] = [speed.map(Math.sign), speed.map(() => 1)];

  const { position, velocity } = runs[runs.length - 1];
  let travelled = 0;
  const other = velocity.map((counts, k) => (travelled += k === 0 ? 0 : counts));
  const [velocityRatio] = leastSquares([position.map((counts) => counts - position[0])], other);

  const fits = [direction, speed].map((column) => {
    const [weight, inertia, bias] = leastSquares([column, acceleration, one], target);
    const misfit = rms(target.map((bits, k) => bits - weight * column[k] - inertia * acceleration[k] - bias));
    const [friction, drag] = column === direction ? [weight, 0] : [0, weight];
    const shows = drag > 0 || inertia * rms(acceleration) > LEAST_INERTIA_SHARE * rms(centred(target));
    const isConvincing = shows && misfit < MOST_PULSE_MISFIT * rms(centred(target));
    return { misfit, model: { effort: [0, drag, inertia], velocityRatio, friction, bias, isConvincing } };
  });
  return fits.sort((a, b) => a.misfit - b.misfit).map(({ model }) => model);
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

function fitEffort(
  { frequencies, position, coherence }: PlantResponse,
  count: number,
): { effort: number[]; misfit: number } {
  const hertz = frequencies.slice(0, count);
  const efforts = hertz.map((_, k) => divide(ONE, position[k]));
  const weights = hertz.map((f, k) => (coherence[k] * Math.min(1, (f / TRUSTED_HERTZ) ** 2)) / magnitude(efforts[k]));
  const column = (order: number, sign: number): number[] =>
    hertz.map((f, k) => sign * weights[k] * (TURN * f) ** order);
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
