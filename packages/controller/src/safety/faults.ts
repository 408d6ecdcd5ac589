import type { Card } from '../card';
import { FAULT_INPUT } from '../feedback/channel';
import { FILTER_OUTPUT, INTEGRATED_ERROR, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import {
  AMPLIFIER_FAULT,
  FATAL_FOLLOWING_ERROR,
  I2T_FAULT,
  INTEGRATED_ERROR_FAULT,
  WARNING_FOLLOWING_ERROR,
} from '../memory/status-bits';
import { readD } from '../memory/words';
import { isEnabled } from '../servo/loop';
import { followingError } from '../servo/readings';
import {
  CONTINUOUS_CURRENT,
  DAC_SHIFT,
  FATAL_ERROR_LIMIT,
  FAULT_IGNORED,
  FAULT_IS_HIGH,
  FLAG_ADDRESS,
  INTEGRATED_CURRENT_LIMIT,
  INTEGRATION_LIMIT,
  MAGNETIZATION_CURRENT,
} from '../servo/registers';
import { quantity, tenths, trip } from './trip';

const FULL_SCALE_SQUARED = 2 ** 30;

/** `mode` is a motor's Ix25, and `flags` the word that it points to. */
export function hasAmplifierFault(mode: number, flags: number): boolean {
  return (mode & FAULT_IGNORED) === 0 && ((flags & FAULT_INPUT) !== 0) === ((mode & FAULT_IS_HIGH) !== 0);
}

export function tripOnAmplifierFault(card: Card, motor: number): void {
  const high = (readIx(card, motor, FLAG_ADDRESS) & FAULT_IS_HIGH) !== 0;
  const cause = `had an amplifier fault: its FAULT input is ${high ? 'high' : 'low'}, which bit 23 of I${motor}25 takes for a fault`;
  trip(card, motor, { bits: AMPLIFIER_FAULT, cause, value: high ? 1 : 0 });
}

export function tripOnFollowingError(card: Card, motor: number): void {
  const value = followingError(card, motor);
  const limit = readIx(card, motor, FATAL_ERROR_LIMIT) / 16;
  // Rounding must not bring the figure back inside the limit.
  const shown = Math.abs(tenths(value)) > limit ? tenths(value) : (Math.sign(value) * Math.floor(10 * limit + 1)) / 10;
  const cause =
    `had a fatal following error of ${quantity(shown, 'count')}, ` +
    `beyond its limit of ${quantity(limit, 'count')} (I${motor}11)`;
  trip(card, motor, { bits: FATAL_FOLLOWING_ERROR | WARNING_FOLLOWING_ERROR, cause, value, limit });
}

export function tripOnIntegratedError(card: Card, motor: number): void {
  const limit = Math.abs(readIx(card, motor, INTEGRATION_LIMIT)) / 16;
  const value = readD(card, INTEGRATED_ERROR + servoOffset(motor)) < 0 ? -limit : limit;
  const cause =
    `had an integrated following error: the integrator reached its limit of ${quantity(limit, 'count')} (I${motor}63) ` +
    `with a following error of ${quantity(tenths(followingError(card, motor)), 'count')}`;
  trip(card, motor, { bits: FATAL_FOLLOWING_ERROR | INTEGRATED_ERROR_FAULT, cause, value, limit });
}

/** I²T: sums the square of the current, less that of the continuous limit, over the cycles since the last check. */
export function checkHeating(card: Card, motor: number, cycles: number): void {
  const state = card.hardware.motors[motor - 1];
  const limit = readIx(card, motor, INTEGRATED_CURRENT_LIMIT);
  const torque = card.x[FILTER_OUTPUT + servoOffset(motor)] >> DAC_SHIFT;
  const field = isEnabled(card, motor) ? readIx(card, motor, MAGNETIZATION_CURRENT) : 0;
  const continuous = readIx(card, motor, CONTINUOUS_CURRENT);
  const rise = (cycles * (torque * torque + field * field - continuous * continuous)) / FULL_SCALE_SQUARED;
  const value = Math.max(0, state.heat + rise);
  state.heat = Math.min(value, limit);
  if (value <= limit || !isEnabled(card, motor)) return;
  const cause =
    `had an I²T fault: an output of ${quantity(torque, 'bit')}, ` +
    `against a continuous limit of ${continuous} (I${motor}57), ` +
    `took the sum to ${tenths(value)}, beyond its limit of ${limit} (I${motor}58)`;
  trip(card, motor, { bits: AMPLIFIER_FAULT | I2T_FAULT, cause, value, limit });
}
