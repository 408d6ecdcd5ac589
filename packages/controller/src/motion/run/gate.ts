import type { Card } from '../../card';
import { CONTINUOUS_REQUEST, SINGLE_STEP } from '../../memory/status-bits';
import { ERR_PROGRAM_RUNNING, Refusal } from '../../refusal';
import { hasSystemBits1 } from '../registers';
import type { SystemMotion } from '../state';

/** Whether the program's next statement may be read now. */
export function mayCalculate(card: Card, number: number): boolean {
  const system = card.motion.systems[number - 1];
  if (system.phase !== 'running' || system.waitingForRest || system.parked || system.pause === 'endOfBlock')
    return false;
  return system.planner.queuedSerial - system.feeder.startedSerial < system.planner.movesAhead;
}

/** Unlike the Running Program bit, this lasts until the program's last move has ended. */
export function isProgramRunning(card: Card, number: number): boolean {
  const system = card.motion.systems[number - 1];
  return system.phase !== 'idle' && !system.parked;
}

export function requireIdleSystem(card: Card, number: number): void {
  if (!isProgramRunning(card, number)) return;
  const isFinishing = card.motion.systems[number - 1].phase === 'finishing';
  const doing = isFinishing
    ? "is still making its program's last moves: wait"
    : 'is running a program: wait for its end';
  throw new Refusal(ERR_PROGRAM_RUNNING, `&${number} ${doing}, or stop it with A.`);
}

export function requireNoProgram(card: Card, motor: number): void {
  const { system } = card.motion.motors[motor - 1];
  if (system > 0) requireIdleSystem(card, system);
}

/** Whether nothing is moving or waiting to. */
export function isAtRest({ feeder, timeline }: SystemMotion): boolean {
  return timeline.count === 0 && feeder.count === 0 && feeder.awaited === 0 && feeder.sequence === 'none';
}

export function isStepping(card: Card, system: SystemMotion): boolean {
  return hasSystemBits1(card, system, SINGLE_STEP);
}

/** Whether one move may run on into the next. */
export function isBlending(card: Card, system: SystemMotion): boolean {
  return hasSystemBits1(card, system, CONTINUOUS_REQUEST) || (system.inBlock && isStepping(card, system));
}
