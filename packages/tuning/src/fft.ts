import FFT from 'fft.js';
import { complex, type Complex } from './complex';
import type { Series } from './series';

/** The spectrum of one period, whose length is a power of two, at the given numbers of cycles per period. */
export function spectrumAt(values: Series, lines: readonly number[]): Complex[] {
  const bins = new Float64Array(2 * values.length);
  new FFT(values.length).realTransform(bins, values);
  return lines.map((line) => complex(bins[2 * line], bins[2 * line + 1]));
}

/** One period of a sum of cosines. Each of `phasors` is the amplitude and phase of its line. */
export function synthesise(length: number, lines: readonly number[], phasors: readonly Complex[]): Float64Array {
  const bins = new Float64Array(2 * length);
  lines.forEach((line, k) => bins.set([phasors[k].re * length, phasors[k].im * length], 2 * line));
  const signal = new Float64Array(2 * length);
  new FFT(length).inverseTransform(signal, bins);
  return signal.filter((_, k) => k % 2 === 0);
}
