import {
  type GainName,
  type Gains,
  INTEGRAL_UNITY,
  LARGEST_GAIN,
  type Scales,
  stiffness,
  updateSeconds,
  variableName,
  VELOCITY_UNITY,
} from './gains';
import { centred, clamp, leastSquares, peak, type Recording, rms, saturatedSpans } from './series';
import { figure } from './statistic';
import { firstCrossing, firstStep, type Step, stepStatistics } from './step-statistics';
import { trackingOf } from './tracking-statistics';

/** Which variable to move, which way, and why. `change` is a value worth trying next. */
export interface Advice {
  readonly text: string;
  readonly change?: Partial<Gains>;
}

/** A recording, with the settings under which it was made. */
export interface Trial {
  readonly motor: number;
  readonly gains: Gains;
  readonly scales: Scales;
  readonly recording: Recording;
}

/** An encoder hunts by this many counts in the best of loops. */
const HUNTING = 2;
/** As a share of the step. */
const LEAST_RINGING = 0.01;
const GOOD_DAMPING = 0.7;
const MOST_OVERSHOOT = 12;
/** The time to 90% over the time to 50%. It is 2.3 with critical damping, and 3.3 with far too much. */
const CREEPING = 2.7;
/** An integrator adds about this many percent of overshoot for each radian of its corner in a rise time. */
const WIND_UP = 45;
const MOSTLY = 0.7;
/** A loop's own ringing takes about three rise times for a cycle. */
const FAST_CYCLES_PER_RISE = 1;

const whole = (value: number): number => clamp(Math.round(value), 0, LARGEST_GAIN);
/** A guess is given in round figures. */
const about = (value: number): number => whole(Number(value.toPrecision(3)));

function saturation({ motor, gains, recording }: Trial, remedy: string): Advice[] {
  const samples = saturatedSpans(recording.output, gains.ix69).reduce((sum, [from, to]) => sum + to - from + 1, 0);
  if (samples === 0) return [];
  const time = figure(samples * recording.periodMs);
  return [{ text: `The output was at its limit (I${motor}69) for ${time} ms, where gains have no effect. ${remedy}` }];
}

/** The frequency of an oscillation that lasts into the second half of the step. */
function lastingOscillation({ y, size }: Step, periodMs: number): number | undefined {
  const late = centred(y.slice(Math.floor(y.length / 2)));
  const threshold = rms(late) / 2;
  const sides = late.filter((value) => Math.abs(value) > threshold).map(Math.sign);
  const crossings = sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length;
  const isLarge = rms(late) * Math.abs(size) > HUNTING && rms(late) > LEAST_RINGING;
  return isLarge && crossings >= 4 ? (500 * crossings) / (late.length * periodMs) : undefined;
}

export function stepOscillates(recording: Recording): boolean {
  const step = firstStep(recording);
  return step !== undefined && lastingOscillation(step, recording.periodMs) !== undefined;
}

function shapeAdvice({ motor, gains, scales, recording }: Trial, step: Step): Advice | undefined {
  const { ix30, ix31, ix33 } = gains;
  const { overshoot, damping, riseTime, peakTime } = stepStatistics(recording);
  const ringing = lastingOscillation(step, recording.periodMs);
  if (ringing !== undefined && riseTime.value !== null && (ringing * riseTime.value) / 1000 > FAST_CYCLES_PER_RISE) {
    const text =
      `It buzzes at about ${figure(ringing)} Hz, far faster than it rises: the gain is too high for a resonance or ` +
      `for the delay in the loop. Lower I${motor}30, or measure the frequency response and add a notch.`;
    return { text, change: { ix30: about(ix30 / 2) } };
  }
  if (overshoot.value !== null && overshoot.value > MOST_OVERSHOOT && peakTime.value !== null) {
    const seen = `It overshoots by ${figure(overshoot.value)}%`;
    const radians = (ix33 * (riseTime.value ?? 0)) / (1000 * INTEGRAL_UNITY * updateSeconds(scales));
    if (WIND_UP * radians > MOSTLY * overshoot.value) {
      const text = `${seen} and comes back slowly: the integrator winds up on the way. Lower I${motor}33.`;
      return { text, change: { ix33: about(ix33 / 2) } };
    }
    if (ix31 <= 0) {
      const text = `${seen} with no derivative gain. On a torque amplifier raise I${motor}31; on a velocity amplifier lower I${motor}30.`;
      return { text };
    }
    const also = ix33 > 0 ? ` The integrator adds to it: lower I${motor}33 if that does not cure it.` : '';
    const text = `${seen}: there is too little damping. Raise I${motor}31, which brakes in proportion to speed.${also}`;
    return { text, change: { ix31: about(ix31 * clamp(GOOD_DAMPING / (damping.value ?? 0), 1.15, 3)) } };
  }
  const [half, most] = [firstCrossing(step.y, 0.5), firstCrossing(step.y, 0.9)];
  if (half === undefined || most === undefined) {
    const text = `It did not get to the target in time: the loop is too soft. Raise I${motor}30.`;
    return { text, change: { ix30: about(2 * ix30) } };
  }
  if (ix31 > 0 && most > CREEPING * half) {
    const text = `It creeps up to the target: there is too much damping. Lower I${motor}31.`;
    return { text, change: { ix31: about(0.7 * ix31) } };
  }
  return undefined;
}

