import type { Card } from '../card';
import { blockOffset, COMPENSATION, MOTOR_STATUS_2, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { BACKLASH_DIRECTION } from '../memory/status-bits';
import { clamp, readD, roundHalfUp, writeD } from '../memory/words';
import { netDesiredPosition } from '../servo/readings';
import { BACKLASH_RATE, BACKLASH_SIZE, unitsPerCount, unitsPerSixteenth } from '../servo/registers';
import { lookUp, TABLES_ENABLED } from './compensation';

/** I99. */
const HYSTERESIS = 99;

/** Notices reversals of a closed-loop motor, and moves the active backlash by so many background scans' worth. */
export function takeUpBacklash(card: Card, motor: number, scans: number): void {
  const state = card.hardware.motors[motor - 1];
  const servo = servoOffset(motor);
  const status = MOTOR_STATUS_2 + blockOffset(motor);
  const position = netDesiredPosition(card, servo);
  const table = card.i[TABLES_ENABLED] !== 0 ? card.buffers.blcomp[motor - 1] : null;
  const size = readIx(card, motor, BACKLASH_SIZE);
  const sixteenth = unitsPerSixteenth(card, motor);

  const wasNegative = (card.y[status] & BACKLASH_DIRECTION) !== 0;
  const retreat = wasNegative ? position - state.turningPoint : state.turningPoint - position;
  const reversed = retreat > card.i[HYSTERESIS] * sixteenth;
  if (reversed || retreat < 0) state.turningPoint = position;
  if (reversed) card.y[status] ^= BACKLASH_DIRECTION;

  const fromTable = table === null ? 0 : lookUp(card, table, position / unitsPerCount(card, motor));
  const goal = wasNegative === reversed ? 0 : roundHalfUp((size + fromTable) * sixteenth);
  const largest = Math.abs(readIx(card, motor, BACKLASH_RATE) * sixteenth * scans);
  const step = clamp(goal - state.backlash, -largest, largest);
  if (step === 0) return;
  state.backlash += step;
  writeD(card, COMPENSATION + servo, readD(card, COMPENSATION + servo) - step);
}
