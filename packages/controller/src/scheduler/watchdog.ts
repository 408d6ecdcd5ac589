import type { Card } from '../card';
import { logEvent, type CardEvent } from '../events';
import { dropOutputs } from '../io/outputs';
import { readerOf, lineAtPointer } from '../programs/pointer';
import { killAll } from '../safety/kill';
import { closeLoadWindow, taskName } from './load';
import { TASK_COMMUTATION, TASK_PLC, TASK_PLCC, TASK_SYSTEM } from './state';

/** The circuit must see its bit set and cleared at more than 25 Hz. */
export const WATCHDOG_MS = 40;

function placeOf(card: Card, task: number): CardEvent['place'] {
  if (task < TASK_SYSTEM) return undefined;
  if (task < TASK_PLC) {
    const system = task - TASK_SYSTEM + 1;
    return { buffer: 'program', number: readerOf(card, system).program, line: lineAtPointer(card, system) };
  }
  const number = task - (task < TASK_PLCC ? TASK_PLC : TASK_PLCC);
  return { buffer: task < TASK_PLCC ? 'plc' : 'plcc', number, line: 0 };
}

function explain(card: Card): Pick<CardEvent, 'message' | 'place'> {
  const interruptMs = (card.i[8] + 1) * card.options.servoPeriodMs;
  if (interruptMs > WATCHDOG_MS * 0.9) {
    return { message: `I8=${card.i[8]} leaves ${interruptMs.toFixed(1)} ms between real-time interrupts.` };
  }
  const { load } = card.scheduler;
  // The servo has first call on the CPU, so it is to blame only if it leaves next to nothing.
  const fixedShare = load.subarray(0, TASK_COMMUTATION + 1).reduce((sum, share) => sum + share);
  const suspects =
    fixedShare > 0.95
      ? load.subarray(0, TASK_COMMUTATION + 1)
      : load.map((share, task) => (task < TASK_SYSTEM ? 0 : share));
  const task = suspects.indexOf(Math.max(...suspects));
  const place = placeOf(card, task);
  const name = place?.buffer === 'program' ? `PROG ${place.number} in &${task - TASK_SYSTEM + 1}` : taskName(task);
  const percent = Math.min(Math.round(100 * load[task]), 100);
  return { message: `${name} took ${percent}% of the card's time, and left none for housekeeping.`, place };
}

function trip(card: Card): void {
  closeLoadWindow(card);
  const { message, place } = explain(card);
  logEvent(card, {
    kind: 'watchdog',
    message: `The watchdog tripped after ${WATCHDOG_MS} ms: ${message} Outputs are off until the card is reset.`,
    value: card.scheduler.watchdogCycles * card.options.servoPeriodMs,
    limit: WATCHDOG_MS,
    ...(place && { place }),
  });
  killAll(card);
  dropOutputs(card);
  card.scheduler.state = 'watchdog';
}

export function feedWatchdog({ scheduler }: Card): void {
  if (!scheduler.watchdogBit) return;
  scheduler.watchdogBit = false;
  scheduler.watchdogCycles = 0;
}

/** Once a servo cycle. */
export function checkWatchdog(card: Card): void {
  const { servoPeriodMs } = card.options;
  const { scheduler } = card;
  const starvedMs = ++scheduler.watchdogCycles * servoPeriodMs;
  scheduler.longestGap = Math.max(scheduler.longestGap, scheduler.watchdogCycles);
  if (starvedMs > WATCHDOG_MS) trip(card);
  // From here on the load is that of the hold-up alone, and so shows its cause.
  else if (starvedMs > WATCHDOG_MS / 4 && starvedMs - servoPeriodMs <= WATCHDOG_MS / 4) closeLoadWindow(card);
}
