import { magnitude, TURN } from './complex';
import { spectrumAt } from './fft';
import { dot, mean } from './series';

export const FEWEST_FOR_SPECTRUM = 8;
/** Zeros are added up to this length, so that a sine between two lines loses little of its height. */
const LONGEST_PADDED = 2 ** 17;
const PADDING = 4;

/** Evenly spaced samples over the same time. Those that already are come back as they were. */
function evenlySpaced(seconds: Float64Array, values: Float64Array, period: number): Float64Array {
  let after = 1;
  return values.map((_, k) => {
    const time = seconds[0] + k * period;
    while (after < seconds.length - 1 && seconds[after] < time) after++;
    const share = (time - seconds[after - 1]) / (seconds[after] - seconds[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  });
}

/**
 * The amplitude at each frequency up to half the sample rate, with the mean taken out and a Hann window.
 * A sine shows as a peak as high as its amplitude. Too few samples give no lines.
 */
export function amplitudeSpectrum(
  seconds: Float64Array,
  values: Float64Array,
): { hertz: Float64Array; amplitudes: Float64Array } {
  const count = values.length;
  const period = (seconds[count - 1] - seconds[0]) / (count - 1);
  if (count < FEWEST_FOR_SPECTRUM || !(period > 0))
    return { hertz: new Float64Array(), amplitudes: new Float64Array() };

  const even = evenlySpaced(seconds, values, period);
  const weights = even.map((_, k) => 1 - Math.cos((TURN * (k + 0.5)) / count));
  const weight = count * mean(weights);
  const middle = dot(even, weights) / weight;
  const padded = new Float64Array(
    2 ** Math.ceil(Math.log2(Math.max(count, Math.min(PADDING * count, LONGEST_PADDED)))),
  );
  padded.set(even.map((value, k) => (value - middle) * weights[k]));

  const lines = Array.from({ length: padded.length / 2 }, (_, k) => k + 1);
  return {
    hertz: Float64Array.from(lines, (line) => line / (padded.length * period)),
    amplitudes: Float64Array.from(spectrumAt(padded, lines), (bin) => (2 * magnitude(bin)) / weight),
  };
}
