import type { Card } from '../card';
import { POSITION_SETUP, servoOffset } from '../memory/addresses';

export const ADDRESS_MASK = 0xffff;

/** Converted positions have five fraction bits. */
export const FRACTION_BITS = 5;
export const COUNT = 1 << FRACTION_BITS;

/** A DAC or A/D value fills the top 16 bits of its word. */
export const DAC_SHIFT = 8;
export const MAX_DAC = 32767;

// Working registers in a motor's servo block.
/** In Y. */
export const PREVIOUS_VELOCITY_READING = 0x0031;
/** In Y. */
export const PREVIOUS_PHASE_READING = 0x003f;
/** In X. */
export const PHASE_ADVANCE = 0x0042;

// Motor I-variables: add 100 times the motor's number.
export const ACTIVATE = 0;
export const COMMUTATE = 1;
export const OUTPUT_ADDRESS = 2;
export const POSITION_ADDRESS = 3;
export const VELOCITY_ADDRESS = 4;
export const MASTER_ADDRESS = 5;
export const VELOCITY_SCALE = 9;
export const ABSOLUTE_ADDRESS = 10;
export const FATAL_ERROR_LIMIT = 11;
export const WARNING_ERROR_LIMIT = 12;
export const POSITIVE_SOFT_LIMIT = 13;
export const NEGATIVE_SOFT_LIMIT = 14;
export const FLAG_ADDRESS = 25;
export const HOME_OFFSET = 26;
export const IN_POSITION_BAND = 28;
export const OUTPUT_BIAS = 29;
export const PROPORTIONAL_GAIN = 30;
export const DERIVATIVE_GAIN = 31;
export const VELOCITY_FEEDFORWARD = 32;
export const INTEGRAL_GAIN = 33;
export const ACCELERATION_FEEDFORWARD = 35;
export const NOTCH_N1 = 36;
export const NOTCH_N2 = 37;
export const NOTCH_D1 = 38;
export const NOTCH_D2 = 39;
export const CONTINUOUS_CURRENT = 57;
export const INTEGRATED_CURRENT_LIMIT = 58;
export const USER_ALGORITHM = 59;
export const INTEGRATION_LIMIT = 63;
export const DEADBAND_GAIN = 64;
export const DEADBAND_SIZE = 65;
export const BIG_STEP_LIMIT = 67;
export const FRICTION_FEEDFORWARD = 68;
export const OUTPUT_LIMIT = 69;
export const COMMUTATION_CYCLES = 70;
export const COMMUTATION_COUNTS = 71;
export const PHASE_ANGLE = 72;
export const SEARCH_OUTPUT = 73;
export const SEARCH_TIME = 74;
export const PHASE_OFFSET = 75;
export const PHASE_ADVANCE_GAIN = 76;
export const MAGNETIZATION_CURRENT = 77;
export const SLIP_GAIN = 78;
export const SECOND_BIAS = 79;
export const POWER_UP_MODE = 80;
export const ABSOLUTE_PHASE_ADDRESS = 81;
export const PHASE_ADDRESS = 83;
export const BACKLASH_RATE = 85;
export const BACKLASH_SIZE = 86;

/** Ix05: following is hidden from the reported position. */
export const OFFSET_MODE = 1 << 16;

// Modes of Ix25.
export const ENABLE_LINE_UNUSED = 1 << 16;
export const LIMITS_IGNORED = 1 << 17;
export const FLAGS_OVER_MACRO = 1 << 18;
export const FAULT_IGNORED = 1 << 20;
export const KILL_SYSTEM_ONLY = 1 << 21;
export const KILL_MOTOR_ONLY = 1 << 22;
export const FAULT_IS_HIGH = 1 << 23;

/** Ix08, which is 0 only by mistake. Position registers then stay at 0, and dividing by 1 reports just that. */
export function unitsPerCount(card: Card, motor: number): number {
  return COUNT * (card.y[POSITION_SETUP + servoOffset(motor)] || 1);
}

/** Position units in the 1/16 count that limits and table entries are given in. */
export function unitsPerSixteenth(card: Card, motor: number): number {
  return unitsPerCount(card, motor) / 16;
}
