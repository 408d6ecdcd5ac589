import { add, complex, type Complex, delay, divide, multiply, ONE, polynomial, scale, subtract } from './complex';

/** The I-variables of a motor that tuning changes. */
export const GAIN_NAMES = [
  ...(['ix30', 'ix31', 'ix32', 'ix33', 'ix34', 'ix35', 'ix36', 'ix37', 'ix38', 'ix39'] as const),
  ...(['ix68', 'ix29', 'ix69', 'ix11'] as const),
] as const;

export type GainName = (typeof GAIN_NAMES)[number];
export type Gains = Readonly<Record<GainName, number>>;
export type Filter = Pick<Gains, 'ix36' | 'ix37' | 'ix38' | 'ix39'>;

/** The settings on which the meaning of every gain depends. */
export interface Scales {
  readonly i10: number;
  readonly ix08: number;
  readonly ix09: number;
  readonly ix60: number;
}

export const NO_FILTER: Filter = { ix36: 0, ix37: 0, ix38: 0, ix39: 0 };
export const LARGEST_GAIN = 2 ** 23 - 1;
/** Ix31, Ix32 and Ix35 are in 128ths. */
export const VELOCITY_UNITY = 128;
export const INTEGRAL_UNITY = 2 ** 23;
export const PROPORTIONAL_UNITY = 2 ** 19;
const I10_PER_SECOND = 2 ** 23 * 1000;

/** `I130` for motor 1's `ix30`. */
export const variableName = (motor: number, name: `ix${string}`): string => `I${motor}${name.slice(2)}`;

export const cycleSeconds = ({ i10 }: Scales): number => i10 / I10_PER_SECOND;
export const updateSeconds = (scales: Scales): number => cycleSeconds(scales) * (scales.ix60 + 1);

/** DAC bits for a count of error, ahead of the filter. */
export const proportionalGain = ({ ix30 }: Gains, { ix08 }: Scales): number => (ix30 * ix08) / PROPORTIONAL_UNITY;

/** The filter at a point where one update's delay is `back`. */
export function filterAt({ ix36, ix37, ix38, ix39 }: Filter, back: Complex): Complex {
  return divide(polynomial([1, ix36, ix37], back), polynomial([1, ix38, ix39], back));
}

export const filterDcGain = (filter: Filter): number => filterAt(filter, ONE).re;

/** DAC bits for a steady count of error. */
export const stiffness = (gains: Gains, scales: Scales): number =>
  proportionalGain(gains, scales) * filterDcGain(gains);

/** The servo law at `s`, in DAC bits for each count. */
export interface Law {
  /** Of following error. */
  readonly error: Complex;
  /** Of the velocity register, in counts of its sensor per update. */
  readonly velocity: Complex;
  /** What that register holds for a count of movement of its sensor. */
  readonly difference: Complex;
}

export function lawAt(gains: Gains, scales: Scales, s: Complex): Law {
  const back = delay(s, updateSeconds(scales));
  const change = subtract(ONE, back);
  // With Ix60, each result stands for several servo cycles.
  const held = divide(change, scale(subtract(ONE, delay(s, cycleSeconds(scales))), scales.ix60 + 1));
  const gain = scale(filterAt(gains, back), proportionalGain(gains, scales));
  const integral = divide(scale(back, gains.ix33 / INTEGRAL_UNITY), change);
  return {
    error: multiply(multiply(gain, held), add(ONE, integral)),
    velocity: multiply(gain, complex((gains.ix31 * scales.ix09) / (scales.ix08 * VELOCITY_UNITY))),
    difference: multiply(change, held),
  };
}
