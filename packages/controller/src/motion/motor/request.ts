import type { Card } from '../../card';
import { readIx } from '../../memory/ix-variables';
import { DESIRED_VELOCITY_ZERO } from '../../memory/status-bits';
import { clamp, MAX_WORD } from '../../memory/words';
import { setRamp } from '../cubic';
import {
  JOG_ACCELERATION_TIME,
  JOG_CALCULATION_TIME,
  JOG_S_CURVE_TIME,
  MAX_JOG_ACCELERATION,
  setMotorBits1,
} from '../registers';
import { comeToRest, commandedPosition, forgetPurpose, markMoveStart, publishTarget } from './command';
import { clearProfile } from './profile';
import type { MotorMotion } from './state';

/** Counts per millisecond: far beyond any encoder, and low enough that no profile overflows. */
const MAX_SPEED = MAX_WORD;

function queueRequest(card: Card, motor: MotorMotion, definite: boolean, speed: number): void {
  const { request, number } = motor;
  if (motor.source !== 'profile') {
    motor.position = commandedPosition(card, motor);
    clearProfile(motor.profile, motor.position);
    motor.source = 'profile';
  }
  // A request that replaces a waiting one keeps its turn, or a PLC that jogs on every scan would never move.
  if (!request.waiting) request.delay = card.i[JOG_CALCULATION_TIME];
  forgetPurpose(card, motor);
  request.waiting = true;
  request.definite = definite;
  request.speed = clamp(speed, -MAX_SPEED, MAX_SPEED);
  request.maxAcceleration = readIx(card, number, MAX_JOG_ACCELERATION);
  setRamp(request.ramp, readIx(card, number, JOG_ACCELERATION_TIME), readIx(card, number, JOG_S_CURVE_TIME));
  markMoveStart(card, motor, definite);
  setMotorBits1(card, motor, DESIRED_VELOCITY_ZERO, false);
}

/** A move with no end, at a signed speed. A motor that is asked to stop while it stands still is done at once. */
export function requestSpeed(card: Card, motor: MotorMotion, speed: number): void {
  const isStanding = motor.source === 'rest' || motor.profile.index === motor.profile.count;
  if (speed === 0 && isStanding) comeToRest(card, motor);
  else queueRequest(card, motor, false, speed);
}

/** A move to a commanded position, in counts. */
export function requestTarget(card: Card, motor: MotorMotion, target: number, speed: number): void {
  queueRequest(card, motor, true, Math.abs(speed));
  motor.request.target = target;
  publishTarget(card, motor, target);
}

/** The way in which the waiting request will set off from rest. */
export function requestedDirection({ request, position }: MotorMotion): number {
  return Math.sign(request.definite ? request.target - position : request.speed);
}
