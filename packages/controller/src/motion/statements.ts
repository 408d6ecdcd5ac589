import type { SynchronousOperator } from '@pmac/language';
import type { Card } from '../card';
import { CONTINUOUS_REQUEST, RUNNING_PROGRAM } from '../memory/status-bits';
import type { MoveBlock } from '../programs/move-block';
import { MoveError } from './move-error';
import { releaseHeldMove } from './plan/cutter';
import { showCutterStatus } from './plan/cutter-status';
import { MODALS, type ModalKind } from './plan/modes';
import { queueDelay, queueDwell, queueHome, queueMove, queuePset } from './plan/moves';
import { afterLine, afterMove, stopCalculating, waitForRest } from './plan/sequence';
import { dropAssignmentsAfter, pushAssignment } from './plan/synchronous';
import { setSystemBits1 } from './registers';
import { failProgram } from './run/endings';
import { isAtRest } from './run/gate';
import { planAhead } from './run/supervision';
import type { SystemMotion } from './state';
import { normalise } from './vector';

// What a motion program's statements do to the motion. None refuses: a statement that cannot be done ends the program.

function failOn(card: Card, number: number, error: unknown): void {
  if (!(error instanceof MoveError)) throw error;
  failProgram(card, number, error.message, error.statusBit);
}

/** Runs a statement that may queue steps, and starts them if it is time to. */
function plan<Argument>(
  card: Card,
  number: number,
  queue: (card: Card, system: SystemMotion, argument: Argument) => void,
  argument: Argument,
): void {
  const system = card.motion.systems[number - 1];
  const { planner } = system;
  const queuedBefore = planner.queuedSerial;
  const cutterBefore = planner.cutter.state;
  try {
    queue(card, system, argument);
  } catch (error) {
    return failOn(card, number, error);
  }
  if (planner.queuedSerial !== queuedBefore && system.phase === 'running') afterMove(card, system);
  if (cutterBefore !== 'off' || planner.cutter.state !== 'off') showCutterStatus(card, system);
  planAhead(card, number);
}

export function setModal(card: Card, number: number, kind: ModalKind, value: number): void {
  try {
    MODALS[kind](card, card.motion.systems[number - 1], value);
  } catch (error) {
    failOn(card, number, error);
  }
}

export function setNormal(card: Card, number: number, block: MoveBlock): void {
  const normal = block.vector.slice();
  if (normalise(normal)) card.motion.systems[number - 1].planner.normal.set(normal);
  else failProgram(card, number, 'NORMAL needs a vector with a direction, such as K-1 for the XY plane.');
}

export function queueSynchronous(
  card: Card,
  number: number,
  variable: number,
  operator: SynchronousOperator,
  value: number,
): void {
  try {
    pushAssignment(card, card.motion.systems[number - 1], variable, operator, value);
  } catch (error) {
    failOn(card, number, error);
  }
}

export function planMove(card: Card, number: number, block: MoveBlock): void {
  plan(card, number, queueMove, block);
}

export function planPset(card: Card, number: number, block: MoveBlock): void {
  plan(card, number, queuePset, block);
}

export function planDwell(card: Card, number: number, milliseconds: number): void {
  plan(card, number, queueDwell, milliseconds);
}

export function planDelay(card: Card, number: number, milliseconds: number): void {
  plan(card, number, queueDelay, milliseconds);
}

/** Bit 0 of `motors` is motor 1. */
export function planHome(card: Card, number: number, motors: number, zeroOnly: boolean): void {
  plan(card, number, (_, system) => queueHome(card, system, motors, zeroOnly), null);
}

function queueBreak(card: Card, system: SystemMotion): void {
  releaseHeldMove(card, system);
  if (isAtRest(system)) system.timeline.clock.time = 0;
  else waitForRest(card, system);
}

/** WAIT, or two jumps back with no move between them. */
export function breakBlend(card: Card, number: number): void {
  plan(card, number, queueBreak, null);
}

function queueEnd(card: Card, system: SystemMotion, phase: 'suspending' | 'finishing'): void {
  releaseHeldMove(card, system);
  stopCalculating(card, system, phase);
  if (phase === 'suspending') return;
  system.inBlock = system.isMidLine = false;
  dropAssignmentsAfter(card, system, system.planner.serial);
  setSystemBits1(card, system, RUNNING_PROGRAM | CONTINUOUS_REQUEST, false);
}

/** STOP. */
export function stopProgram(card: Card, number: number): void {
  plan(card, number, queueEnd, 'suspending');
}

/** The last RETURN. The moves that have been calculated still have to be made. */
export function endProgram(card: Card, number: number): void {
  plan(card, number, queueEnd, 'finishing');
}

export function endLine(card: Card, number: number): void {
  afterLine(card, card.motion.systems[number - 1]);
}

/** The rotary buffer is dry. The moves in hand come to a stop unless a line arrives in time. */
export function awaitLines(card: Card, number: number): void {
  card.motion.systems[number - 1].starved = true;
  planAhead(card, number);
}
