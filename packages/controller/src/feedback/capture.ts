import type { Card } from '../card';
import {
  blockOffset,
  HOME_CAPTURE,
  MASTER_SETUP,
  MOTOR_STATUS_2,
  POSITION_SETUP,
  servoOffset,
} from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { WARNING_FOLLOWING_ERROR } from '../memory/status-bits';
import { wrap24 } from '../memory/words';
import { actualInCommandFrame } from '../servo/readings';
import { ADDRESS_MASK, COUNT, FLAG_ADDRESS, FRACTION_BITS } from '../servo/registers';
import { CAPTURE, CAPTURED, COUNTER } from './channel';

// Modes of Ix03.
const SOFTWARE_CAPTURE = 1 << 16;
const TRIGGER_ON_ERROR = 1 << 17;
const TEN_FRACTION_BITS = 1 << 18;

/** Reads the capture register of the channel at `base`, which lets it capture again. */
export function takeCapture(card: Card, base: number): number {
  card.x[base] &= ~CAPTURED;
  return card.x[(base + CAPTURE) & ADDRESS_MASK];
}

/** Forgets any earlier capture, at the start of a move that looks for a trigger. */
export function armTrigger(card: Card, motor: number): void {
  takeCapture(card, flagAddress(card, motor));
  card.hardware.motors[motor - 1].capturedCount = null;
}

/** Where the trigger came, as a commanded position in counts, or null if it has not come. */
export function takeTrigger(card: Card, motor: number): number | null {
  const servo = servoOffset(motor);
  const mode = card.x[POSITION_SETUP + servo];
  const flags = flagAddress(card, motor);
  const onError = (mode & TRIGGER_ON_ERROR) !== 0;
  const found = onError
    ? card.y[MOTOR_STATUS_2 + blockOffset(motor)] & WARNING_FOLLOWING_ERROR
    : card.x[flags] & CAPTURED;
  if (found === 0) return null;

  const state = card.hardware.motors[motor - 1];
  const captured = takeCapture(card, flags);
  if (onError || (mode & SOFTWARE_CAPTURE) !== 0) {
    state.capturedCount = sensorCount(card, motor);
    return actualInCommandFrame(card, motor);
  }
  // The actual position goes with the last feedback reading, so the trigger lies this far from it.
  const bits = (mode & TEN_FRACTION_BITS) !== 0 ? 10 : FRACTION_BITS;
  state.capturedCount = captured;
  return actualInCommandFrame(card, motor) + wrap24((captured << bits) - card.y[MASTER_SETUP + servo]) / COUNT;
}

/** Stores the encoder's count at home: at the trigger just taken or, with none, where the motor stands. */
export function recordHomeCapture(card: Card, motor: number, atTrigger = true): void {
  const state = card.hardware.motors[motor - 1];
  card.y[HOME_CAPTURE + blockOffset(motor)] = (atTrigger ? state.capturedCount : null) ?? sensorCount(card, motor);
  state.capturedCount = null;
}

/** The counter of the motor's flag channel, unless Ix03 says that its feedback comes from elsewhere. */
export function sensorCount(card: Card, motor: number): number {
  const servo = servoOffset(motor);
  const counter = card.x[(flagAddress(card, motor) + COUNTER) & ADDRESS_MASK];
  if ((card.x[POSITION_SETUP + servo] & SOFTWARE_CAPTURE) === 0) return counter;
  // A reading has only 19 bits of whole counts; the counter gives the rest if it is the same sensor.
  return wrap24(counter + (wrap24(card.y[MASTER_SETUP + servo] - (counter << FRACTION_BITS)) >> FRACTION_BITS));
}

function flagAddress(card: Card, motor: number): number {
  return readIx(card, motor, FLAG_ADDRESS) & ADDRESS_MASK;
}
