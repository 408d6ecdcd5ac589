import {
  add,
  atFrequency,
  between,
  complex,
  type Complex,
  conjugate,
  decibels,
  degrees,
  delay,
  divide,
  magnitude,
  multiply,
  ONE,
  power,
  subtract,
} from './complex';
import { spectrumAt } from './fft';
import { mean } from './series';

/** One period of a multisine and the sample before it, taken in every servo cycle while the axis drifts one way. */
export interface Pass {
  /** DAC bits. */
  readonly injected: Float64Array;
  /** DAC bits, with the injection and without the steady Ix29. */
  readonly output: Float64Array;
  /** Counts since the sample before. */
  readonly movement: Float64Array;
  /** The velocity register, in counts of its own sensor per update. */
  readonly velocity: Float64Array;
}

/** The amplifier, motor and load as the card sees them, with the hold of its DAC. */
export interface PlantResponse {
  readonly frequencies: readonly number[];
  /** Counts for a DAC bit. */
  readonly position: readonly Complex[];
  /** The velocity register for a DAC bit. It tells more only where Ix04 is a sensor of its own. */
  readonly velocity: readonly Complex[];
  /** From 0 to 1: the share of the movement that the injection explains. */
  readonly coherence: readonly number[];
}

export interface PlantEstimate {
  readonly response: PlantResponse;
  /** Counts/s for a DAC bit of injection, with the loop closed. */
  readonly mobility: readonly number[];
}

const sumOf = (values: readonly Complex[]): Complex => values.reduce(add);
const powerOf = (values: readonly Complex[]): number => values.reduce((sum, value) => sum + power(value), 0);
const cross = (a: readonly Complex[], b: readonly Complex[]): Complex =>
  sumOf(a.map((value, pass) => multiply(value, conjugate(b[pass]))));

/** Compares each signal with the injection, so that noise which goes round the loop does not bias the ratio. */
function ratioOf(signal: Complex[], output: Complex[], injected: Complex[]): { ratio: Complex; scatter: number } {
  const ratio = divide(cross(signal, injected), cross(output, injected));
  return { ratio, scatter: powerOf(signal.map((value, pass) => subtract(value, multiply(ratio, output[pass])))) };
}

export function estimatePlant(passes: readonly Pass[], lines: readonly number[], cycleSeconds: number): PlantEstimate {
  const frequencies = lines.map((line) => line / ((passes[0].injected.length - 1) * cycleSeconds));
  const change = frequencies.map((hertz) => subtract(ONE, delay(atFrequency(hertz), cycleSeconds)));
  /** By line, then by pass. */
  const spectra = (name: keyof Pass): Complex[][] => {
    const byPass = passes.map((pass) => spectrumAt(pass[name].subarray(1), lines));
    return lines.map((_, k) => byPass.map((spectrum) => spectrum[k]));
  };
  const [injected, output, movement] = [spectra('injected'), spectra('output'), spectra('movement')];

  // A soft loop still rings from the start of a pass, so the pass ends at another speed than it began with. That spoils
  // the spectrum of the speed on a torque amplifier, and that of the acceleration on a velocity amplifier. Both are
  // tried, and the one on which the passes agree better is kept.
  const responseOf = (name: 'movement' | 'velocity', speeds: Complex[][]): Complex[] =>
    speeds.map((speed, k) => {
      const gained = passes.map(({ [name]: values }) =>
        divide(complex(values[values.length - 1] - values[0]), change[k]),
      );
      const [plain, differenced] = [speed, speed.map((value, pass) => add(value, gained[pass]))].map((signal) =>
        ratioOf(signal, output[k], injected[k]),
      );
      return plain.scatter <= differenced.scatter ? plain.ratio : differenced.ratio;
    });

  return {
    response: {
      frequencies,
      position: responseOf('movement', movement).map((value, k) => divide(value, change[k])),
      velocity: responseOf('velocity', spectra('velocity')),
      coherence: movement.map(
        (moved, k) => power(cross(moved, injected[k])) / (powerOf(injected[k]) * powerOf(moved)) || 0,
      ),
    },
    mobility: movement.map((moved, k) => Math.sqrt(powerOf(moved) / powerOf(injected[k])) / cycleSeconds),
  };
}

