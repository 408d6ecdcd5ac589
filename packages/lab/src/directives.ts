import { compilePeek } from '@pmac/controller';
import { parseTestDirective, type Condition } from '@pmac/language';
import type { Rig } from '@pmac/simulator';
import type { Change } from './changes';
import { describeValues } from './peek';
import { cyclesIn, type Wait } from './waiting';

/** A `;@` line that has been started. Let the wait pass, then call `finish`, which throws if the line failed. */
export interface StartedDirective {
  readonly wait: Wait;
  finish(conditionHeld: boolean): void;
}

function passTime(rig: Rig, ms: number): StartedDirective {
  return { wait: { endCycle: rig.card.cycle + cyclesIn(rig, ms) }, finish: () => undefined };
}

function awaitCondition(rig: Rig, condition: Condition, system: number, ms: number, failure: string): StartedDirective {
  return {
    wait: { ...passTime(rig, ms).wait, until: { peek: compilePeek(condition), system } },
    finish(conditionHeld) {
      if (conditionHeld) return;
      const values = describeValues(rig.card, condition, system);
      throw new Error(values === '' ? `${failure}.` : `${failure}: ${values}.`);
    },
  };
}

/** Starts what follows `;@`, with the Q-variables of `system`. Throws the cause if it is malformed. */
export function startDirective(
  rig: Rig,
  text: string,
  system: number,
  apply: (change: Change) => void,
): StartedDirective {
  const line = parseTestDirective(text);
  switch (line.kind) {
    case 'wait':
      return passTime(rig, line.ms);
    case 'until':
      return awaitCondition(rig, line.condition, system, line.ms, `;@until ${line.text} timed out after ${line.ms} ms`);
    case 'expect':
      return awaitCondition(rig, line.condition, system, 0, `;@expect ${line.text} failed`);
    case 'set':
      apply({ kind: 'setInput', name: line.name, value: line.value });
      return passTime(rig, 0);
  }
}
