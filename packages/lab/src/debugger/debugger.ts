import {
  eventsAfter,
  isTaskActive,
  peekValue,
  stoppedTask,
  taskPlace,
  taskProgress,
  type Card,
  type CardEvent,
  type Peek,
  type PendingAssignment,
  type ProgramPlace,
  type TaskPlace,
  type Trap,
} from '@pmac/controller';
import type { History } from '../history/history';
import { compileText } from '../peek';
import { allPending, justAssigned, Watches, type ValueChange, type WatchPoint } from './watches';

export interface Breakpoint extends ProgramPlace {
  /** A PMAC condition, with the Q-variables of whoever comes to the line. */
  readonly condition?: string;
  /** Asked each time that the line is reached. False passes it by. */
  readonly applies?: () => boolean;
}

export interface DebugSettings {
  readonly breakpoints?: readonly Breakpoint[];
  readonly watchPoints?: readonly WatchPoint[];
  /** Stop on any trip, run-time error or watchdog. */
  readonly onFaults?: boolean;
}

/**
 * `into` stops at the task's next statement, `over` at the next that is not inside a call, and `out` at the next after
 * the present call. `scan` stops when a PLC begins its next scan, and `move` when a system begins its next move.
 */
export type StepKind = 'into' | 'over' | 'out' | 'scan' | 'move';

/** Why the card is standing still. `task` is the program or PLC concerned. */
export type Stop = { readonly cycle: number; readonly task?: number; readonly place?: ProgramPlace } & (
  | { readonly reason: 'breakpoint' | 'step' | 'ended' }
  | { readonly reason: 'fault'; readonly event: CardEvent }
  /** With no `place`, the firmware, a command or the machine made the change. */
  | { readonly reason: 'change'; readonly change: ValueChange }
);

interface Step {
  readonly kind: StepKind;
  readonly task: number;
  readonly depth: number;
  readonly progress: number;
}

const FAULTS = ['trip', 'runTimeError', 'watchdog'];

const placeKey = ({ buffer, number, line }: ProgramPlace): string => `${buffer} ${number} ${line}`;
const plain = ({ buffer, number, line }: ProgramPlace): ProgramPlace => ({ buffer, number, line });

/** Stops card and plant together, between two statements or two cycles. It only looks, so the run stays the same. */
export class Debugger {
  /** Set from when it stops the card until the card runs again. */
  stop: Stop | undefined;
  private readonly card: Card;
  private readonly history: History;
  private breakpoints = new Map<string, { condition?: Peek; applies?: () => boolean }>();
  private watches: Watches;
  private onFaults = false;
  private step: Step | undefined;
  /** The instruction that is running, or at which the card has been stopped. */
  private current: { task: number; place: TaskPlace | undefined } | undefined;
  /** Going on from a breakpoint must not stop at it again. */
  private hasStoppedHere = false;
  private pending: PendingAssignment[][] = [];
  private readonly trap: Trap = { stopsBefore: (task) => this.stopsBefore(task), ran: () => this.ran() };

  constructor(card: Card, history: History) {
    this.card = card;
    this.history = history;
    this.watches = new Watches(card, []);
  }

  /** Replaces all the settings. A condition or expression that is wrong throws its cause, and changes nothing. */
  configure({ breakpoints = [], watchPoints = [], onFaults = false }: DebugSettings): void {
    const compiled = breakpoints.map(({ condition = '', applies, ...place }) => {
      const peek = condition.trim() === '' ? undefined : compileText(condition);
      return [placeKey(place), { condition: peek, applies }] as const;
    });
    this.watches = new Watches(this.card, watchPoints);
    this.breakpoints = new Map(compiled);
    this.onFaults = onFaults;
  }

  /** The next run stops at the end of this step, or at whatever stops it first. */
  beginStep(kind: StepKind, task: number): void {
    const depth = taskPlace(this.card, task)?.depth ?? 0;
    this.step = { kind, task, depth, progress: taskProgress(this.card, task) };
  }

