import { LABEL_SCALE } from '@pmac/language';
import type { Card } from '../card';
import { writeL } from '../memory/float';
import { qAddress } from '../memory/variables';
import { roundHalfUp } from '../memory/words';
import { failProgram } from '../motion';
import { charge } from '../scheduler/costs';
import { evaluate } from './evaluate';
import { findLabel, instructionsOf, readerOf } from './pointer';
import { TRIGGER, VELOCITY, WORD } from './program';
import { MAX_CALL_DEPTH } from './state';

/** The code letters, in the order of their programs from 1000 up. */
export const CODE_LETTERS = 'GMTD';
const FIRST_CODE_PROGRAM = 1000;
const CODE_LIMIT = 1000;
const ARGUMENT_MASK = 100;
const LETTER_A = 'A'.charCodeAt(0);

/** Each of these leaves the pointer at what comes next: the routine, or the statement after a call that is skipped. */
function enter(card: Card, system: number, program: number, pc: number): void {
  const reader = readerOf(card, system);
  const unclosed = card.programs.motion.get(program)?.unclosed;
  if (unclosed) return failProgram(card, system, `PROG ${program} lacks an END${unclosed}.`);
  if (reader.depth === MAX_CALL_DEPTH) {
    return failProgram(card, system, `Calls are nested more than ${MAX_CALL_DEPTH} deep.`);
  }
  reader.returnPrograms[reader.depth] = reader.program;
  reader.returnPcs[reader.depth++] = reader.pc + 1;
  reader.program = program;
  reader.pc = pc;
}

function labelIn(card: Card, program: number, label: number, from = 0): number {
  const found = card.programs.motion.get(program);
  return found ? findLabel(found, label, from) : -1;
}

/** A computed label is looked for from the present line down, and then from the top. */
function localLabel(card: Card, system: number, value: number, computed: boolean): number {
  const { program, pc } = readerOf(card, system);
  return labelIn(card, program, roundHalfUp(value), computed ? pc : 0);
}

/** Gives whether it jumped back. */
export function goTo(card: Card, system: number, label: number, computed: boolean): boolean {
  const reader = readerOf(card, system);
  const target = localLabel(card, system, label, computed);
  if (target < 0) {
    failProgram(card, system, `GOTO finds no label N${roundHalfUp(label)} in PROG ${reader.program}.`);
    return false;
  }
  const back = target <= reader.pc;
  reader.pc = target;
  return back;
}

export function goSub(card: Card, system: number, label: number, computed: boolean): void {
  const reader = readerOf(card, system);
  const target = localLabel(card, system, label, computed);
  if (target < 0) reader.pc++;
  else enter(card, system, reader.program, target);
}

export function callProgram(card: Card, system: number, value: number): void {
  const scaled = roundHalfUp(value * LABEL_SCALE);
  const program = Math.floor(scaled / LABEL_SCALE);
  const label = scaled - program * LABEL_SCALE;
  const target = labelIn(card, program, label);
  if (target >= 0) enter(card, system, program, target);
  else if (card.programs.motion.has(program))
    failProgram(card, system, `CALL finds no label N${label} in PROG ${program}.`);
  else failProgram(card, system, `CALL finds no PROG ${program} on the card.`);
}

/** A G, M, T or D code. One that has no routine is skipped without an error, as on the card. */
export function callCode(card: Card, system: number, letter: string, code: number): void {
  const thousandths = roundHalfUp(code * 1000);
  const hundreds = Math.floor(thousandths / LABEL_SCALE);
  const program = FIRST_CODE_PROGRAM + 10 * hundreds + CODE_LETTERS.indexOf(letter);
  const target = code >= 0 && code < CODE_LIMIT ? labelIn(card, program, thousandths % LABEL_SCALE) : -1;
  if (target < 0) readerOf(card, system).pc++;
  else enter(card, system, program, target);
}

/** Takes the words that follow the call, for as long as their letters are in the list. */
export function readArguments(card: Card, system: number, letters: readonly string[]): void {
  const { depth, returnPrograms, returnPcs } = readerOf(card, system);
  let mask = 0;
  if (depth > 0) {
    const caller = instructionsOf(card, system, returnPrograms[depth - 1]);
    let pc = returnPcs[depth - 1];
    for (; pc < caller.length; pc++) {
      const { op, statement, code, cost } = caller[pc];
      if (op === VELOCITY || op === TRIGGER) continue;
      if (op !== WORD || statement.kind !== 'word' || !letters.includes(statement.letter)) break;
      const index = statement.letter.charCodeAt(0) - LETTER_A;
      writeL(card, qAddress(system, ARGUMENT_MASK + 1 + index), evaluate(card, code, system, false));
      mask |= 1 << index;
      charge(card, cost);
    }
    returnPcs[depth - 1] = pc;
  }
  writeL(card, qAddress(system, ARGUMENT_MASK), mask);
}
