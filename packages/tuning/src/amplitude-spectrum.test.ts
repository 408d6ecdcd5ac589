import { expect, it } from 'vitest';
import { amplitudeSpectrum } from './amplitude-spectrum';

const signal = (t) => 5000 + 3 * Math.sin(2 * Math.PI * 47.3 * t) + 0.2 * Math.cos(2 * Math.PI * 120 * t);

function peakBetween({ hertz, amplitudes }, low, high) {
  const inBand = [...hertz.keys()].filter((k) => hertz[k] > low && hertz[k] < high);
  const top = inBand.reduce((a, b) => (amplitudes[b] > amplitudes[a] ? b : a));
  return { hertz: hertz[top], amplitude: amplitudes[top] };
}

it.each([
  ['even', (k) => k * 0.0005],
  ['uneven', (k) => k * 0.0005 + 0.0001 * Math.sin(k)],
])('shows each sine at its frequency and amplitude, from %s samples', (_, timeOf) => {
  const seconds = Float64Array.from({ length: 3001 }, (_, k) => timeOf(k));
  const spectrum = amplitudeSpectrum(seconds, seconds.map(signal));
  const [large, small] = [peakBetween(spectrum, 0, 100), peakBetween(spectrum, 100, 1000)];
  expect([large.hertz, small.hertz, spectrum.hertz.at(-1)]).toEqual([47.3, 120, 1000].map((f) => expect.closeTo(f, 0)));
  expect(Math.abs(large.amplitude / 3 - 1)).toBeLessThan(0.02);
  expect(Math.abs(small.amplitude / 0.2 - 1)).toBeLessThan(0.02);
  expect(peakBetween(spectrum, 0, 20).amplitude).toBeLessThan(0.01);
});

it('gives no lines for a handful of samples', () => {
  expect(amplitudeSpectrum(Float64Array.of(0, 1, 2), Float64Array.of(1, 2, 1)).hertz).toHaveLength(0);
});
