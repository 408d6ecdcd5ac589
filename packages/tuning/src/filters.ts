import { atFrequency, type Complex, delay, scale, TURN } from './complex';
import { type Filter, filterAt, filterDcGain, type Gains, NO_FILTER, type Scales, updateSeconds } from './gains';

/** A pair of zeros or poles. */
export interface Pair {
  readonly hertz: number;
  readonly damping: number;
}

export type FilterSpec =
  /**
   * The manual's formulas move a pair down in frequency and add damping, more so the higher it is. With `exact` it
   * lands where it is asked to.
   */
  | { readonly kind: 'notch'; readonly zeros: Pair; readonly poles: Pair; readonly exact?: boolean }
  | { readonly kind: 'lowPass'; readonly poles: Pair; readonly exact?: boolean }
  | { readonly kind: 'firstOrder'; readonly hertz: number; readonly exact?: boolean }
  | { readonly kind: 'none' };

/** The card keeps 21 fraction bits of a coefficient. */
const STEPS = 2 ** 21;
const stored = (coefficient: number): number => Math.round(coefficient * STEPS) / STEPS;

/** The manual's starting point: light zeros a little below the resonance, and heavy poles above it. */
export function notchFor(resonanceHertz: number): { zeros: Pair; poles: Pair } {
  return {
    zeros: { hertz: 0.9 * resonanceHertz, damping: 0.2 },
    poles: { hertz: 1.45 * resonanceHertz, damping: 0.8 },
  };
}

function radiansPerUpdate(hertz: number, seconds: number): number {
  const highest = 0.5 / seconds;
  if (hertz > 0 && hertz < highest) return TURN * hertz * seconds;
  throw new RangeError(`A filter frequency must be above 0 and below ${highest.toFixed(0)} Hz, half the servo rate.`);
}

function pairCoefficients({ hertz, damping }: Pair, seconds: number, exact = false): [number, number] {
  if (!(damping > 0 && damping <= 1)) throw new RangeError('A filter damping must be above 0 and at most 1.');
  const w = radiansPerUpdate(hertz, seconds);
  if (exact) {
    const radius = Math.exp(-damping * w);
    return [stored(-2 * radius * Math.cos(w * Math.sqrt(1 - damping * damping))), stored(radius * radius)];
  }
  const alpha = 1 + 2 * damping * w + w * w;
  return [stored(-(2 * damping * w + 2) / alpha), stored(1 / alpha)];
}

function coefficientsOf(spec: FilterSpec, seconds: number): Filter {
  if (spec.kind === 'none') return NO_FILTER;
  if (spec.kind === 'firstOrder') {
    const w = radiansPerUpdate(spec.hertz, seconds);
    return { ...NO_FILTER, ix38: stored(spec.exact ? -Math.exp(-w) : -1 / (1 + w)) };
  }
  const [ix38, ix39] = pairCoefficients(spec.poles, seconds, spec.exact);
  const [ix36, ix37] = spec.kind === 'notch' ? pairCoefficients(spec.zeros, seconds, spec.exact) : [0, 0];
  return { ix36, ix37, ix38, ix39 };
}

/** Ix36 to Ix39. Throws a `RangeError` for a filter that the card cannot hold. */
export function designFilter(spec: FilterSpec, scales: Scales): Filter {
  const filter = coefficientsOf(spec, updateSeconds(scales));
  const gain = filterDcGain(filter);
  if (gain > 0 && gain < Infinity) return filter;
  throw new RangeError('The frequency is too low for the 21 fraction bits of Ix36 to Ix39. Raise it, or raise Ix60.');
}

/** Swaps the filter, and corrects Ix30 so that the stiffness stays as it is. */
export function withFilter(gains: Gains, filter: Filter): Gains {
  const before = filterDcGain(gains);
  const correction = (Number.isFinite(before) && before !== 0 ? before : 1) / filterDcGain(filter);
  return { ...gains, ...filter, ix30: Math.round(gains.ix30 * correction) };
}

/** The filter's curve once Ix30 has been corrected. */
export function filterResponse(filter: Filter, scales: Scales, frequencies: readonly number[]): Complex[] {
  const seconds = updateSeconds(scales);
  return frequencies.map((hertz) =>
    scale(filterAt(filter, delay(atFrequency(hertz), seconds)), 1 / filterDcGain(filter)),
  );
}
