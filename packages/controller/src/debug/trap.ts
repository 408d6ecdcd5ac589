import type { Card } from '../card';
import { NO_TASK } from '../scheduler/state';

/**
 * A debugger's hold on the card. It is handed in and is no part of the card's state. A card that it stops is left in
 * the middle of its servo cycle, and goes on exactly as it would have.
 */
export interface Trap {
  /** Asked before each instruction of a program or PLC. `task` is as in `taskPlace`. */
  stopsBefore(task: number): boolean;
  /** Told after that instruction has run. */
  ran(): void;
}

/** Asks the trap, and leaves the card stopped at this task if it says so. */
export function isTrapped(card: Card, trap: Trap, task: number): boolean {
  if (!trap.stopsBefore(task)) return false;
  card.scheduler.stoppedTask = task;
  return true;
}

/** The task at which a trap has stopped the card in mid-cycle, if it has. */
export function stoppedTask(card: Card): number | undefined {
  return card.scheduler.stoppedTask === NO_TASK ? undefined : card.scheduler.stoppedTask;
}
