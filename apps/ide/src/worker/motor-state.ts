import {
  AMPLIFIER_ENABLED,
  AMPLIFIER_FAULT,
  blockOffset,
  type Card,
  DESIRED_VELOCITY_ZERO,
  FATAL_FOLLOWING_ERROR,
  HOME_SEARCH,
  I2T_FAULT,
  IN_POSITION,
  INTEGRATED_ERROR_FAULT,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  NEGATIVE_LIMIT,
  OPEN_LOOP,
  PHASING_ERROR,
  POSITIVE_LIMIT,
  servoOffset,
} from '@pmac/controller';
import type { Tone } from '../kit/status';

export interface MotorState {
  readonly tone: Tone;
  readonly text: string;
}

/** In the second status word. The particular causes come first, because they set the general bits too. */
const FAULTS = [
  [INTEGRATED_ERROR_FAULT, 'Integrated error'],
  [I2T_FAULT, 'I²T fault'],
  [FATAL_FOLLOWING_ERROR, 'Fatal following error'],
  [AMPLIFIER_FAULT, 'Amplifier fault'],
  [PHASING_ERROR, 'Not phased'],
] as const;

/** The one thing in a motor's status that matters most. */
export function motorState(card: Card, motor: number): MotorState {
  const first = card.x[MOTOR_STATUS_1 + servoOffset(motor)];
  const second = card.y[MOTOR_STATUS_2 + blockOffset(motor)];
  const fault = FAULTS.find(([bit]) => second & bit);
  if (fault) return { tone: 'fault', text: fault[1] };
  if (first & POSITIVE_LIMIT)
    return { tone: 'warning', text: first & NEGATIVE_LIMIT ? 'On both limits' : 'On + limit' };
  if (first & NEGATIVE_LIMIT) return { tone: 'warning', text: 'On − limit' };
  if (first & OPEN_LOOP) {
    return second & AMPLIFIER_ENABLED ? { tone: 'warning', text: 'Open loop' } : { tone: 'idle', text: 'Killed' };
  }
  if (first & HOME_SEARCH) return { tone: 'busy', text: 'Homing' };
  if (!(first & DESIRED_VELOCITY_ZERO)) return { tone: 'busy', text: 'Moving' };
  return second & IN_POSITION ? { tone: 'good', text: 'In position' } : { tone: 'idle', text: 'Holding' };
}
