import type { SynchronousOperator } from '@pmac/language';
import type { Card } from '../card';
import { SYSTEMS } from '../memory/addresses';
import { executingPlace, movesStarted, pendingAssignments, programPhase } from '../motion';
import { isPermitted, isPlccEnabled, isPlcEnabled } from '../programs/plc-control';
import { plcOfTask } from '../programs/plc-scan';
import { describePlace } from '../programs/pointer';
import { taskName } from '../scheduler/load';
import { TASK_COMMUTATION, TASK_PLC, TASK_PLCC, TASK_SYSTEM, TASKS } from '../scheduler/state';
import { WATCHDOG_MS } from '../scheduler/watchdog';
import { callers, taskPlace, type ProgramPlace } from './places';
import { plcWaiting, systemWaiting, type Waiting } from './waits';

export type { Waiting };

export interface PendingAssignment {
  readonly variable: number;
  readonly operator: SynchronousOperator;
  readonly value: number;
  readonly place: ProgramPlace;
}

export interface TaskReport {
  readonly task: number;
  readonly name: string;
  readonly level: 'servo' | 'interrupt' | 'background';
  /** Its share of the CPU in the last load window, from 0 to 1. */
  readonly load: number;
  /** For a program or PLC: the line to be calculated next, and the calls that led there. */
  readonly place?: ProgramPlace;
  readonly callers: readonly ProgramPlace[];
  /** The line of the move under way. */
  readonly executing?: ProgramPlace;
  readonly pending: readonly PendingAssignment[];
  readonly waiting?: Waiting;
}

export function pendingOf(card: Card, system: number): PendingAssignment[] {
  return pendingAssignments(card, system).map(({ variable, operator, value, place }) => ({
    variable,
    operator,
    value,
    place: describePlace(card, place),
  }));
}

export function systemOfTask(task: number): number | undefined {
  const system = task - TASK_SYSTEM + 1;
  return system >= 1 && system <= SYSTEMS ? system : undefined;
}

/** Whether a program or PLC is under way, and will be given card time. */
export function isTaskActive(card: Card, task: number): boolean {
  const system = systemOfTask(task);
  if (system !== undefined) return programPhase(card, system) !== 'idle';
  const number = task - (task < TASK_PLCC ? TASK_PLC : TASK_PLCC);
  return isPermitted(card, number) && (task < TASK_PLCC ? isPlcEnabled : isPlccEnabled)(card, number);
}

/** Goes up when a PLC ends a scan, and changes when a coordinate system starts a move or dwell. */
export function taskProgress(card: Card, task: number): number {
  const system = systemOfTask(task);
  return system === undefined ? plcOfTask(card, task).scans : movesStarted(card, system);
}

function levelOf(task: number): TaskReport['level'] {
  if (task <= TASK_COMMUTATION) return 'servo';
  return systemOfTask(task) !== undefined || task === TASK_PLC || task === TASK_PLCC ? 'interrupt' : 'background';
}

function reportTask(card: Card, task: number): TaskReport {
  const common = {
    task,
    name: taskName(task),
    level: levelOf(task),
    load: card.scheduler.load[task],
    callers: [],
    pending: [],
  };
  if (task < TASK_SYSTEM) return common;
  const at = taskPlace(card, task);
  const place = at && { buffer: at.buffer, number: at.number, line: at.line };
  const system = systemOfTask(task);
  if (system === undefined) return { ...common, place, waiting: plcWaiting(card, plcOfTask(card, task)) };
  const executing = executingPlace(card, system);
  return {
    ...common,
    // After the last RETURN the pointer is back at the top, and nothing is being calculated.
    place: programPhase(card, system) === 'finishing' ? undefined : place,
    callers: callers(card, system),
    executing: executing < 0 ? undefined : describePlace(card, executing),
    pending: pendingOf(card, system),
    waiting: systemWaiting(card, system),
  };
}

/** The firmware's own tasks, and then every program and PLC that is under way. */
export function inspectTasks(card: Card): TaskReport[] {
  const tasks = Array.from({ length: TASKS }, (_, task) => task);
  const shown = (task: number): boolean =>
    task < TASK_SYSTEM || task === card.scheduler.stoppedTask || isTaskActive(card, task);
  return tasks.filter(shown).map((task) => reportTask(card, task));
}

/** The longest recent time between feeds of the watchdog, and the time at which it trips. */
export function watchdogMargin({ scheduler, options }: Card): { gapMs: number; limitMs: number } {
  return {
    gapMs: Math.max(scheduler.longestGap, scheduler.lastLongestGap) * options.servoPeriodMs,
    limitMs: WATCHDOG_MS,
  };
}
