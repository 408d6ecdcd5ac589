import { cos, createNoise, sin, uniform } from '@pmac/maths';
import { add, atFrequency, complex, magnitude, multiply, TURN } from './complex';
import { synthesise } from './fft';
import { type Gains, lawAt, type Scales } from './gains';
import type { PlantEstimate } from './plant-response';
import { dot, median, peak, rms } from './series';

/** From one line to the next. It is close enough to find a resonance that is damped by 0.01. */
const SPACING = 1.02;
/** The top line, as a share of the rate at which the signal can change. */
const HIGHEST = 0.47;
/** The peak of a multisine over its RMS, at most, once the best of `TRIES` sets of phases has been picked. */
const CREST = 3.5;
const TRIES = 4;
const CLEAR = 0.85;
/** Above a resonance the motor has let go of its load, and moves about this much more easily. */
const OVER_RIGID = 2;

/** How much a multisine may disturb the axis. */
export interface Allowance {
  /** Peak, in counts/s. */
  readonly velocity: number;
  /** Peak, in DAC bits. */
  readonly output: number;
  /** Lines near and below this are few, and the loop all but cancels them, so they get a larger share of the speed. */
  readonly lowHertz: number;
}

/** The numbers of cycles per period to excite, for a period of so many steps. */
export function chooseLines(steps: number): number[] {
  const lines: number[] = [];
  for (let line = 1; line < HIGHEST * steps; line = Math.max(line + 1, Math.round(line * SPACING))) lines.push(line);
  return lines;
}

/**
 * An upper estimate of the speed that a DAC bit of disturbance causes at each frequency, from the gains alone: a
 * stable loop gives way by about the disturbance over its own gain.
 */
export function guessMobility(frequencies: readonly number[], gains: Gains, scales: Scales): number[] {
  return frequencies.map((hertz) => {
    const law = lawAt(gains, scales, atFrequency(hertz));
    return (TURN * hertz) / magnitude(add(law.error, multiply(law.velocity, law.difference)));
  });
}

/**
 * The mobility to plan the next round by. Where a line was lost in noise, the measurement is far too high, and what the
 * clear lines show of the inertia takes its place. Dips are filled: where the motor hardly moves, its load may swing.
 */
export function smoothMobility({ response, mobility }: PlantEstimate): number[] {
  const { frequencies, position, coherence } = response;
  const within = (values: readonly number[], hertz: number, ratio: number): number[] =>
    values.filter((_, k) => frequencies[k] >= hertz / ratio && frequencies[k] <= hertz * ratio);
  const isClear = frequencies.map((hertz) => median(within(coherence, hertz, 1.15)) >= CLEAR);
  const gains = frequencies
    .map((hertz, k) => magnitude(position[k]) * (TURN * hertz) ** 2)
    .filter((_, k) => isClear[k]);
  const gain = gains.length > 0 ? OVER_RIGID * median(gains) : Infinity;
  const likely = frequencies.map((hertz, k) =>
    isClear[k] ? mobility[k] : Math.min(mobility[k], gain / (TURN * hertz)),
  );
  return frequencies.map((hertz, k) =>
    Math.max(likely[k], rms(within(likely, hertz, 1.05)), median(within(likely, hertz, 2))),
  );
}

/**
 * Amplitudes in DAC bits that give each line the same share of the speed. So they rise with frequency, where an even
 * spread would move the axis by less than a count. The highest are then cut to fit the output.
 */
export function chooseAmplitudes(
  frequencies: readonly number[],
  mobility: readonly number[],
  most: Allowance,
): number[] {
  const shares = frequencies.map((hertz) => Math.max(1, Math.sqrt(most.lowHertz / hertz) * 2));
  const peakOf = (amplitudes: readonly number[]): number => CREST * Math.sqrt(dot(amplitudes, amplitudes) / 2);
  let amplitudes = shares.map((share, k) => (share * most.velocity) / (peakOf(shares) * mobility[k]));
  for (let cap = Math.min(most.output, peak(amplitudes)); peakOf(amplitudes) > most.output; cap *= 0.9) {
    amplitudes = amplitudes.map((amplitude) => Math.min(amplitude, cap));
  }
  return amplitudes;
}

/** One period, with seeded phases. A different seed for each pass lets coherence show what is not linear. */
export function multisine(
  steps: number,
  lines: readonly number[],
  amplitudes: readonly number[],
  seed: number,
): Float64Array {
  const noise = createNoise(seed);
  const tries = Array.from({ length: TRIES }, () => {
    const phasors = amplitudes.map((amplitude) => {
      const phase = TURN * uniform(noise);
      return complex(amplitude * cos(phase), amplitude * sin(phase));
    });
    return synthesise(steps, lines, phasors);
  });
  return tries.reduce((best, signal) => (peak(signal) < peak(best) ? signal : best));
}
