import type { Card } from '../card';
import { logEvent } from '../events';
import {
  ACTUAL_POSITION,
  blockOffset,
  COMMANDED_POSITION,
  COMPENSATION,
  FILTER_OUTPUT,
  FILTER_RESULT,
  FOLLOWING_ERROR,
  INTEGRATED_ERROR,
  MASTER_POSITION,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  PREVIOUS_DESIRED_POSITION,
  servoOffset,
} from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import {
  ACTIVATED,
  AMPLIFIER_ENABLED,
  AMPLIFIER_FAULT,
  COMMUTATED,
  DESIRED_VELOCITY_ZERO,
  FATAL_FOLLOWING_ERROR,
  I2T_FAULT,
  IN_POSITION,
  INTEGRATED_ERROR_FAULT,
  OPEN_LOOP,
  STOPPED_ON_LIMIT,
  WARNING_FOLLOWING_ERROR,
} from '../memory/status-bits';
import { readD, roundHalfUp, setBits, writeD } from '../memory/words';
import { followEnableState, zeroOutputs } from './output-stage';
import { correctedPosition } from './readings';
import { DAC_SHIFT, SLIP_GAIN } from './registers';

const FAULTS = AMPLIFIER_FAULT | I2T_FAULT | FATAL_FOLLOWING_ERROR | INTEGRATED_ERROR_FAULT | WARNING_FOLLOWING_ERROR;

export function isActivated(card: Card, motor: number): boolean {
  return (card.x[MOTOR_STATUS_1 + servoOffset(motor)] & ACTIVATED) !== 0;
}

/** A deactivated motor ignores commands to move, which a real card does in silence. */
export function checkActivated(card: Card, motor: number): boolean {
  if (isActivated(card, motor)) return true;
  const message = `Motor ${motor} ignored a command because it is not activated. Set I${motor}00=1 first.`;
  logEvent(card, { kind: 'warning', motor, message });
  return false;
}

export function isLoopClosed(card: Card, motor: number): boolean {
  return (card.x[MOTOR_STATUS_1 + servoOffset(motor)] & OPEN_LOOP) === 0;
}

/** True in open and closed loop; false when killed. */
export function isEnabled(card: Card, motor: number): boolean {
  return (card.y[MOTOR_STATUS_2 + blockOffset(motor)] & AMPLIFIER_ENABLED) !== 0;
}

/** Enables the motor and holds it where it is. If it cannot, it stays as it is and an event says why. */
export function closeLoop(card: Card, motor: number): boolean {
  if (!checkActivated(card, motor)) return false;
  if (isLoopClosed(card, motor) && isEnabled(card, motor)) return true;
  const obstacle = phasingObstacle(card, motor);
  if (obstacle) {
    logEvent(card, { kind: 'warning', motor, message: `Motor ${motor} did not close its loop: ${obstacle}.` });
    return false;
  }
  enterOpenLoop(card, motor, 0, true);
  const status = MOTOR_STATUS_1 + servoOffset(motor);
  card.x[status] = (card.x[status] & ~OPEN_LOOP) | DESIRED_VELOCITY_ZERO;
  return true;
}

/** Enables the motor with a fixed output, in DAC bits. */
export function openLoop(card: Card, motor: number, output: number): void {
  enterOpenLoop(card, motor, output, true);
  setBits(card.y, MOTOR_STATUS_2 + blockOffset(motor), STOPPED_ON_LIMIT, false);
}

/** Opens the loop, zeroes the output and turns off the amplifier. The caller deals with the trajectory. */
export function disableMotor(card: Card, motor: number): void {
  // A motor that was off may share its DAC with one that is not.
  if (isEnabled(card, motor)) zeroOutputs(card, motor);
  enterOpenLoop(card, motor, 0, false);
}

/**
 * Moves motor zero forward by so many position units without moving the motor. What following and the
 * leadscrew tables had added belonged to the old zero, so both start again from nothing.
 */
export function shiftMotorZero(card: Card, motor: number, positionUnits: number): void {
  const servo = servoOffset(motor);
  const state = card.hardware.motors[motor - 1];
  const shift = roundHalfUp(positionUnits);
  const netShift = shift + readD(card, MASTER_POSITION + servo);
  addTo(card, COMMANDED_POSITION + servo, -shift);
  addTo(card, PREVIOUS_DESIRED_POSITION + servo, -netShift);
  addTo(card, ACTUAL_POSITION + servo, -netShift - state.tableCorrection);
  addTo(card, COMPENSATION + servo, -state.tableCorrection);
  writeD(card, MASTER_POSITION + servo, 0);
  state.tableCorrection = 0;
  state.turningPoint -= netShift;
}

/** Keeps the commanded position on the actual one while the loop is open, so that it closes with no jump. */
export function trackActualPosition(card: Card, motor: number): void {
  const servo = servoOffset(motor);
  const position = correctedPosition(card, servo);
  writeD(card, COMMANDED_POSITION + servo, position - readD(card, MASTER_POSITION + servo));
  writeD(card, PREVIOUS_DESIRED_POSITION + servo, position);
  writeD(card, FOLLOWING_ERROR + blockOffset(motor), 0);
}

function enterOpenLoop(card: Card, motor: number, output: number, enabled: boolean): void {
  const { x, y } = card;
  const servo = servoOffset(motor);
  const status2 = MOTOR_STATUS_2 + blockOffset(motor);
  x[MOTOR_STATUS_1 + servo] = (x[MOTOR_STATUS_1 + servo] | OPEN_LOOP) & ~DESIRED_VELOCITY_ZERO;
  setBits(y, status2, enabled ? FAULTS | IN_POSITION : IN_POSITION, false);
  setBits(y, status2, AMPLIFIER_ENABLED, enabled);
  followEnableState(card, motor);
  x[FILTER_RESULT + servo] = x[FILTER_OUTPUT + servo] = output << DAC_SHIFT;
  writeD(card, INTEGRATED_ERROR + servo, 0);
  trackActualPosition(card, motor);

  const state = card.hardware.motors[motor - 1];
  state.desiredVelocity = state.notchIn1 = state.notchIn2 = state.notchOut1 = state.notchOut2 = 0;
  state.integratorFull = false;
  state.scansInPosition = 0;
  state.turningPoint = readD(card, PREVIOUS_DESIRED_POSITION + servo);
  state.search.method = 'none';
}

function phasingObstacle(card: Card, motor: number): string | undefined {
  if ((card.x[MOTOR_STATUS_1 + servoOffset(motor)] & COMMUTATED) === 0) return undefined;
  const { phased, search } = card.hardware.motors[motor - 1];
  if (search.method !== 'none') return 'its phasing search has not finished';
  if (phased || readIx(card, motor, SLIP_GAIN) !== 0) return undefined;
  return `the card commutates it and has no phase reference. Send #${motor}$ first`;
}

function addTo(card: Card, address: number, amount: number): void {
  writeD(card, address, readD(card, address) + amount);
}
