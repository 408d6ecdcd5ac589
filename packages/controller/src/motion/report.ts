import type { Card } from '../card';
import { DWELLING } from '../memory/status-bits';
import type { Assignment } from './plan/state';
import { hasMotorBits1 } from './registers';
import type { Phase } from './state';
import { isHeld, presentPercent } from './time-base';

// What a debugger shows of the motion.

/** The synchronous assignments that wait for their moves, oldest first. */
export function pendingAssignments(card: Card, number: number): Assignment[] {
  const { assignments, assignmentCount } = card.motion.systems[number - 1].planner;
  return assignments.slice(0, assignmentCount).map((assignment) => ({ ...assignment }));
}

export function programPhase(card: Card, number: number): Phase {
  return card.motion.systems[number - 1].phase;
}

/** Changes when a move or dwell starts. */
export function movesStarted(card: Card, number: number): number {
  return card.motion.systems[number - 1].feeder.startedSerial;
}

/** What keeps a started program's motion from going on, if anything does. */
export function motionWait(card: Card, number: number): string | undefined {
  const system = card.motion.systems[number - 1];
  if (system.parked) return 'R or S, after a / or \\ stop';
  if (isHeld(card, system)) return 'R or S, after a feed hold';
  if (presentPercent(card, system) === 0) return 'A time base above 0%';
  const dwelling = system.members.some((index) => hasMotorBits1(card, card.motion.motors[index], DWELLING));
  return dwelling ? 'The end of a DWELL' : undefined;
}
