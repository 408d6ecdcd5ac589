import type { Card } from '../card';
import { channelAt, channelBase, COUNTER } from '../feedback/channel';
import { followEncoder } from '../feedback/gate-array';
import { blockOffset, MOTOR_STATUS_2, PHASE_POSITION, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { PHASING_ERROR } from '../memory/status-bits';
import { readD, WORD, wrap24, writeD } from '../memory/words';
import { ADDRESS_MASK, COMMUTATION_COUNTS, PHASE_ADDRESS, PREVIOUS_PHASE_READING } from '../servo/registers';

/** Ix83. */
const SOURCE_IN_Y = 1 << 19;

// The phase position is in counts times Ix70, so that one commutation cycle is Ix71.

export function phaseCycleLength(card: Card, motor: number): number {
  return readIx(card, motor, COMMUTATION_COUNTS) || 1;
}

export function readPhase(card: Card, motor: number): number {
  return readD(card, PHASE_POSITION + servoOffset(motor)) / WORD;
}

/** Stores a phase position, rolled over to within half a cycle of zero. */
export function writePhase(card: Card, motor: number, position: number): void {
  const length = phaseCycleLength(card, motor);
  const address = PHASE_POSITION + servoOffset(motor);
  writeD(card, address, Math.floor((position - Math.floor(position / length + 0.5) * length) * WORD));
  card.hardware.motors[motor - 1].lastPhase = card.x[address];
}

/** Declares where the rotor now is in its cycle, which lets the loop be closed. */
export function setPhaseReference(card: Card, motor: number, position: number): void {
  takePhaseCounts(card, motor);
  writePhase(card, motor, position);
  card.hardware.motors[motor - 1].phased = true;
  card.y[MOTOR_STATUS_2 + blockOffset(motor)] &= ~PHASING_ERROR;
}

/** The counts by which the Ix83 register has moved since the last call. */
export function takePhaseCounts(card: Card, motor: number): number {
  const source = readIx(card, motor, PHASE_ADDRESS) | 0;
  const address = source & ADDRESS_MASK;
  const channel = channelAt(address);
  if (channel >= 0 && channel < card.options.channels && address === channelBase(channel) + COUNTER) {
    followEncoder(card, channel);
  }
  const reading = (source & SOURCE_IN_Y) !== 0 ? card.y[address] : card.x[address];
  const previous = PREVIOUS_PHASE_READING + servoOffset(motor);
  const counts = wrap24(reading - card.y[previous]);
  card.y[previous] = reading;
  return counts;
}
