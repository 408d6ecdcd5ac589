import type { Card } from '../card';
import { driveDacs } from '../io/outputs';
import {
  ACTUAL_VELOCITY,
  FILTER_RESULT,
  MOTOR_STATUS_1,
  MOTORS,
  PHASE_POSITION,
  servoOffset,
} from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { ACTIVATED, COMMUTATED } from '../memory/status-bits';
import { wrap24 } from '../memory/words';
import { isEnabled } from '../servo/loop';
import { SIGN_AND_MAGNITUDE, zeroOutputs } from '../servo/output-stage';
import { cyclesPerUpdate } from '../servo/readings';
import {
  COMMUTATION_CYCLES,
  DAC_SHIFT,
  MAGNETIZATION_CURRENT,
  OUTPUT_ADDRESS,
  PHASE_ADVANCE,
  PHASE_ADVANCE_GAIN,
  SLIP_GAIN,
} from '../servo/registers';
import { sendPhaseCurrents, toSteps } from './phase-outputs';
import { phaseCycleLength, readPhase, takePhaseCounts, writePhase } from './phase-position';
import { continuePhaseSearch } from './phase-search';

const SLIP_UNITY = 2 ** 38;
const ADVANCE_UNITY = 2 ** 23;
/** Ix02, for a commutated motor: the servo output only turns the field. */
const MICROSTEPPING = SIGN_AND_MAGNITUDE;

export function commutatedMotors(card: Card): number {
  let count = 0;
  for (let motor = 1; motor <= MOTORS; motor++) if (isCommutated(card, motor)) count++;
  return count;
}

/** The phase interrupt: turns each commutated motor's servo output into two phase currents. */
export function phaseCycle(card: Card): void {
  for (let motor = 1; motor <= MOTORS; motor++) if (isCommutated(card, motor)) commutate(card, motor);
  driveDacs(card);
}

export function isCommutated(card: Card, motor: number): boolean {
  const status = card.x[MOTOR_STATUS_1 + servoOffset(motor)];
  return (status & COMMUTATED) !== 0 && (status & ACTIVATED) !== 0;
}

function commutate(card: Card, motor: number): void {
  const { x } = card;
  const servo = servoOffset(motor);
  const state = card.hardware.motors[motor - 1];
  // A program that writes the phase position has made its own phase reference.
  if (x[PHASE_POSITION + servo] !== state.lastPhase) state.phased = true;

  const enabled = isEnabled(card, motor);
  const torque = enabled ? x[FILTER_RESULT + servo] >> DAC_SHIFT : 0;
  const length = phaseCycleLength(card, motor);
  const counts = takePhaseCounts(card, motor);
  const slip = ((readIx(card, motor, SLIP_GAIN) * torque) / SLIP_UNITY) * length;
  const position = readPhase(card, motor) + counts * readIx(card, motor, COMMUTATION_CYCLES) + slip;
  writePhase(card, motor, position);

  if (!enabled) zeroOutputs(card, motor);
  else if (state.search.method !== 'none') continuePhaseSearch(card, motor, counts);
  else {
    const gain = readIx(card, motor, PHASE_ADVANCE_GAIN);
    const advance = gain === 0 ? 0 : (gain * x[ACTUAL_VELOCITY + servo]) / ADVANCE_UNITY / cyclesPerUpdate(card, servo);
    const microstepping = (readIx(card, motor, OUTPUT_ADDRESS) & MICROSTEPPING) !== 0;
    const field = readIx(card, motor, MAGNETIZATION_CURRENT) | 0;
    x[PHASE_ADVANCE + servo] = wrap24(advance);
    sendPhaseCurrents(card, motor, toSteps((position + advance) / length), microstepping ? 0 : torque, field);
  }
}
