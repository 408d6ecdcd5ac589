import { breakableLines, type ProgramPlace } from '@pmac/controller';
import type { SourceMap } from '@pmac/host';
import type { Condition, SourcePlace } from '@pmac/language';
import type { Rig } from '@pmac/simulator';
import type { Mark } from '../history/timeline';
import { describeValues } from '../peek';
import type { Runner } from '../runner';
import type { Scope } from '../scope/scope';
import type { DebugSettings, StepKind, Stop } from './debugger';

export interface SessionHooks {
  /** The rig is about to be put at another moment. */
  leaving(): void;
  /** It is there. What it said on the way is not news. */
  arrived(): void;
  scope(): Scope | undefined;
}

/** A lab's debugger and history. */
export class DebugSession {
  private readonly rig: Rig;
  private readonly runner: Runner;
  private readonly sourceMap: SourceMap;
  private readonly hooks: SessionHooks;

  constructor(rig: Rig, runner: Runner, sourceMap: SourceMap, hooks: SessionHooks) {
    this.rig = rig;
    this.runner = runner;
    this.sourceMap = sourceMap;
    this.hooks = hooks;
  }

  /** Why the card is standing still, if the debugger stopped it. */
  get stop(): Stop | undefined {
    return this.runner.debugger.stop;
  }

  /** The earliest and the latest cycle that `seek` can reach. */
  get span(): { first: number; last: number } {
    return this.runner.history.span;
  }

  get marks(): readonly Mark[] {
    return this.runner.history.marks;
  }

  /** Whether there is a recorded future. Running on repeats it, and a change discards it. */
  get isRewound(): boolean {
    return this.runner.history.isRewound;
  }

  /** Replaces all the settings. A condition or expression that is wrong throws its cause, and changes nothing. */
  configure(settings: DebugSettings): void {
    this.runner.debugger.configure(settings);
  }

  /** Goes on at the speed that was last set. */
  resume(): void {
    this.runner.debugger.cancelStep();
    this.runner.resume();
  }

  /** Goes on until the step ends, or something else stops the card. */
  step(kind: StepKind, task: number): void {
    this.runner.debugger.beginStep(kind, task);
    this.runner.resume();
  }

  /** Pauses at the end of a cycle, before any command that was sent then. It cancels every job. */
  seek(cycle: number): void {
    this.hooks.leaving();
    this.runner.speed = 0;
    this.refillScope(cycle);
    this.runner.history.seek(cycle);
    this.runner.debugger.reset();
    this.hooks.arrived();
  }

  /** The line of a file from which a stored line was downloaded. */
  sourceOf(place: ProgramPlace): SourcePlace | undefined {
    return this.sourceMap.find(place);
  }

  /** The present value of each side of a condition and of each variable in it, in words. */
  valuesIn(condition: Condition, system: number): string {
    return describeValues(this.rig.card, condition, system);
  }

  /** Every line of a buffer at which the card can stop, with its source if that is known. */
  breakable(buffer: ProgramPlace['buffer'], number: number): { place: ProgramPlace; source?: SourcePlace }[] {
    return breakableLines(this.rig.card, buffer, number).map((line) => {
      const place = { buffer, number, line };
      return { place, source: this.sourceOf(place) };
    });
  }

  /** Replays what led up to a cycle under the scope's eye, so that it shows what it would have shown then. */
  private refillScope(cycle: number): void {
    const { history } = this.runner;
    const scope = this.hooks.scope();
    const record = scope?.recorder;
    if (!scope || !record) return;
    history.seek(cycle);
    history.seek(Math.max(this.span.first, cycle - scope.leadIn));
    scope.restart();
    while (this.rig.card.cycle < cycle) {
      history.run(1);
      record();
    }
  }
}