  cancelStep(): void {
    this.step = undefined;
  }

  /** The rig has been moved on, or back, without the debugger. */
  reset(): void {
    this.stop = this.step = undefined;
    this.hasStoppedHere = false;
  }

  /** Runs for so many cycles, or until it stops the card. */
  run(cycles: number): void {
    const { card } = this;
    this.stop = undefined;
    const traps = this.breakpoints.size > 0 || !this.watches.isEmpty || this.step !== undefined;
    this.hasStoppedHere &&= traps;
    if (!traps && !this.onFaults) return this.history.run(cycles);

    // What a command changed while the card stood still is no surprise to whoever sent it.
    this.watches.takeChange();
    const end = card.cycle + cycles;
    do {
      const midCycle = stoppedTask(card) !== undefined;
      this.hasStoppedHere &&= midCycle;
      const eventsBefore = card.events.count;
      if (!this.watches.isEmpty) this.pending = allPending(card);
      this.history.run(midCycle ? 0 : Math.min(end - card.cycle, 1), traps ? this.trap : null);
      this.stop ??= this.faultSince(eventsBefore) ?? this.outsideChange() ?? this.endOfStep();
    } while (!this.stop && card.cycle < end);
    if (this.stop) this.step = undefined;
  }

  private stopsBefore(task: number): boolean {
    const place = taskPlace(this.card, task);
    this.current = { task, place };
    if (this.hasStoppedHere) return (this.hasStoppedHere = false);
    this.stop ??= this.outsideChange();
    if (this.stop) return true;
    if (!place?.startsStatement) return false;
    const reason = this.isAtBreakpoint(place) ? 'breakpoint' : this.endsStep(task, place) ? 'step' : undefined;
    if (reason) this.stop = { reason, cycle: this.card.cycle, task, place: plain(place) };
    this.hasStoppedHere = reason !== undefined;
    return this.hasStoppedHere;
  }

  private ran(): void {
    const change = this.watches.takeChange();
    if (!change || !this.current) return;
    const { task, place } = this.current;
    this.stop ??= { reason: 'change', change, cycle: this.card.cycle, task, place: place && plain(place) };
  }

  private isAtBreakpoint(place: TaskPlace): boolean {
    const breakpoint = place.startsLine ? this.breakpoints.get(placeKey(place)) : undefined;
    if (!breakpoint || breakpoint.applies?.() === false) return false;
    const { condition } = breakpoint;
    return condition === undefined || peekValue(this.card, condition, place.system) !== 0;
  }

  private endsStep(task: number, { depth }: TaskPlace): boolean {
    const { step } = this;
    if (step?.task !== task || step.kind === 'move') return false;
    if (step.kind === 'scan') return taskProgress(this.card, task) !== step.progress;
    return step.kind === 'into' || (step.kind === 'over' ? depth <= step.depth : depth < step.depth);
  }

  private endOfStep(): Stop | undefined {
    const { step, card } = this;
    if (!step) return undefined;
    const { task } = step;
    if (!isTaskActive(card, task)) return { reason: 'ended', cycle: card.cycle, task };
    const moved = step.kind === 'move' && taskProgress(card, task) !== step.progress;
    return moved ? { reason: 'step', cycle: card.cycle, task } : undefined;
  }

  /** A change that no statement made as it ran. */
  private outsideChange(): Stop | undefined {
    const change = this.watches.takeChange();
    if (!change) return undefined;
    return {
      reason: 'change',
      change,
      cycle: this.card.cycle,
      place: justAssigned(this.card, this.pending, change)?.place,
    };
  }

  private faultSince(serial: number): Stop | undefined {
    if (!this.onFaults || this.card.events.count === serial) return undefined;
    const event = eventsAfter(this.card, serial).find(({ kind }) => FAULTS.includes(kind));
    return event && { reason: 'fault', event, cycle: event.cycle, place: event.place };
  }
}
