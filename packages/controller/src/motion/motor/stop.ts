import type { Card } from '../../card';
import { readIx } from '../../memory/ix-variables';
import { ABORT_DECELERATION } from '../../memory/status-bits';
import { ABORT_RATE, SERVO_PERIOD, setMotorBits1, TIME_BASE_UNIT } from '../registers';
import { comeToRest, forgetPurpose } from './command';
import { planDeceleration } from './profile';
import type { MotorMotion } from './state';

/** Stops at Ix15 from the true speed. The ramp is in real time, so that a hold or a low override cannot delay it. */
export function abortMotor(card: Card, motor: MotorMotion): void {
  const cycleTime = card.i[SERVO_PERIOD] * TIME_BASE_UNIT;
  if (motor.source === 'rest' || motor.velocityPerCycle === 0 || cycleTime === 0) return comeToRest(card, motor);
  const rate = Math.abs(readIx(card, motor.number, ABORT_RATE));
  forgetPurpose(card, motor);
  planDeceleration(motor.profile, motor.position, motor.velocityPerCycle / cycleTime, rate);
  motor.source = 'profile';
  setMotorBits1(card, motor, ABORT_DECELERATION, true);
}
