import { peekValue, type Peek } from '@pmac/controller';
import { stepRig, type Rig } from '@pmac/simulator';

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

/** Runs for at most so many cycles, and stops on the very cycle on which one of the waits is over. */
export function stepWhileWaiting(rig: Rig, waits: readonly Wait[], cycles: number): void {
  const end = Math.min(rig.card.cycle + cycles, ...waits.map((wait) => wait.endCycle));
  const holds = (wait: Wait): boolean => conditionHolds(rig, wait);
  if (waits.some((wait) => wait.until)) {
    while (rig.card.cycle < end && !waits.some(holds)) stepRig(rig, 1);
  } else if (end > rig.card.cycle) {
    stepRig(rig, end - rig.card.cycle);
  }
}
