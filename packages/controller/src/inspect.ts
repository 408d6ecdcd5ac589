import type { Condition, Expression, Field } from '@pmac/language';
import { freeWords } from './buffers/layout';
import type { Card } from './card';
import { SYSTEMS } from './memory/addresses';
import { readField } from './memory/fields';
import { readLong } from './memory/long-words';
import { executingPlace, isProgramRunning } from './motion';
import type { Code } from './programs/code';
import { compileCondition, compileExpression } from './programs/compile-expression';
import { evaluate } from './programs/evaluate';
import { isPermitted, isPlccEnabled, isPlcEnabled } from './programs/plc-control';
import { describePlace, lineAtPointer, readerOf } from './programs/pointer';
import type { Program, ProgramKind } from './programs/program';
import { allPrograms, NO_PROGRAM } from './programs/state';
import { taskName } from './scheduler/load';
import { TASK_HOUSEKEEPING, type RunState } from './scheduler/state';

/** An expression or condition, ready to be looked at again and again. */
export type Peek = Code;

export function compilePeek(tree: Expression | Condition): Peek {
  return 'kind' in tree ? compileExpression(tree) : compileCondition([[tree]]);
}

/** Takes no card time and has no effect on the hardware. A condition gives 0 or 1. */
export function peekValue(card: Card, peek: Peek, system: number): number {
  return evaluate(card, peek, system, true);
}

/** What an M-variable with this definition would read, with no effect on the hardware. */
export function peekRegister(
  card: Card,
  definition: Field | { readonly type: 'D' | 'L' | 'DP' | 'F'; readonly address: number },
): number {
  return 'width' in definition
    ? readField(card, definition, definition.address, true)
    : readLong(card, definition.type, definition.address, true);
}

export interface ProgramReport {
  readonly buffer: ProgramKind;
  readonly number: number;
  readonly words: number;
  /** `blocked` is an enabled PLC that I5 does not permit, and `broken` a buffer with a block left open. */
  readonly state: 'idle' | 'running' | 'disabled' | 'paused' | 'blocked' | 'broken';
  /** A PLC's scans since it was entered or the card was reset. */
  readonly scans: number;
}

export interface SystemReport {
  readonly running: boolean;
  /** What the last B command named; 0 is the rotary buffer. */
  readonly program: number | null;
  readonly calculating: { readonly number: number; readonly line: number } | null;
  readonly executing: { readonly number: number; readonly line: number } | null;
}

export interface CardReport {
  readonly state: RunState;
  readonly openBuffer: { readonly buffer: ProgramKind | 'rotary' | 'binaryRotary'; readonly number: number } | null;
  readonly freeWords: number;
  /** Shares of the CPU, from 0 to 1. The total leaves out housekeeping, which fills whatever time is left. */
  readonly cpuLoad: number;
  readonly tasks: readonly { readonly name: string; readonly load: number }[];
  readonly programs: readonly ProgramReport[];
  /** From coordinate system 1. */
  readonly systems: readonly SystemReport[];
}

function reportSystem(card: Card, system: number): SystemReport {
  const { main, program } = readerOf(card, system);
  const place = executingPlace(card, system);
  return {
    running: isProgramRunning(card, system),
    program: main === NO_PROGRAM ? null : main,
    calculating: program === NO_PROGRAM ? null : { number: program, line: lineAtPointer(card, system) },
    executing: place < 0 ? null : describePlace(card, place),
  };
}

function stateOf(card: Card, { kind, number, unclosed }: Program, systems: SystemReport[]): ProgramReport['state'] {
  if (unclosed) return 'broken';
  if (kind === 'program') {
    const runs = systems.some(
      ({ running, program, calculating }) => running && [program, calculating?.number].includes(number),
    );
    return runs ? 'running' : 'idle';
  }
  if ((kind === 'plc' ? isPlcEnabled : isPlccEnabled)(card, number))
    return isPermitted(card, number) ? 'running' : 'blocked';
  return kind === 'plc' && !card.programs.plcs[number].restart ? 'paused' : 'disabled';
}

/** What the card is doing, for display. */
export function inspectCard(card: Card): CardReport {
  const { programs, scheduler } = card;
  const { open } = programs;
  const systems = Array.from({ length: SYSTEMS }, (_, index) => reportSystem(card, index + 1));
  const busy = scheduler.load.reduce((sum, load, task) => (task === TASK_HOUSEKEEPING ? sum : sum + load), 0);
  return {
    state: scheduler.state,
    openBuffer: open && { buffer: open.kind, number: 'number' in open ? open.number : 0 },
    freeWords: freeWords(card),
    cpuLoad: Math.min(busy, 1),
    tasks: Array.from(scheduler.load).flatMap((load, task) => (load > 0 ? { name: taskName(task), load } : [])),
    programs: allPrograms(programs).map((program) => {
      const { kind, number, words } = program;
      const scans = kind === 'program' ? 0 : (kind === 'plc' ? programs.plcs : programs.plccs)[number].scans;
      return { buffer: kind, number, words, state: stateOf(card, program, systems), scans };
    }),
    systems,
  };
}
