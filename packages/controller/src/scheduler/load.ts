import type { Card } from '../card';
import { cycleTime } from './costs';
import * as Task from './state';

export function taskName(task: number): string {
  if (task >= Task.TASK_PLCC) return `PLCC ${task - Task.TASK_PLCC}`;
  if (task >= Task.TASK_PLC) return `PLC ${task - Task.TASK_PLC}`;
  if (task >= Task.TASK_SYSTEM) return `&${task - Task.TASK_SYSTEM + 1} motion program`;
  return ['Servo', 'Commutation', 'Housekeeping', 'Commands'][task];
}

/** Turns the time spent since the window began into shares of the CPU, and begins another. */
export function closeLoadWindow(card: Card): void {
  const { scheduler } = card;
  const total = (card.cycle - scheduler.windowStart) * cycleTime(card);
  if (total === 0) return;
  for (let task = 0; task < Task.TASKS; task++) scheduler.load[task] = scheduler.spent[task] / total;
  scheduler.spent.fill(0);
  scheduler.windowStart = card.cycle;
  scheduler.lastLongestGap = scheduler.longestGap;
  scheduler.longestGap = 0;
}
