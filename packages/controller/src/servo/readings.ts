import type { Card } from '../card';
import {
  ACTUAL_POSITION,
  ACTUAL_VELOCITY,
  blockOffset,
  COMMANDED_POSITION,
  COMPENSATION,
  FOLLOWING_ERROR,
  MASTER_POSITION,
  MASTER_SETUP,
  POSITION_BIAS,
  SERVO_EXTENSION,
  servoOffset,
} from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { readD } from '../memory/words';
import { COUNT, OFFSET_MODE, unitsPerCount, VELOCITY_SCALE } from './registers';

/** What `P` reports, in counts. */
export function reportedPosition(card: Card, motor: number): number {
  const servo = servoOffset(motor);
  const hidden = (card.x[MASTER_SETUP + servo] & OFFSET_MODE) !== 0 ? readD(card, MASTER_POSITION + servo) : 0;
  const bias = readD(card, POSITION_BIAS + blockOffset(motor));
  return (correctedPosition(card, servo) + bias - hidden) / unitsPerCount(card, motor);
}

/** In counts; 0 in open loop. */
export function followingError(card: Card, motor: number): number {
  return readD(card, FOLLOWING_ERROR + blockOffset(motor)) / unitsPerCount(card, motor);
}

/** In counts per servo cycle. */
export function actualVelocity(card: Card, motor: number): number {
  const servo = servoOffset(motor);
  const scale = COUNT * (readIx(card, motor, VELOCITY_SCALE) || 1);
  return card.x[ACTUAL_VELOCITY + servo] / scale / cyclesPerUpdate(card, servo);
}

/** The commanded position, in counts, that would give no following error. */
export function actualInCommandFrame(card: Card, motor: number): number {
  const servo = servoOffset(motor);
  return (correctedPosition(card, servo) - readD(card, MASTER_POSITION + servo)) / unitsPerCount(card, motor);
}

// The rest take a motor's servo offset.

/** The actual position with compensation and backlash taken back out, in position units. */
export function correctedPosition(card: Card, servo: number): number {
  return readD(card, ACTUAL_POSITION + servo) - readD(card, COMPENSATION + servo);
}

/** The trajectory plus position following, in position units. */
export function netDesiredPosition(card: Card, servo: number): number {
  return readD(card, COMMANDED_POSITION + servo) + readD(card, MASTER_POSITION + servo);
}

/** Ix60 + 1. */
export function cyclesPerUpdate(card: Card, servo: number): number {
  return (card.y[SERVO_EXTENSION + servo] & 0xff) + 1;
}
