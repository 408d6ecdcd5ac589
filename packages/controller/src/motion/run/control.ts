import type { Card } from '../../card';
import { logEvent } from '../../events';
import { ixNumber, readIx } from '../../memory/ix-variables';
import {
  ACTIVATED,
  CIRCLE_RADIUS_ERROR,
  CONTINUOUS_REQUEST,
  NEGATIVE_LIMIT,
  POSITIVE_LIMIT,
  RUN_TIME_ERROR,
  RUNNING_PROGRAM,
  SINGLE_STEP,
} from '../../memory/status-bits';
import { calculatingPlace, describePlace, requireProgram, startReading } from '../../programs/pointer';
import {
  ERR_BOTH_LIMITS,
  ERR_NO_MOTORS,
  ERR_NOT_ACTIVATED,
  ERR_OPEN_LOOP,
  ERR_STILL_MOVING,
  Refusal,
} from '../../refusal';
import { closeLoop, isLoopClosed } from '../../servo/loop';
import { matchPositions } from '../axes/positions';
import { commandedPosition } from '../motor/command';
import type { MotorMotion } from '../motor/state';
import { abortMotor } from '../motor/stop';
import { stopCalculating } from '../plan/sequence';
import {
  AUTO_POSITION_MATCH,
  BLEND_DISABLE,
  FEED_HOLD_SLEW,
  hasMotorBits1,
  PROGRAM_HOLD_SLEW,
  SEGMENTATION_TIME,
  setSystemBits1,
  setSystemBits2,
} from '../registers';
import type { SystemMotion } from '../state';
import { isHeld, releaseHold, startHold } from '../time-base';
import { abortSystem } from './endings';
import { isProgramRunning } from './gate';
import { requireAtStopPoint, unpark } from './pauses';
import { planAhead } from './supervision';

/** In the order in which R and S make them. */
const MOTOR_CHECKS: readonly { code: number; cause: string; fails(card: Card, motor: MotorMotion): boolean }[] = [
  {
    code: ERR_NOT_ACTIVATED,
    cause: 'is not activated: set its Ix00 to 1',
    fails: (card, motor) => !hasMotorBits1(card, motor, ACTIVATED),
  },
  {
    code: ERR_OPEN_LOOP,
    cause: 'is killed or in open loop: close its loop with J/ or A',
    fails: (card, motor) => !isLoopClosed(card, motor.number),
  },
  {
    code: ERR_BOTH_LIMITS,
    cause: 'has both its limits tripped: check their wiring and Ix25',
    fails: (card, motor) => hasMotorBits1(card, motor, POSITIVE_LIMIT) && hasMotorBits1(card, motor, NEGATIVE_LIMIT),
  },
  {
    code: ERR_STILL_MOVING,
    cause: 'is still moving: wait for it to stop',
    fails: (_, motor) => motor.source !== 'rest',
  },
];

function requireReady(card: Card, system: SystemMotion): void {
  const { number, members } = system;
  if (members.length === 0) {
    throw new Refusal(ERR_NO_MOTORS, `&${number} has no motors: give it one with an axis definition such as #1->X.`);
  }
  for (const check of MOTOR_CHECKS) {
    const index = members.find((member) => check.fails(card, card.motion.motors[member]));
    if (index !== undefined) throw new Refusal(check.code, `Motor ${index + 1} ${check.cause}.`);
  }
  if (isProgramRunning(card, number)) throw new Refusal(ERR_STILL_MOVING, `&${number} has not finished its last move.`);
  requireProgram(card, number);
  if (system.parked) requireAtStopPoint(card, system);
}

function setRunMode(card: Card, system: SystemMotion, stepping: boolean): void {
  setSystemBits1(card, system, SINGLE_STEP, stepping);
  setSystemBits1(card, system, CONTINUOUS_REQUEST, !stepping && readIx(card, system.number, BLEND_DISABLE) === 0);
}

/** Under cutter compensation the motors are meant to be off the axis position, so a match would lose the path. */
function isPausedUnderCutter(card: Card, { planner, members }: SystemMotion): boolean {
  if (planner.cutter.state !== 'released') return planner.cutter.state === 'held';
  return members.every((index) => commandedPosition(card, card.motion.motors[index]) === planner.targets[index]);
}

