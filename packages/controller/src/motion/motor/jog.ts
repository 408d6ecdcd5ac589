import type { Card } from '../../card';
import { ABORT_DECELERATION, DESIRED_VELOCITY_ZERO, MOVE_TIMER_ACTIVE, TRIGGER_MOVE } from '../../memory/status-bits';
import { COEFFICIENTS } from '../cubic';
import { SERVO_PERIOD, setMotorBits1, setMotorBits2, TIME_BASE_UNIT } from '../registers';
import { motorTimeBase } from '../time-base';
import { comeToRest, followCubic, standAt } from './command';
import { planProfile } from './profile';
import type { MotorMotion } from './state';
import { matchAfterHoming, pollTrigger } from './trigger';

/** Commands the point that the profile's clock has reached. Gives false once that is past the end. */
function followProfile(card: Card, motor: MotorMotion): boolean {
  const { profile } = motor;
  const { clock } = profile;
  while (profile.index < profile.count && clock.time >= clock.duration) {
    clock.time -= clock.duration;
    if (++profile.index < profile.count) clock.duration = profile.durations[profile.index];
  }
  const isMoving = profile.index < profile.count;
  if (isMoving) followCubic(card, motor, profile.cubics, profile.index * COEFFICIENTS, clock);
  else standAt(card, motor, profile.end);
  return isMoving;
}

/** Starts the waiting request at the instant within this cycle when its delay ran out. */
function takeOver(card: Card, motor: MotorMotion, tick: number): void {
  const { profile, request } = motor;
  const { clock } = profile;
  const since = Math.min(-request.delay, tick);
  // An abort runs in real time, and its successor on the time base.
  const oldPerNewTime = clock.tick / tick;
  clock.time -= since * oldPerNewTime;
  followProfile(card, motor);
  planProfile(profile, request, motor.position, motor.velocity * oldPerNewTime);
  clock.time = since;
  clock.tick = tick;
  request.waiting = false;
  setMotorBits1(card, motor, ABORT_DECELERATION, false);
}

function finishProfile(card: Card, motor: MotorMotion): void {
  if (motor.found === 'offset') setMotorBits2(card, motor, TRIGGER_MOVE, false);
  if (motor.found === 'home') matchAfterHoming(card, motor);
  comeToRest(card, motor);
  // In a RAPID or HOME statement, the move lasts until the last motor has arrived.
  if (motor.system > 0 && card.motion.systems[motor.system - 1].feeder.awaited !== 0) {
    setMotorBits1(card, motor, MOVE_TIMER_ACTIVE, true);
  }
}

/** One servo cycle of a jog, a homing or RAPID move, or an abort. */
export function advanceProfile(card: Card, motor: MotorMotion): void {
  const { request } = motor;
  const { clock } = motor.profile;
  const tick = motorTimeBase(card, motor) * TIME_BASE_UNIT;
  clock.tick = clock.realTime ? card.i[SERVO_PERIOD] * TIME_BASE_UNIT : tick;
  clock.time += clock.tick;
  if (request.waiting) {
    request.delay -= tick;
    if (request.delay <= 0 && tick > 0) takeOver(card, motor, tick);
  }
  if (!followProfile(card, motor)) {
    // A trigger in the last moments of a move must not be lost to a slow background scan.
    if (!request.waiting) pollTrigger(card, motor);
    if (!request.waiting) finishProfile(card, motor);
  }
  if (request.waiting) setMotorBits1(card, motor, DESIRED_VELOCITY_ZERO, false);
}
