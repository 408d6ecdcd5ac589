import { centred, dot, followingError, mean, peak, range, type Recording, rms } from './series';
import { describe, type Reading, type Statistic, undefinedBecause } from './statistic';

const correlationWith = (what: string): string => `Correlation of error and ${what}: −1 to 1.`;

const DESCRIPTIONS = {
  peakError: { label: 'Peak error', units: 'ct', definition: 'Largest following error while the command moves.' },
  rmsError: { label: 'RMS error', units: 'ct', definition: 'Root mean square, over the same time.' },
  meanError: { label: 'Mean error', units: 'ct', definition: 'Average of the error, with its sign.' },
  errorRange: { label: 'Peak to peak', units: 'ct', definition: 'Highest error less the lowest.' },
  errorDeviation: { label: 'Deviation', units: 'ct', definition: 'Standard deviation: RMS about the mean.' },
  withVelocity: { label: 'With velocity', units: '', definition: correlationWith('commanded velocity') },
  withAcceleration: { label: 'With acceleration', units: '', definition: correlationWith('commanded acceleration') },
  withDirection: { label: 'With direction', units: '', definition: correlationWith('the sign of the velocity') },
};

export type TrackingStatistics = Record<keyof typeof DESCRIPTIONS, Statistic>;

/** The samples in which the command moves. Rates are backward differences per sample, as the card takes them. */
export interface Tracking {
  readonly samples: number[];
  readonly error: number[];
  readonly errorChange: number[];
  readonly velocity: number[];
  readonly acceleration: number[];
  readonly direction: number[];
}

export function trackingOf(recording: Recording): Tracking {
  const { commanded } = recording;
  const error = followingError(recording);
  const samples = [...commanded.keys()].filter((k) => k >= 2 && commanded[k] !== commanded[k - 1]);
  const velocity = samples.map((k) => commanded[k] - commanded[k - 1]);
  return {
    samples,
    error: samples.map((k) => error[k]),
    errorChange: samples.map((k) => error[k] - error[k - 1]),
    velocity,
    acceleration: samples.map((k) => commanded[k] - 2 * commanded[k - 1] + commanded[k - 2]),
    direction: velocity.map(Math.sign),
  };
}

/** Less than this, in counts, is the rounding of the card's position registers. */
const CONSTANT = 1e-3;

function correlation(error: readonly number[], other: readonly number[], name: string): Reading {
  const [a, b] = [centred(error), centred(other)];
  if (rms(a) === 0) return undefinedBecause('The error never changed.');
  if (rms(b) < CONSTANT) return undefinedBecause(`The ${name} hardly changed.`);
  return { value: dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) };
}

export function trackingStatistics(recording: Recording): TrackingStatistics {
  const { samples, error, velocity, acceleration, direction } = trackingOf(recording);
  if (samples.length === 0) return describe(DESCRIPTIONS, () => undefinedBecause('The motor was not told to move.'));
  const worst = peak(error);
  const at = error.findIndex((counts) => Math.abs(counts) === worst);
  const readings: Record<keyof TrackingStatistics, Reading> = {
    peakError: { value: worst, marks: [{ timeMs: samples[at] * recording.periodMs, counts: error[at] }] },
    rmsError: { value: rms(error) },
    meanError: { value: mean(error) },
    errorRange: { value: range(error) },
    errorDeviation: { value: rms(centred(error)) },
    withVelocity: correlation(error, velocity, 'velocity'),
    withAcceleration: correlation(error, acceleration, 'acceleration'),
    withDirection: correlation(error, direction, 'direction'),
  };
  return describe(DESCRIPTIONS, (name) => readings[name]);
}