/** The steady outputs, in DAC bits, that kept the axis drifting at `speed` counts/s. */
export interface Drag {
  readonly speed: number;
  /** What turns round with the direction: dry and viscous friction. */
  readonly friction: number;
  /** What does not: gravity, or an offset that Ix29 leaves. */
  readonly bias: number;
}

export function estimateDrag(passes: readonly Pass[], cycleSeconds: number): Drag {
  const outputWhen = (sign: number): number =>
    mean(passes.filter(({ movement }) => mean(movement) * sign > 0).map(({ output }) => mean(output)));
  const [forward, back] = [outputWhen(1), outputWhen(-1)];
  const speed = mean(passes.map(({ movement }) => Math.abs(mean(movement)))) / cycleSeconds;
  return { speed, friction: (forward - back) / 2 || 0, bias: (forward + back) / 2 || 0 };
}

const DEGREES_PER_POINT = 6;

/** Through a resonance, where the phase falls, the inverse runs straight. Through an antiresonance the response does. */
function interpolate(from: Complex, to: Complex, share: number): Complex {
  if (degrees(divide(to, from)) > 0) return between(from, to, share);
  return divide(ONE, between(divide(ONE, from), divide(ONE, to), share));
}

/** Adds points where the phase turns quickly, so that a sharp peak between two lines is not missed. */
export function fillIn({ frequencies, position, velocity, coherence }: PlantResponse): PlantResponse {
  const places = frequencies.flatMap((_, k) => {
    if (k === frequencies.length - 1) return [{ k, next: k, share: 0 }];
    const turns = [position, velocity].map((curve) => Math.abs(degrees(divide(curve[k + 1], curve[k]))) || 0);
    const length = Math.max(1, Math.ceil(Math.max(...turns) / DEGREES_PER_POINT));
    return Array.from({ length }, (__, step) => ({ k, next: k + 1, share: step / length }));
  });
  const along = (values: readonly number[]): number[] =>
    places.map(({ k, next, share }) => values[k] + share * (values[next] - values[k]));
  const around = (curve: readonly Complex[]): Complex[] =>
    places.map(({ k, next, share }) => (share === 0 ? curve[k] : interpolate(curve[k], curve[next], share)));
  return {
    frequencies: along(frequencies),
    position: around(position),
    velocity: around(velocity),
    coherence: along(coherence),
  };
}

export interface Resonance {
  readonly hertz: number;
  /** From the width of the peak, 3 dB down. */
  readonly damping: number;
  /** Above the curve on both sides. */
  readonly heightDb: number;
}

const LEAST_HEIGHT_DB = 5;
const HALF_POWER_DB = 3;
export const LEAST_COHERENCE = 0.8;
/** A peak is the highest point within this ratio of frequency, and its height is taken within the second. */
const PEAK_REACH = 1.25;
const FLANK_REACH = 2;

/** The peaks of the acceleration that a DAC bit gives, which would be level for a rigid load. Highest first. */
export function findResonances(response: PlantResponse): Resonance[] {
  const { frequencies, velocity, coherence } = fillIn(response);
  const points = frequencies
    .map((hertz, k) => ({ hertz, db: decibels(magnitude(velocity[k]) * hertz) }))
    .filter((_, k) => coherence[k] >= LEAST_COHERENCE);
  const within = (from: number, to: number): number[] =>
    points.filter(({ hertz }) => hertz >= from && hertz <= to).map(({ db }) => db);
  return points
    .flatMap(({ hertz, db }, k): Resonance[] => {
      if (db < points[k - 1]?.db || db < Math.max(...within(hertz / PEAK_REACH, hertz * PEAK_REACH))) return [];
      const flanks = [within(hertz / FLANK_REACH, hertz), within(hertz, hertz * FLANK_REACH)];
      const heightDb = db - Math.max(...flanks.map((flank) => Math.min(...flank)));
      if (heightDb < LEAST_HEIGHT_DB) return [];
      const edge = (step: number): number => {
        let inner = k;
        while (points[inner + step].db > db - HALF_POWER_DB) inner += step;
        const [near, far] = [points[inner], points[inner + step]];
        return near.hertz + ((far.hertz - near.hertz) * (near.db - db + HALF_POWER_DB)) / (near.db - far.db);
      };
      return [{ hertz, heightDb, damping: (edge(1) - edge(-1)) / (2 * hertz) }];
    })
    .sort((a, b) => b.heightDb - a.heightDb);
}
