import type { Card } from '../../card';
import { MOTORS } from '../../memory/addresses';
import { readIx } from '../../memory/ix-variables';
import { MAX_MOVE_TIME, meanToPeak, type Ramp } from '../cubic';
import { MAX_PROGRAM_ACCELERATION, MAX_PROGRAM_SPEED } from '../registers';
import type { SystemMotion } from '../state';
import type { Step } from './state';

/** Rounding must not make a ramp that just meets a limit look too short. */
const TOLERANCE = 1e-12;

/** The time that a straight move needs so that no motor exceeds Ix16. A limit of 0 is off. */
export function timeWithinSpeedLimits(card: Card, system: SystemMotion, step: Step): number {
  let { time } = step;
  for (const index of system.members) {
    const limit = readIx(card, index + 1, MAX_PROGRAM_SPEED);
    if (limit > 0) time = Math.max(time, Math.abs(step.travel[index]) / limit);
  }
  return Math.min(time, MAX_MOVE_TIME);
}

/**
 * The next blend time, from `blend` up, at which one motor's change of velocity is within `rate` times that time.
 * A blend that outgrows the move lengthens the move too, and so lowers its speed: the condition is then a quadratic.
 */
function blendForMotor(blend: number, moveTime: number, travel: number, velocity: number, rate: number): number {
  const change = travel / Math.max(moveTime, blend) - velocity;
  if (Math.abs(change) <= rate * blend * (1 + TOLERANCE)) return blend;
  if (blend < moveTime) return Math.min(Math.abs(change) / rate, moveTime);
  const sign = Math.sign(change);
  const discriminant = Math.max(velocity * velocity + 4 * rate * sign * travel, 0);
  return Math.max((Math.sqrt(discriminant) - sign * velocity) / (2 * rate), blend);
}

/** The shortest blend from the current move into `next`, or to a stop, at whose peak no motor exceeds Ix17. */
export function blendWithinAccelerationLimits(card: Card, system: SystemMotion, ramp: Ramp, next: Step | null): number {
  const { current } = system.feeder;
  let blend = ramp.time;
  // A longer blend can put a motor that was within its limit over it, but each motor can ask only three times.
  for (let pass = 0, before = 0; blend > before && blend < MAX_MOVE_TIME && pass < 3 * MOTORS; pass++) {
    before = blend;
    for (const index of system.members) {
      const rate = readIx(card, index + 1, MAX_PROGRAM_ACCELERATION) * meanToPeak(ramp);
      if (!(rate > 0)) continue;
      const velocity = current.travel[index] / current.time;
      blend = blendForMotor(blend, next?.time ?? MAX_MOVE_TIME, next?.travel[index] ?? 0, velocity, rate);
    }
  }
  return Math.max(Math.min(blend, MAX_MOVE_TIME), ramp.time);
}
