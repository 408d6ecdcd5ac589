import type { Card } from '../card';
import {
  MASTER_POSITION,
  MASTER_SETUP,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  SYSTEM_STATUS_1,
  SYSTEM_STATUS_2,
} from '../memory/addresses';
import { readD, setBits } from '../memory/words';
import { OFFSET_MODE, unitsPerCount } from '../servo/registers';
import type { MotorMotion } from './motor/state';
import type { SystemMotion } from './state';

// Global I-variables.
export const INTERRUPT_PERIOD = 8;
export const SERVO_PERIOD = 10;
export const PROGRAM_START_DELAY = 11;
export const JOG_CALCULATION_TIME = 12;
export const SEGMENTATION_TIME = 13;
export const AUTO_POSITION_MATCH = 14;
export const RAPID_AT_MAX_SPEED = 50;
export const PROGRAM_HOLD_SLEW = 52;
export const STEP_BY_LINE = 53;
export const CORNER_BREAK = 89;
export const MINIMUM_ARC_ANGLE = 90;

// The last two digits of a motor's I-variables.
export const ABORT_RATE = 15;
export const MAX_PROGRAM_SPEED = 16;
export const MAX_PROGRAM_ACCELERATION = 17;
export const MAX_JOG_ACCELERATION = 19;
export const JOG_ACCELERATION_TIME = 20;
export const JOG_S_CURVE_TIME = 21;
export const JOG_SPEED = 22;
export const HOME_SPEED = 23;
export const ROLLOVER_RANGE = 27;

// The same for a coordinate system.
export const ACCELERATION_TIME = 87;
export const S_CURVE_TIME = 88;
export const FEEDRATE = 89;
export const FEEDRATE_TIME_UNIT = 90;
export const BLEND_DISABLE = 92;
export const TIME_BASE_SLEW = 94;
export const FEED_HOLD_SLEW = 95;
export const CIRCLE_ERROR_LIMIT = 96;
export const MAX_FEEDRATE = 98;

/** I10 and the time bases count in these milliseconds. */
export const TIME_BASE_UNIT = 1 / 2 ** 23;
/** The size that a position register cannot hold. */
export const POSITION_RANGE = 2 ** 47;

/** The counts, either way from zero, that a position register cannot hold. */
export function positionReach(card: Card, motor: MotorMotion): number {
  return POSITION_RANGE / unitsPerCount(card, motor.number);
}

/** A position register of the motor, in counts. */
export function readCounts(card: Card, motor: MotorMotion, address: number): number {
  return readD(card, address) / unitsPerCount(card, motor.number);
}

/** The position following that a move to a stated position must take back, in counts: none in offset mode. */
export function visibleFollowing(card: Card, motor: MotorMotion): number {
  return card.x[MASTER_SETUP + motor.servo] & OFFSET_MODE ? 0 : readCounts(card, motor, MASTER_POSITION + motor.servo);
}

export function hasMotorBits1(card: Card, motor: MotorMotion, mask: number): boolean {
  return (card.x[MOTOR_STATUS_1 + motor.servo] & mask) !== 0;
}

export function setMotorBits1(card: Card, motor: MotorMotion, mask: number, on: boolean): void {
  setBits(card.x, MOTOR_STATUS_1 + motor.servo, mask, on);
}

export function setMotorBits2(card: Card, motor: MotorMotion, mask: number, on: boolean): void {
  setBits(card.y, MOTOR_STATUS_2 + motor.block, mask, on);
}

/** Sets or clears bits in the first status word of each motor of a system. */
export function setMemberBits(card: Card, system: SystemMotion, mask: number, on: boolean): void {
  for (const index of system.members) setMotorBits1(card, card.motion.motors[index], mask, on);
}

export function hasSystemBits1(card: Card, system: SystemMotion, mask: number): boolean {
  return (card.x[SYSTEM_STATUS_1 + system.block] & mask) !== 0;
}

export function setSystemBits1(card: Card, system: SystemMotion, mask: number, on: boolean): void {
  setBits(card.x, SYSTEM_STATUS_1 + system.block, mask, on);
}

export function hasSystemBits2(card: Card, system: SystemMotion, mask: number): boolean {
  return (card.y[SYSTEM_STATUS_2 + system.block] & mask) !== 0;
}

export function setSystemBits2(card: Card, system: SystemMotion, mask: number, on: boolean): void {
  setBits(card.y, SYSTEM_STATUS_2 + system.block, mask, on);
}

/** Makes the bits of `mask` in the second status word equal to `bits`. */
export function replaceSystemBits2(card: Card, system: SystemMotion, mask: number, bits: number): void {
  setSystemBits2(card, system, mask, false);
  setSystemBits2(card, system, bits, true);
}
