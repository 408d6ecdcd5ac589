import {
  add,
  atFrequency,
  between,
  type Complex,
  decibels,
  degrees,
  divide,
  magnitude,
  multiply,
  ONE,
  unwrappedDegrees,
} from './complex';
import { type Gains, lawAt, type Scales } from './gains';
import type { PlantResponse } from './plant-response';
import { describe, type Reading, type Statistic, undefinedBecause } from './statistic';

/** What a measured plant gives with a set of gains. */
export interface LoopResponse {
  readonly frequencies: readonly number[];
  /** Once round the loop, cut at the DAC. */
  readonly open: readonly Complex[];
  /** Actual over commanded position, with no feedforward. */
  readonly closed: readonly Complex[];
}

export interface Margin {
  readonly value: number;
  readonly hertz: number;
}

export interface Margins {
  readonly stable: boolean;
  /** By how many dB Ix30 may rise. For an unstable loop it is negative: by how many it must fall. */
  readonly gain?: Margin;
  /** By how many dB it may fall. With an integrator, too little gain is unstable too. */
  readonly lowerGain?: Margin;
  /** Degrees, at the worst of the frequencies where the gain is 1. */
  readonly phase?: Margin;
  /** The most by which the loop magnifies a disturbance: 1 over its nearest approach to −1. */
  readonly sensitivity: Margin;
  readonly bandwidthHertz?: number;
}

/** A working loop starts between −90°, on a velocity amplifier, and −270°, with an integrator on a torque amplifier. */
export const START_DEGREES = -170;
const START_TOLERANCE = 125;

export function loopResponse(plant: PlantResponse, gains: Gains, scales: Scales): LoopResponse {
  const open: Complex[] = [];
  const closed = plant.frequencies.map((hertz, k) => {
    const law = lawAt(gains, scales, atFrequency(hertz));
    const forward = multiply(law.error, plant.position[k]);
    open.push(add(forward, multiply(law.velocity, plant.velocity[k])));
    return divide(forward, add(ONE, open[k]));
  });
  return { frequencies: plant.frequencies, open, closed };
}

/** The points at which `measure` of a curve passes through 0. */
function crossings(
  frequencies: readonly number[],
  curve: readonly Complex[],
  measure: (value: Complex) => number,
): { hertz: number; at: Complex }[] {
  const levels = curve.map(measure);
  const found: { hertz: number; at: Complex }[] = [];
  for (let k = 1; k < curve.length; k++) {
    if (levels[k] > 0 === levels[k - 1] > 0) continue;
    const share = levels[k - 1] / (levels[k - 1] - levels[k]);
    const hertz = frequencies[k - 1] + share * (frequencies[k] - frequencies[k - 1]);
    found.push({ hertz, at: between(curve[k - 1], curve[k], share) });
  }
  return found;
}

const least = (margins: Margin[]): Margin | undefined => margins.sort((a, b) => a.value - b.value).at(0);

/** Nyquist's test: 1 + L must end up where it would with no turn round the origin. */
function isStable(open: readonly Complex[], distance: readonly Complex[]): boolean {
  const [start] = unwrappedDegrees(open.slice(0, 1), START_DEGREES);
  if (!(Math.abs(start - START_DEGREES) < START_TOLERANCE)) return false;
  const turned = unwrappedDegrees(distance, magnitude(open[0]) > 1 ? start : 0);
  return Math.abs(turned[turned.length - 1]) < 180;
}

/** Give it the response of a plant that has been through `fillIn`. */
export function marginsOf({ frequencies, open, closed }: LoopResponse): Margins {
  const distance = open.map((value) => add(ONE, value));
  const stable = isStable(open, distance);
  const inverted = crossings(frequencies, open, ({ im }) => im)
    .filter(({ at }) => at.re < 0)
    .map(({ hertz, at }) => ({ hertz, value: -decibels(-at.re) }));
  const beyond = inverted.filter(({ value }) => value <= 0);
  const phase = least(
    crossings(frequencies, open, (value) => magnitude(value) - 1).map(({ hertz, at }) => ({
      hertz,
      value: 180 - Math.abs(degrees(at)),
    })),
  );
  const gaps = distance.map(magnitude);
  const nearest = Math.min(...gaps);
  return {
    stable,
    gain: stable ? least(inverted.filter(({ value }) => value > 0)) : beyond.at(-1),
    lowerGain: stable ? least(beyond.map(({ hertz, value }) => ({ hertz, value: -value }))) : undefined,
    phase: stable ? phase : undefined,
    sensitivity: { value: 1 / nearest, hertz: frequencies[gaps.indexOf(nearest)] },
    bandwidthHertz: crossings(frequencies, closed, (value) => magnitude(value) - Math.SQRT1_2).at(0)?.hertz,
  };
}

const DESCRIPTIONS = {
  gainMargin: {
    label: 'Gain margin',
    units: 'dB',
    definition: 'How far Ix30 can rise before it oscillates. Keep 6 dB.',
  },
  phaseMargin: { label: 'Phase margin', units: '°', definition: 'Lag to spare where the open loop is 0 dB. Keep 35°.' },
  crossover: { label: 'Crossover', units: 'Hz', definition: 'Where the phase margin is taken.' },
  bandwidth: { label: 'Bandwidth, −3 dB', units: 'Hz', definition: 'Where the closed loop first falls by 3 dB.' },
  sensitivity: {
    label: 'Peak sensitivity',
    units: 'dB',
    definition: 'Most that a disturbance is magnified. Keep under 6 dB.',
  },
};

export function marginStatistics(margins: Margins): Record<keyof typeof DESCRIPTIONS, Statistic> {
  const read = (value: number | undefined, lack: string): Reading =>
    value === undefined
      ? undefinedBecause(margins.stable ? `${lack} in the measured band.` : 'The loop is unstable.')
      : { value };
  const ifStable = (value: number | undefined): number | undefined => (margins.stable ? value : undefined);
  const readings = {
    gainMargin: read(margins.gain?.value, 'The phase does not reach −180°'),
    phaseMargin: read(margins.phase?.value, 'The open loop does not cross 0 dB'),
    crossover: read(margins.phase?.hertz, 'The open loop does not cross 0 dB'),
    bandwidth: read(ifStable(margins.bandwidthHertz), 'The closed loop does not cross −3 dB'),
    sensitivity: read(ifStable(decibels(margins.sensitivity.value)), 'There is no peak'),
  };
  return describe(DESCRIPTIONS, (name) => readings[name]);
}
