import { peekValue, type Peek } from '@pmac/controller';
import type { Rig } from '@pmac/simulator';

/** A stretch of card time, which a condition may cut short. */
export interface Wait {
  readonly endCycle: number;
  readonly until?: { readonly peek: Peek; readonly system: number };
}

/** The nearest whole number of servo cycles. */
export function cyclesIn(rig: Rig, ms: number): number {
  return Math.round(ms / rig.card.options.servoPeriodMs);
}

export function conditionHolds(rig: Rig, { until }: Wait): boolean {
  return until !== undefined && peekValue(rig.card, until.peek, until.system) !== 0;
}

/** Runs so many cycles, and gives false if something stopped it short. */
export type Stepper = (cycles: number) => boolean;

/**
 * Runs for at most so many cycles, and stops on the very cycle on which one of the waits is over.
 * A call of `step` ends at each multiple of `stride`. Gives false if that stopped short.
 */
export function stepWhileWaiting(
  rig: Rig,
  waits: readonly Wait[],
  cycles: number,
  step: Stepper,
  stride = Infinity,
): boolean {
  const end = Math.min(rig.card.cycle + cycles, ...waits.map((wait) => wait.endCycle));
  const most = waits.some((wait) => wait.until) ? 1 : stride;
  const holds = (wait: Wait): boolean => conditionHolds(rig, wait);
  while (rig.card.cycle < end && !waits.some(holds)) {
    if (!step(Math.min(end - rig.card.cycle, most - (rig.card.cycle % most)))) return false;
  }
  return true;
}
