import type { SynchronousOperator } from '@pmac/language';
import type { Card } from '../../card';
import { M_DEFINITIONS } from '../../memory/addresses';
import { bitAnd, bitOr, bitXor } from '../../memory/arithmetic';
import { FIRST_FIELD, FIRST_LONG, FIRST_THUMBWHEEL, formatCode, LONG_TYPES } from '../../memory/m-definitions';
import { SYNCHRONOUS_PENDING } from '../../memory/status-bits';
import { readM, writeM } from '../../memory/variables';
import { calculatingPlace } from '../../programs/pointer';
import { MoveError } from '../move-error';
import { setSystemBits2 } from '../registers';
import type { SystemMotion } from '../state';

const STACK_WORDS = 32;
const WORDS_PER_ASSIGNMENT = 3;
const BIT_OPERATIONS = { '&': bitAnd, '|': bitOr, '^': bitXor };

function requireValidForm(card: Card, variable: number, operator: SynchronousOperator): void {
  const code = formatCode(card.y[M_DEFINITIONS + variable]);
  if (code < FIRST_LONG || code >= FIRST_FIELD) return;
  if (code >= FIRST_THUMBWHEEL) throw new MoveError(`M${variable} is on the thumbwheel port: assign to it with =.`);
  const type = LONG_TYPES[code - FIRST_LONG];
  if (operator !== '=' && type !== 'DP') {
    throw new MoveError(`M${variable} has the ${type} format, which ${operator}= cannot work on.`);
  }
}

/** Each move that has assignments needs one more word to end them. */
function wordsWithOneMore({ planner }: SystemMotion, serial: number): number {
  let words = WORDS_PER_ASSIGNMENT + 1;
  for (let k = planner.assignmentCount - 1, later = serial; k >= 0; later = planner.assignments[k--].serial) {
    words += WORDS_PER_ASSIGNMENT + (planner.assignments[k].serial === later ? 0 : 1);
  }
  return words;
}

export function pushAssignment(
  card: Card,
  system: SystemMotion,
  variable: number,
  operator: SynchronousOperator,
  value: number,
): void {
  const { planner } = system;
  const serial = planner.serial + 1;
  requireValidForm(card, variable, operator);
  if (wordsWithOneMore(system, serial) > STACK_WORDS) {
    throw new MoveError(
      `Too many synchronous assignments are waiting: the stack has ${STACK_WORDS} words, 3 for each.`,
    );
  }
  const assignment = planner.assignments[planner.assignmentCount++];
  assignment.variable = variable;
  assignment.operator = operator;
  assignment.value = value;
  assignment.serial = serial;
  assignment.place = calculatingPlace(card, system.number);
  setSystemBits2(card, system, SYNCHRONOUS_PENDING, true);
}

/** Carries out the assignments that were waiting for the move with this number. */
export function runAssignments(card: Card, system: SystemMotion, serial: number): void {
  const { planner } = system;
  const { assignments } = planner;
  while (planner.assignmentCount > 0 && assignments[0].serial <= serial) {
    const done = assignments[0];
    const { variable, operator, value } = done;
    writeM(card, variable, operator === '=' ? value : BIT_OPERATIONS[operator](readM(card, variable, false), value));
    assignments.copyWithin(0, 1);
    assignments[assignments.length - 1] = done;
    setSystemBits2(card, system, SYNCHRONOUS_PENDING, --planner.assignmentCount > 0);
  }
}

/** Drops, undone, the assignments that wait for moves after the one with this number. At 0 that is all of them. */
export function dropAssignmentsAfter(card: Card, system: SystemMotion, serial: number): void {
  const { planner } = system;
  while (planner.assignmentCount > 0 && planner.assignments[planner.assignmentCount - 1].serial > serial) {
    planner.assignmentCount--;
  }
  setSystemBits2(card, system, SYNCHRONOUS_PENDING, planner.assignmentCount > 0);
}
