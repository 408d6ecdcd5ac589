import type { Card } from '../card';
import {
  ACTUAL_VELOCITY,
  blockOffset,
  FILTER_RESULT,
  FOLLOWING_ERROR,
  INTEGRATED_ERROR,
  MOTOR_STATUS_1,
  POSITION_SETUP,
  PREVIOUS_DESIRED_POSITION,
  servoOffset,
} from '../memory/addresses';
import { INTEGRATION_MODE } from '../memory/status-bits';
import { clamp, readD, WORD, writeD } from '../memory/words';
import { correctedPosition, netDesiredPosition } from './readings';
import {
  ACCELERATION_FEEDFORWARD,
  BIG_STEP_LIMIT,
  DAC_SHIFT,
  DEADBAND_GAIN,
  DEADBAND_SIZE,
  DERIVATIVE_GAIN,
  FRICTION_FEEDFORWARD,
  INTEGRAL_GAIN,
  INTEGRATION_LIMIT,
  NOTCH_D1,
  NOTCH_D2,
  NOTCH_N1,
  NOTCH_N2,
  OUTPUT_LIMIT,
  PROPORTIONAL_GAIN,
  VELOCITY_FEEDFORWARD,
} from './registers';

const VELOCITY_GAIN_UNITY = 128;
const INTEGRAL_GAIN_UNITY = 2 ** 23;
const DEADBAND_GAIN_UNITY = 16;
const LARGEST_SUM = 2 ** 47 - 1;
/** An unstable notch saturates here, in DAC bits, instead of overflowing. */
const LARGEST_NOTCH_OUTPUT = 2 ** 31;

/**
 * One update of the PID filter, from the position registers to the filter result. Positions are in position
 * units, which already hold the factor 32 * Ix08, so the law reads:
 *
 *     out = Ix30 / 2^24 * (FE + (Ix32*CV + Ix35*CA - Ix31*AV) / 128 + Ix33*IE / 2^23)
 */
export function runFilter(card: Card, motor: number): void {
  const { x, y, i } = card;
  const state = card.hardware.motors[motor - 1];
  const servo = servoOffset(motor);
  const ix = 100 * motor;
  const sixteenth = 2 * y[POSITION_SETUP + servo];

  const desired = netDesiredPosition(card, servo);
  const velocity = desired - readD(card, PREVIOUS_DESIRED_POSITION + servo);
  const acceleration = velocity - state.desiredVelocity;
  let error = desired - correctedPosition(card, servo);
  state.desiredVelocity = velocity;
  writeD(card, PREVIOUS_DESIRED_POSITION + servo, desired);
  writeD(card, FOLLOWING_ERROR + blockOffset(motor), error);

  if (i[ix + DEADBAND_GAIN] !== 0) {
    const band = i[ix + DEADBAND_SIZE] * sixteenth;
    error += (clamp(error, -band, band) * i[ix + DEADBAND_GAIN]) / DEADBAND_GAIN_UNITY;
  }
  const bigStep = i[ix + BIG_STEP_LIMIT] * sixteenth;
  error = error > bigStep ? bigStep : error < -bigStep ? -bigStep : error;

  const sum = readD(card, INTEGRATED_ERROR + servo);
  const integralGain = i[ix + INTEGRAL_GAIN] / INTEGRAL_GAIN_UNITY;
  const damping =
    i[ix + VELOCITY_FEEDFORWARD] * velocity +
    i[ix + ACCELERATION_FEEDFORWARD] * acceleration -
    i[ix + DERIVATIVE_GAIN] * x[ACTUAL_VELOCITY + servo];
  const pid = (i[ix + PROPORTIONAL_GAIN] / WORD) * (error + damping / VELOCITY_GAIN_UNITY + integralGain * sum);

  let output =
    pid +
    i[ix + NOTCH_N1] * state.notchIn1 +
    i[ix + NOTCH_N2] * state.notchIn2 -
    i[ix + NOTCH_D1] * state.notchOut1 -
    i[ix + NOTCH_D2] * state.notchOut2;
  if (Math.abs(output) > LARGEST_NOTCH_OUTPUT) output = Math.sign(output) * LARGEST_NOTCH_OUTPUT;
  state.notchIn2 = state.notchIn1;
  state.notchIn1 = pid;
  state.notchOut2 = state.notchOut1;
  state.notchOut1 = output;

  output += state.torqueCorrection;
  if (velocity !== 0) output += velocity > 0 ? i[ix + FRICTION_FEEDFORWARD] : -i[ix + FRICTION_FEEDFORWARD];
  const limit = i[ix + OUTPUT_LIMIT];
  const saturated = Math.abs(output) >= limit;
  if (saturated) output = output > 0 ? limit : -limit;
  x[FILTER_RESULT + servo] = Math.floor(output + 0.5) << DAC_SHIFT;

  if (integralGain === 0) {
    if (sum !== 0) writeD(card, INTEGRATED_ERROR + servo, 0);
    return;
  }
  const paused = saturated || (velocity !== 0 && (x[MOTOR_STATUS_1 + servo] & INTEGRATION_MODE) !== 0);
  const largest = Math.min(Math.abs(i[ix + INTEGRATION_LIMIT] * sixteenth) / integralGain, LARGEST_SUM);
  let next = paused ? sum : sum + error;
  if (Math.abs(next) >= largest) {
    next = next > 0 ? largest : -largest;
    state.integratorFull = i[ix + INTEGRATION_LIMIT] < 0;
  }
  writeD(card, INTEGRATED_ERROR + servo, Math.trunc(next));
}
