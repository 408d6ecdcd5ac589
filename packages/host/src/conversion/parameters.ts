import type { ConversionMethod } from '@pmac/language';

export const INTEGRATED_ANALOGUE = 0x5;
export const EXPONENTIAL_FILTER = 0xd;

const TIME_BASE_UNITY = 2 ** 17;
const FILTER_UNITY = 2 ** 23;
const LARGEST_WORD = 2 ** 23 - 1;

const limited = (value: number): number => Math.min(Math.max(Math.round(value), 1), LARGEST_WORD);

/** The scale that makes an input frequency, in counts/ms, 100%. A negative frequency gives a negative scale. */
export function timeBaseScale(countsPerMs: number): number {
  return Math.sign(countsPerMs) * limited(TIME_BASE_UNITY / Math.abs(countsPerMs));
}

/** The input frequency, in counts/ms, that a scale makes 100%. */
export function timeBaseFrequency(scale: number): number {
  return TIME_BASE_UNITY / scale;
}

export function filterGain(timeConstantMs: number, servoPeriodMs: number): number {
  return limited((FILTER_UNITY * servoPeriodMs) / timeConstantMs);
}

export function filterTimeConstantMs(gain: number, servoPeriodMs: number): number {
  return (FILTER_UNITY * servoPeriodMs) / gain;
}

/** By the parameter's name. 32 counts/ms is 100%, and a filter takes 64 servo cycles. */
const STARTING_VALUES: Readonly<Record<string, number>> = {
  Mask: 0xffffff,
  'Largest change': 4096,
  Scale: 4096,
  Gain: FILTER_UNITY / 64,
};

/** Words that make a new entry work before they are adjusted. */
export function startingParameters({ parameters }: ConversionMethod): number[] {
  return parameters.map(({ name }) => STARTING_VALUES[name] ?? 0);
}