function startProgram(card: Card, system: SystemMotion): void {
  const { number } = system;
  if (card.i[AUTO_POSITION_MATCH] === 1 && !isPausedUnderCutter(card, system)) matchPositions(card, system);
  system.phase = 'running';
  system.timeline.clock.time = 0;
  setSystemBits1(card, system, RUNNING_PROGRAM, true);
  setSystemBits2(card, system, RUN_TIME_ERROR | CIRCLE_RADIUS_ERROR, false);
  startReading(card, number);
  const place = describePlace(card, calculatingPlace(card, number));
  const name = place?.number ? `PROG ${place.number}` : 'its rotary buffer';
  logEvent(card, { kind: 'programStart', message: `&${number} started ${name}.`, system: number, place });
}

/** Q: the moves already calculated finish, or the rest of a BLOCKSTART block. */
export function quit(card: Card, system: SystemMotion): void {
  if (system.phase !== 'running') return;
  setRunMode(card, system, true);
  if (system.inBlock) return;
  stopCalculating(card, system, 'stopping');
  planAhead(card, system.number);
}

/** R or S for a program that is under way. */
function carryOn(card: Card, system: SystemMotion, stepping: boolean): void {
  system.pause = 'none';
  if (stepping) return quit(card, system);
  if (system.phase === 'stopping') system.phase = 'running';
  if (system.phase === 'running') setRunMode(card, system, false);
}

/** R or S. */
export function run(card: Card, system: SystemMotion, stepping: boolean): void {
  const { motors } = card.motion;
  const isRunning = isProgramRunning(card, system.number);
  const isInterrupted = isHeld(card, system) || system.pause !== 'none';
  const holdsJog = isHeld(card, system) && system.members.some((index) => motors[index].source !== 'rest');
  if (isRunning && (system.phase !== 'finishing' || isInterrupted)) carryOn(card, system, stepping);
  else if (!holdsJog) {
    requireReady(card, system);
    if (system.parked) {
      unpark(card, system);
      carryOn(card, system, stepping);
    } else {
      setRunMode(card, system, stepping);
      startProgram(card, system);
    }
  }
  releaseHold(card, system);
}

/** H. */
export function hold(card: Card, system: SystemMotion): void {
  if (!isHeld(card, system)) startHold(card, system, ixNumber(system.number, FEED_HOLD_SLEW));
}

function isSegmenting(card: Card, system: SystemMotion): boolean {
  const { sequence } = system.feeder;
  const mayBlend = sequence !== 'pvt' && sequence !== 'spline';
  return card.i[SEGMENTATION_TIME] > 0 && isProgramRunning(card, system.number) && mayBlend;
}

/** `/`. */
export function stopAtEndOfBlock(card: Card, system: SystemMotion): void {
  if (!isSegmenting(card, system)) quit(card, system);
  else if (system.pause === 'none') system.pause = 'endOfBlock';
}

/** `\`. */
export function holdProgram(card: Card, system: SystemMotion): void {
  if (system.parked) return;
  if (!isSegmenting(card, system) || system.feeder.awaited !== 0) return hold(card, system);
  system.pause = 'programHold';
  startHold(card, system, PROGRAM_HOLD_SLEW);
}

function enable(card: Card, motor: MotorMotion): void {
  if (hasMotorBits1(card, motor, ACTIVATED)) closeLoop(card, motor.number);
}

/** A: unlike a trip, it also closes open loops. */
export function abort(card: Card, system: SystemMotion): void {
  abortSystem(card, system.number);
  for (const index of system.members) enable(card, card.motion.motors[index]);
}

export function abortAll(card: Card): void {
  for (const system of card.motion.systems) abort(card, system);
  for (const motor of card.motion.motors.filter(({ system }) => system === 0)) {
    abortMotor(card, motor);
    enable(card, motor);
  }
}

export function holdAll(card: Card): void {
  for (const system of card.motion.systems) hold(card, system);
}

export function quitAll(card: Card): void {
  for (const system of card.motion.systems) quit(card, system);
}

/** A control character has no error reply, so a system that is not ready only comes out of its hold. */
function runEach(card: Card, stepping: boolean): void {
  for (const system of card.motion.systems) {
    try {
      run(card, system, stepping);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      releaseHold(card, system);
    }
  }
}

export function runAll(card: Card): void {
  runEach(card, false);
}

export function stepAll(card: Card): void {
  runEach(card, true);
}