function offsetAdvice({ motor, gains, scales, recording }: Trial): Advice | undefined {
  const { steadyError, riseTime, settlingTime } = stepStatistics(recording);
  const error = Math.abs(steadyError.value ?? 0);
  if (riseTime.value === null || error <= HUNTING || (settlingTime.value === null && gains.ix33 > 0)) return undefined;
  const text =
    `It ends ${figure(error)} counts from the target, where friction or a steady load balances the loop. ` +
    `Raise I${motor}33, which keeps pushing until the error is gone.`;
  // The integrator acts in about five rise times.
  const gentle = (INTEGRAL_UNITY * updateSeconds(scales) * 1000) / (5 * riseTime.value);
  return { text, change: { ix33: about(Math.max(gentle, 1.5 * gains.ix33)) } };
}

export function stepAdvice(trial: Trial): Advice[] {
  const step = firstStep(trial.recording);
  if (step === undefined) return [];
  const { motor, gains } = trial;
  const limited = saturation(trial, 'Try a smaller step.');
  const found = shapeAdvice(trial, step) ?? offsetAdvice(trial);
  if (found !== undefined) return [found, ...limited];
  const stiffer = 1.5;
  const text =
    `It is well damped. For a faster rise, raise I${motor}30` +
    `${gains.ix31 > 0 ? ` and lower I${motor}31 a little, since I${motor}30 multiplies it` : ''}. ` +
    'Or go on to the parabolic move, for the feedforward gains.';
  const change = { ix30: about(stiffer * gains.ix30), ix31: about(gains.ix31 / Math.sqrt(stiffer)) };
  return limited.length > 0 ? limited : [{ text, change }];
}

/** A part of the error that is smaller than this, in counts or as a share of the largest part, is not worth a word. */
const LEAST_PART = 0.25;
const LEAST_SHARE = 0.02;

/** Splits the following error into the parts that each feedforward gain would remove, largest first. */
export function trackingAdvice(trial: Trial): Advice[] {
  const { motor, gains, scales, recording } = trial;
  const { error, errorChange, velocity, acceleration, direction } = trackingOf(recording);
  if (error.length === 0) return [];
  const updates = recording.periodMs / (1000 * updateSeconds(scales));
  // The derivative gain makes the error lag behind its cause.
  const lag = (gains.ix31 * scales.ix09) / (scales.ix08 * VELOCITY_UNITY * updates);
  const cause = error.map((counts, k) => counts + lag * errorChange[k]);
  const parts: { name: GainName; column: number[]; unit: number; looks: string }[] = [
    {
      name: 'ix32',
      column: velocity,
      unit: VELOCITY_UNITY * updates,
      looks: 'follow the velocity, because damping drags',
    },
    {
      name: 'ix35',
      column: acceleration,
      unit: VELOCITY_UNITY * updates * updates,
      looks: 'follow the acceleration, because of inertia',
    },
    {
      name: 'ix68',
      column: direction,
      unit: stiffness(gains, scales),
      looks: 'flip with the direction, because of friction',
    },
  ];
  const weights = leastSquares([...parts.map(({ column }) => column), error.map(() => 1)], cause);
  const sized = parts
    .map((part, k) => ({
      ...part,
      counts: Math.abs(weights[k]) * rms(part.column),
      value: whole(gains[part.name] + weights[k] * part.unit),
    }))
    .filter(({ name, value }) => value !== gains[name])
    .sort((a, b) => b.counts - a.counts);
  const found = sized
    .filter(({ counts }) => counts > Math.max(LEAST_PART, LEAST_SHARE * sized[0].counts))
    .map(({ name, counts, value, looks }): Advice => {
      const variable = variableName(motor, name);
      const text =
        value > gains[name]
          ? `${figure(counts)} counts RMS of the error ${looks}. Raise ${variable}.`
          : `${figure(counts)} counts RMS of the error ${looks.replace(/,.*/, '')}, but ahead of the command: the feedforward does too much. Lower ${variable}.`;
      return { text, change: { [name]: value } };
    });
  const limited = saturation(trial, 'Try a gentler move.');
  if (limited.length > 0) return limited;
  if (found.length > 0) return found;
  const rest = peak(error) > HUNTING ? ` What is left shrinks with a higher I${motor}30.` : '';
  return [{ text: `The error has no shape that feedforward could remove.${rest}` }];
}
