import type { Card } from '../../card';
import { readAbsolutePosition } from '../../feedback/absolute';
import { armTrigger, recordHomeCapture, takeTrigger } from '../../feedback/capture';
import { COMMANDED_POSITION, POSITION_BIAS } from '../../memory/addresses';
import { readIx } from '../../memory/ix-variables';
import { HOME_COMPLETE, HOME_SEARCH, TRIGGER_MOVE } from '../../memory/status-bits';
import { roundHalfUp, writeD } from '../../memory/words';
import { shiftMotorZero } from '../../servo/loop';
import { ABSOLUTE_ADDRESS, HOME_OFFSET, unitsPerCount } from '../../servo/registers';
import { matchIfIdle } from '../axes/positions';
import { HOME_SPEED, readCounts, setMotorBits1, setMotorBits2 } from '../registers';
import { commandedPosition, publishTarget } from './command';
import { shiftProfile } from './profile';
import { requestSpeed, requestTarget } from './request';
import type { MotorMotion } from './state';

/** Ix26 counts in sixteenths. */
const HOME_OFFSET_UNIT = 1 / 16;

function startSearch(card: Card, motor: MotorMotion, search: MotorMotion['search']): void {
  armTrigger(card, motor.number);
  motor.search = search;
  setMotorBits1(card, motor, HOME_SEARCH, true);
  setMotorBits2(card, motor, TRIGGER_MOVE, search === 'offset');
}

export function startHoming(card: Card, motor: MotorMotion): void {
  requestSpeed(card, motor, readIx(card, motor.number, HOME_SPEED));
  setMotorBits2(card, motor, HOME_COMPLETE, false);
  if (motor.source === 'profile') startSearch(card, motor, 'home');
}

/** Makes the move just requested end `offset` counts from a trigger, if one comes. */
export function watchForTrigger(card: Card, motor: MotorMotion, offset: number): void {
  motor.triggerOffset = offset;
  startSearch(card, motor, 'offset');
}

/** Renumbers the motor's positions by calling `renumber`, and carries a move in progress along. */
function renumberPositions(card: Card, motor: MotorMotion, renumber: () => void): void {
  const address = COMMANDED_POSITION + motor.servo;
  const before = readCounts(card, motor, address);
  renumber();
  const shift = readCounts(card, motor, address) - before;
  shiftProfile(motor.profile, shift);
  motor.request.target += shift;
  motor.position = readCounts(card, motor, address);
  // After `/` or `\`, `J=` must still lead to the point from which the program can resume.
  if (motor.system === 0 || !card.motion.systems[motor.system - 1].parked) motor.preJog = 0;
  writeD(card, POSITION_BIAS + motor.block, 0);
  setMotorBits2(card, motor, HOME_COMPLETE, true);
}

function setZeroAt(card: Card, motor: MotorMotion, position: number, atTrigger: boolean): void {
  recordHomeCapture(card, motor.number, atTrigger);
  const units = roundHalfUp(position * unitsPerCount(card, motor.number));
  renumberPositions(card, motor, () => shiftMotorZero(card, motor.number, units));
}

/** Homing tells the axes where they are, whatever I14 says. A program sees to that itself. */
export function matchAfterHoming(card: Card, motor: MotorMotion): void {
  if (motor.system > 0) matchIfIdle(card, card.motion.systems[motor.system - 1]);
}

/** HOMEZ. */
export function homeWithoutMoving(card: Card, motor: MotorMotion): void {
  if (readIx(card, motor.number, ABSOLUTE_ADDRESS) === 0) setZeroAt(card, motor, commandedPosition(card, motor), false);
  else renumberPositions(card, motor, () => readAbsolutePosition(card, motor.number));
  if (motor.source === 'rest') publishTarget(card, motor, motor.position);
  matchAfterHoming(card, motor);
}

/** If the trigger has come, asks for the move that follows it, with the ramps that Ix19-Ix21 now give. */
export function pollTrigger(card: Card, motor: MotorMotion): void {
  const { search } = motor;
  if (search === 'none') return;
  const trigger = takeTrigger(card, motor.number);
  if (trigger === null) return;
  if (search === 'home')
    setZeroAt(card, motor, trigger + readIx(card, motor.number, HOME_OFFSET) * HOME_OFFSET_UNIT, true);
  requestTarget(card, motor, search === 'home' ? 0 : trigger + motor.triggerOffset, motor.request.speed);
  motor.found = search;
}
