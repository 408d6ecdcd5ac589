import type { Card } from '../../card';
import { STEP_BY_LINE } from '../registers';
import { isBlending, isStepping } from '../run/gate';
import type { Phase, SystemMotion } from '../state';
import { showCutterStatus } from './cutter-status';
import { queueStop } from './steps';

/** Brings the moves so far to a stop, and holds up calculation until they get there. */
export function waitForRest(card: Card, system: SystemMotion): void {
  queueStop(card, system);
  system.waitingForRest = true;
}

/** A move that cutter compensation is holding stays held, so that the corner is right when the program goes on. */
export function stopCalculating(card: Card, system: SystemMotion, phase: Phase): void {
  waitForRest(card, system);
  system.phase = phase;
  system.isMidLine = true;
  showCutterStatus(card, system);
}

/** After a move, DWELL or DELAY has been queued: a step ends here, and with Ix92=1 so does the sequence. */
export function afterMove(card: Card, system: SystemMotion): void {
  if (isBlending(card, system)) return;
  if (isStepping(card, system)) stopCalculating(card, system, 'stopping');
  else waitForRest(card, system);
}

/** BLOCKSTOP. */
export function endBlock(card: Card, system: SystemMotion): void {
  system.inBlock = false;
  if (isStepping(card, system)) stopCalculating(card, system, 'stopping');
}

/** With I53=1 a step is one line, whether it moves or not. */
export function afterLine(card: Card, system: SystemMotion): void {
  const stepsByLine = card.i[STEP_BY_LINE] === 1 && isStepping(card, system) && !system.inBlock;
  if (stepsByLine && system.phase === 'running' && !system.isMidLine) stopCalculating(card, system, 'stopping');
  system.isMidLine = false;
}
