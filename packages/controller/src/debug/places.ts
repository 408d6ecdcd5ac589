import { listStatement } from '@pmac/language';
import type { Card } from '../card';
import { endsWords } from '../programs/motion-program';
import { plcOfTask } from '../programs/plc-scan';
import { instructionsOf, lineAtPointer, readerOf } from '../programs/pointer';
import * as Op from '../programs/program';
import { findProgram, ROTARY_PROGRAM } from '../programs/state';
import { TASK_PLC, TASK_SYSTEM } from '../scheduler/state';

/** `line` counts a buffer's stored lines from 0. Program 0 is a rotary buffer. */
export interface ProgramPlace {
  readonly buffer: Op.ProgramKind;
  readonly number: number;
  readonly line: number;
}

/** Where a coordinate system's program, or a PLC, is about to go on. */
export interface TaskPlace extends ProgramPlace {
  /** The coordinate system that runs the program, or that the PLC addresses. */
  readonly system: number;
  /** How many calls are open. */
  readonly depth: number;
  /** A move's letter words count as one statement, and the card's own jumps as none. */
  readonly startsStatement: boolean;
  readonly startsLine: boolean;
}

const WORD_PARTS = [Op.PRELUDE, Op.WORD, Op.VELOCITY, Op.TRIGGER];

function starts(
  instructions: readonly Op.Instruction[],
  pc: number,
): { startsStatement: boolean; startsLine: boolean } {
  const { op, line } = instructions[pc];
  const previous = pc > 0 ? instructions[pc - 1] : undefined;
  const continuesWords = WORD_PARTS.includes(op) && previous !== undefined && WORD_PARTS.includes(previous.op);
  const startsStatement = op !== Op.END_OF_LINE && op !== Op.JUMP && !continuesWords;
  return { startsStatement, startsLine: startsStatement && (previous?.line !== line || previous.op === Op.JUMP) };
}

/** Nothing if the task has no instruction to go on with. */
export function taskPlace(card: Card, task: number): TaskPlace | undefined {
  if (task >= TASK_PLC) {
    const { program, pc, system } = plcOfTask(card, task);
    if (!program) return undefined;
    const { kind, number, instructions } = program;
    return { buffer: kind, number, line: instructions[pc].line, system, depth: 0, ...starts(instructions, pc) };
  }
  const system = task - TASK_SYSTEM + 1;
  const reader = readerOf(card, system);
  const { program, pc, depth } = reader;
  const instructions = instructionsOf(card, system, program);
  if (pc >= instructions.length) return undefined;
  // Such a statement is come to twice: first the move before it is planned.
  const plansMove = endsWords(reader, instructions[pc].statement);
  const place = { buffer: 'program', number: program, line: lineAtPointer(card, system), system, depth } as const;
  return { ...place, ...(plansMove ? { startsStatement: false, startsLine: false } : starts(instructions, pc)) };
}

/** The lines whose calls are open, innermost first. */
export function callers(card: Card, system: number): ProgramPlace[] {
  const { depth, returnPrograms, returnPcs } = readerOf(card, system);
  return Array.from({ length: depth }, (_, level) => {
    const number = returnPrograms[depth - 1 - level];
    const call = instructionsOf(card, system, number).at(returnPcs[depth - 1 - level] - 1);
    const line = number === ROTARY_PROGRAM ? card.programs.rotaries[system - 1].linesRead : (call?.line ?? 0);
    return { buffer: 'program', number, line };
  });
}

/** The stored lines of a buffer at which it can be stopped: not those that hold only ENDIF, ELSE or a label. */
export function breakableLines(card: Card, buffer: Op.ProgramKind, number: number): number[] {
  const instructions = findProgram(card.programs, buffer, number)?.instructions ?? [];
  return instructions.flatMap(({ line }, pc) => (starts(instructions, pc).startsLine ? line : []));
}

/** A text that is the same for two buffers only if they hold the same statements on the same lines. */
export function storedText(card: Card, buffer: Op.ProgramKind, number: number): string {
  const instructions = findProgram(card.programs, buffer, number)?.instructions ?? [];
  return instructions.map(({ line, statement }) => `${line}:${listStatement(statement, false)}`).join(' ');
}
