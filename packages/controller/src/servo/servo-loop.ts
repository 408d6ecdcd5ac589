import type { Card } from '../card';
import {
  ACTUAL_POSITION,
  ACTUAL_VELOCITY,
  AVERAGE_VELOCITY,
  blockOffset,
  FILTER_OUTPUT,
  FILTER_RESULT,
  MASTER_POSITION,
  MASTER_SCALE,
  MASTER_SETUP,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  MOTORS,
  POSITION_SETUP,
  servoOffset,
} from '../memory/addresses';
import {
  ABORT_DECELERATION,
  ACTIVATED,
  COMMUTATED,
  FOLLOWING_ENABLED,
  NEGATIVE_LIMIT,
  OPEN_LOOP,
  POSITIVE_LIMIT,
  STOPPED_ON_LIMIT,
} from '../memory/status-bits';
import { clamp, MAX_WORD, readD, roundHalfUp, wrap24, writeD } from '../memory/words';
import { runFilter } from './filter';
import { isEnabled, trackActualPosition } from './loop';
import { sendOutput, writeOutput } from './output-stage';
import { cyclesPerUpdate } from './readings';
import {
  ADDRESS_MASK,
  DAC_SHIFT,
  motorSetting,
  OUTPUT_ADDRESS,
  PREVIOUS_VELOCITY_READING,
  VELOCITY_ADDRESS,
  VELOCITY_SCALE,
} from './registers';
import { AVERAGE_SLOTS } from './state';

const INTERRUPT_PERIOD = 8;
/** The velocity is averaged over 80 real-time interrupts. */
const INTERRUPTS_PER_SLOT = 80 / AVERAGE_SLOTS;

/** For each activated motor: extends its feedback and its master, closes the loop and sends the output. */
export function runServoLoops(card: Card): void {
  const { x, hardware } = card;
  for (let motor = 1; motor <= MOTORS; motor++) {
    const servo = servoOffset(motor);
    const status = x[MOTOR_STATUS_1 + servo];
    if ((status & ACTIVATED) === 0) continue;
    const state = hardware.motors[motor - 1];
    extendPosition(card, servo);
    followMaster(card, motor, status);
    if (--state.skip < 0) {
      state.skip = cyclesPerUpdate(card, servo) - 1;
      measureVelocity(card, motor);
      if ((status & OPEN_LOOP) === 0) runFilter(card, motor);
    }
    if ((status & OPEN_LOOP) !== 0) trackActualPosition(card, motor);
    state.velocitySum += x[ACTUAL_VELOCITY + servo];

    const enabled = isEnabled(card, motor);
    x[FILTER_OUTPUT + servo] = enabled ? x[FILTER_RESULT + servo] : 0;
    if ((status & COMMUTATED) !== 0) continue;
    if (enabled) sendOutput(card, motor, x[FILTER_RESULT + servo] >> DAC_SHIFT);
    else writeOutput(card, motorSetting(card, motor, OUTPUT_ADDRESS) | 0, 0, 0);
  }
  if (++hardware.cyclesInSlot >= INTERRUPTS_PER_SLOT * (card.i[INTERRUPT_PERIOD] + 1)) averageVelocities(card);
}

/** Takes the present readings as the starting point, so that they count as no movement. */
export function startFromPresentReadings(card: Card, motor: number): void {
  const { x, y } = card;
  const servo = servoOffset(motor);
  y[MASTER_SETUP + servo] = x[x[POSITION_SETUP + servo] & ADDRESS_MASK];
  y[MASTER_SCALE + servo] = x[x[MASTER_SETUP + servo] & ADDRESS_MASK];
  y[PREVIOUS_VELOCITY_READING + servo] = x[motorSetting(card, motor, VELOCITY_ADDRESS) & ADDRESS_MASK];
}

function extendPosition(card: Card, servo: number): void {
  const { x, y } = card;
  const reading = x[x[POSITION_SETUP + servo] & ADDRESS_MASK];
  const change = wrap24(reading - y[MASTER_SETUP + servo]);
  if (change === 0) return;
  y[MASTER_SETUP + servo] = reading;
  writeD(card, ACTUAL_POSITION + servo, readD(card, ACTUAL_POSITION + servo) + change * y[POSITION_SETUP + servo]);
}

function followMaster(card: Card, motor: number, status: number): void {
  const { x, y } = card;
  const servo = servoOffset(motor);
  const reading = x[x[MASTER_SETUP + servo] & ADDRESS_MASK];
  const change = wrap24(reading - y[MASTER_SCALE + servo]);
  if (change === 0) return;
  y[MASTER_SCALE + servo] = reading;
  if ((status & FOLLOWING_ENABLED) === 0) return;
  const travel = change * x[MASTER_SCALE + servo];
  if ((status & (travel > 0 ? POSITIVE_LIMIT : NEGATIVE_LIMIT)) !== 0) {
    card.hardware.motors[motor - 1].heldBack = Math.sign(travel);
    return;
  }
  if ((status & ABORT_DECELERATION) === 0) y[MOTOR_STATUS_2 + blockOffset(motor)] &= ~STOPPED_ON_LIMIT;
  writeD(card, MASTER_POSITION + servo, readD(card, MASTER_POSITION + servo) + travel);
}

function measureVelocity(card: Card, motor: number): void {
  const { x, y } = card;
  const servo = servoOffset(motor);
  const reading = x[motorSetting(card, motor, VELOCITY_ADDRESS) & ADDRESS_MASK];
  const velocity = wrap24(reading - y[PREVIOUS_VELOCITY_READING + servo]) * motorSetting(card, motor, VELOCITY_SCALE);
  y[PREVIOUS_VELOCITY_READING + servo] = reading;
  x[ACTUAL_VELOCITY + servo] = clamp(velocity, -MAX_WORD - 1, MAX_WORD);
}

function averageVelocities(card: Card): void {
  const { hardware } = card;
  const slots = hardware.velocitySlots;
  for (let motor = 1; motor <= MOTORS; motor++) {
    const state = hardware.motors[motor - 1];
    const first = (motor - 1) * AVERAGE_SLOTS;
    slots[first + hardware.velocitySlot] = state.velocitySum / hardware.cyclesInSlot;
    state.velocitySum = 0;
    let sum = 0;
    for (let slot = 0; slot < AVERAGE_SLOTS; slot++) sum += slots[first + slot];
    card.y[AVERAGE_VELOCITY + blockOffset(motor)] = wrap24(roundHalfUp(sum / AVERAGE_SLOTS));
  }
  hardware.velocitySlot = (hardware.velocitySlot + 1) % AVERAGE_SLOTS;
  hardware.cyclesInSlot = 0;
}
