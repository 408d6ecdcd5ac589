import type { Card } from '../../card';
import { MOTOR_STATUS_2 } from '../../memory/addresses';
import { readIx } from '../../memory/ix-variables';
import { HOME_COMPLETE, MOVE_TIMER_ACTIVE } from '../../memory/status-bits';
import { matchPositions, renameAxes } from '../axes/positions';
import { commandedPosition, markMoveStart } from '../motor/command';
import { requestTarget } from '../motor/request';
import type { MotorMotion } from '../motor/state';
import { homeWithoutMoving, startHoming, watchForTrigger } from '../motor/trigger';
import { JOG_SPEED, MAX_PROGRAM_SPEED, RAPID_AT_MAX_SPEED, setMemberBits } from '../registers';
import { failProgram } from '../run/endings';
import type { SystemMotion } from '../state';
import { takeStep } from './queue';
import type { Step } from './state';
import { beginExecuting, endExecuting } from './timeline';

// The steps that start from rest and leave out the timeline: RAPID moves, HOME, HOMEZ and PSET.

export function rapidSpeed(card: Card, motor: MotorMotion): number {
  return Math.abs(readIx(card, motor.number, card.i[RAPID_AT_MAX_SPEED] === 1 ? MAX_PROGRAM_SPEED : JOG_SPEED));
}

/** Every motor gets the same ratio of distance to speed, that of the one that needs longest. */
function startRapid(card: Card, system: SystemMotion, step: Step): void {
  const { motors } = card.motion;
  let time = 0;
  for (const index of system.members) {
    step.travel[index] = Math.abs(step.end[index] - commandedPosition(card, motors[index]));
    if (step.travel[index] > 0) time = Math.max(time, step.travel[index] / rapidSpeed(card, motors[index]));
  }
  for (const index of system.members) {
    const motor = motors[index];
    const speed = step.travel[index] > 0 ? step.travel[index] / time : rapidSpeed(card, motor);
    requestTarget(card, motor, step.end[index], speed);
    if (step.mask & (1 << index)) watchForTrigger(card, motor, step.values[index]);
    system.feeder.awaited |= 1 << index;
  }
}

function startHomes(card: Card, system: SystemMotion, step: Step): void {
  const { motors } = card.motion;
  const listed = motors.filter((_, index) => step.mask & (1 << index));
  if (step.kind === 'homeZero') {
    for (const motor of listed) homeWithoutMoving(card, motor);
    return matchPositions(card, system);
  }
  for (const index of system.members) markMoveStart(card, motors[index], true);
  for (const motor of listed) startHoming(card, motor);
  system.feeder.awaited = step.mask;
}

function runPset(card: Card, system: SystemMotion, step: Step): void {
  // The motors may have been moved since the last move. Under the cutter they are meant to be off the axis position.
  if (system.planner.cutter.state === 'off') matchPositions(card, system);
  renameAxes(card, system, step.mask, step.values);
}

export function startMotorStep(card: Card, system: SystemMotion): void {
  const step = takeStep(system.feeder);
  system.timeline.clock.time = 0;
  if (step.kind === 'pset') return runPset(card, system, step);
  if (step.kind !== 'homeZero') beginExecuting(card, system, step.label);
  if (step.kind === 'rapid') startRapid(card, system, step);
  else startHomes(card, system, step);
}

/** A motor from outside the system can be stopped, killed or tripped without that ending the program. */
function findUnhomedMotor(card: Card, { feeder }: SystemMotion): MotorMotion | undefined {
  if (feeder.current.kind !== 'home') return undefined;
  return card.motion.motors.find(
    (motor, index) => feeder.awaited & (1 << index) && !(card.y[MOTOR_STATUS_2 + motor.block] & HOME_COMPLETE),
  );
}

/** Gives whether every motor of the step has stopped. */
export function finishMotorStep(card: Card, system: SystemMotion): boolean {
  const { feeder } = system;
  const { motors } = card.motion;
  for (let index = 0; index < motors.length; index++) {
    if (feeder.awaited & (1 << index) && motors[index].source !== 'rest') return false;
  }
  const unhomed = findUnhomedMotor(card, system);
  if (unhomed) {
    failProgram(card, system.number, `Motor ${unhomed.number} was stopped before it found its home.`);
    return false;
  }
  feeder.awaited = 0;
  system.timeline.clock.time = 0;
  setMemberBits(card, system, MOVE_TIMER_ACTIVE, false);
  endExecuting(card, system);
  // After a home or a trigger, the motors are not where the axes were programmed to be.
  if (feeder.current.mask !== 0) matchPositions(card, system);
  return true;
}
