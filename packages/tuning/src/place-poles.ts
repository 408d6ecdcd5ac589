import { complex, type Complex, divide, multiply, polynomial, scale, subtract, TURN } from './complex';
import {
  type Filter,
  filterDcGain,
  type Gains,
  INTEGRAL_UNITY,
  LARGEST_GAIN,
  lawAt,
  PROPORTIONAL_UNITY,
  type Scales,
  stiffness,
  updateSeconds,
  VELOCITY_UNITY,
} from './gains';
import type { AxisModel } from './identify';
import { clamp } from './series';

/** The closed loop that is wanted. */
export interface Target {
  /** Its natural frequency. */
  readonly bandwidthHertz: number;
  readonly damping: number;
  /** The integrator's corner, as a share of the bandwidth. */
  readonly integralShare: number;
}

/** True where the amplifier, or drag, already damps the loop as much as is wanted. */
export function needsNoDerivative({ effort: [, drag, inertia] }: AxisModel, target: Target): boolean {
  return drag >= 2 * target.damping * TURN * target.bandwidthHertz * inertia;
}

function polesOf({ bandwidthHertz, damping }: Target): Complex[] {
  const rate = TURN * bandwidthHertz;
  // Two equal poles would give the same equation twice.
  const spread = Math.max(1e-3, Math.sqrt(Math.abs(1 - damping * damping)));
  return [1, -1].map((side) =>
    scale(damping < 1 ? complex(-damping, side * spread) : complex(-damping + side * spread), rate),
  );
}

/** Ix30, and its product with Ix31, that make both poles roots of effort + law = 0. */
function solve(model: AxisModel, target: Target, base: Gains, scales: Scales): [number, number] {
  const [one, two] = polesOf(target).map((s) => {
    const law = lawAt({ ...base, ix30: 1, ix31: 1 }, scales, s);
    const derivative = scale(multiply(law.velocity, law.difference), model.velocityRatio);
    return { proportional: law.error, derivative, needed: scale(polynomial(model.effort, s), -1) };
  });
  type Term = keyof typeof one;
  const determinant = (a: Term, b: Term): Complex => subtract(multiply(one[a], two[b]), multiply(two[a], one[b]));
  const whole = determinant('proportional', 'derivative');
  return [
    divide(determinant('needed', 'derivative'), whole).re,
    divide(determinant('proportional', 'needed'), whole).re,
  ];
}

/** A velocity amplifier makes a first-order loop, whose one pole is put at the bandwidth unless that would ring. */
function proportionalOnly(
  { effort: [, drag, inertia] }: AxisModel,
  target: Target,
  filter: Filter,
  scales: Scales,
): number {
  const ringing = inertia > 0 ? (drag * drag) / (4 * target.damping ** 2 * inertia) : Infinity;
  const bitsPerCount = Math.min(TURN * target.bandwidthHertz * drag, ringing);
  return (bitsPerCount * PROPORTIONAL_UNITY) / (scales.ix08 * filterDcGain(filter));
}

/**
 * Ix30 to Ix35 for a target, allowing for the lag of the axis, of sampling and of the filter that is in `base`.
 * Undefined if the card cannot hold them.
 */
export function placePoles(model: AxisModel, target: Target, base: Gains, scales: Scales): Gains | undefined {
  const seconds = updateSeconds(scales);
  const ix33 = Math.round(INTEGRAL_UNITY * seconds * TURN * target.bandwidthHertz * target.integralShare);
  const [proportional, product] = needsNoDerivative(model, target)
    ? [proportionalOnly(model, target, base, scales), 0]
    : solve(model, target, { ...base, ix33 }, scales);
  const ix30 = Math.round(proportional);
  const ix31 = Math.round(product / ix30) * Number(product * model.velocityRatio > 0) || 0;
  if (!(ix30 >= 1 && Math.max(ix30, Math.abs(ix31), ix33) <= LARGEST_GAIN)) return undefined;

  const [, drag, inertia] = model.effort;
  const perBit = VELOCITY_UNITY / stiffness({ ...base, ix30 }, scales);
  const braking = (ix31 * model.velocityRatio * scales.ix09) / scales.ix08;
  const [ix32, ix35] = [braking + (perBit * drag) / seconds, (perBit * inertia) / (seconds * seconds)].map((gain) =>
    clamp(Math.round(gain), 0, LARGEST_GAIN),
  );
  return { ...base, ix30, ix31, ix32, ix33, ix34: 1, ix35 };
}
