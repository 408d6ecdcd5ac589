import type { NumberRange, Statement, StatementKind } from '@pmac/language';
import type { Card } from '../card';
import { isTrapped, type Trap } from '../debug/trap';
import { blockOffset, SYSTEM_STATUS_2 } from '../memory/addresses';
import { ROTARY_BUFFER_FULL } from '../memory/status-bits';
import { setBits } from '../memory/words';
import * as Motion from '../motion';
import { charge, hasTime } from '../scheduler/costs';
import { taskOfSystem } from '../scheduler/state';
import { runAction } from './actions';
import { callCode, callProgram, goSub, goTo, readArguments } from './calls';
import { evaluate } from './evaluate';
import { finishCollecting, runLetterWord, startCollecting } from './letter-words';
import { instructionsOf, linesAhead, readerOf, rewindProgram } from './pointer';
import * as Op from './program';
import { ROTARY_PROGRAM, type Reader } from './state';

/** Enough lines for LIST PE to find the move being executed. */
const ROTARY_LINES_KEPT = 16;

/** Statements that come after the move of the axis words before them. The others belong to that move. */
const ENDS_MOVE: ReadonlySet<StatementKind> = new Set<StatementKind>([
  ...(['dwell', 'delay', 'home', 'homeZero', 'pset', 'normal', 'stop', 'wait', 'blockStop'] as const),
  ...(['goto', 'gosub', 'call', 'if', 'else', 'while', 'endWhile'] as const),
]);

/** Whether the words collected so far must be acted on before this statement. PSET and NORMAL take only their own. */
export function endsWords({ collecting }: Reader, { kind }: Statement): boolean {
  if (collecting === 'nothing') return false;
  return collecting === 'move' ? ENDS_MOVE.has(kind) : kind !== 'word' && kind !== 'return';
}

function motorMask(list: readonly NumberRange[]): number {
  return list.reduce((mask, { first, last }) => mask | ((1 << last) - (1 << (first - 1))), 0);
}

/** Two jumps back with no move between them end the blend, and the work of this interrupt. Gives whether to go on. */
function countJumpBack(card: Card, system: number): boolean {
  const reader = readerOf(card, system);
  if (++reader.jumpsBack < 2) return true;
  reader.jumpsBack = 0;
  Motion.breakBlend(card, system);
  return false;
}

/** Words being collected stay so across a RETURN, which is how `PSET RET` takes its axes from the calling line. */
function runReturn(card: Card, system: number): void {
  const reader = readerOf(card, system);
  if (reader.depth > 0) {
    reader.program = reader.returnPrograms[--reader.depth];
    reader.pc = reader.returnPcs[reader.depth];
  } else if (reader.collecting !== 'nothing') finishCollecting(card, system);
  else {
    Motion.endProgram(card, system);
    rewindProgram(card, system);
  }
}

/** Gives whether to go on in this interrupt. */
function runStatement(card: Card, system: number, instruction: Op.Instruction): boolean {
  const { statement, code } = instruction;
  const reader = readerOf(card, system);
  const value = 'data' in statement || statement.kind === 'synchronous' ? evaluate(card, code, system, false) : 0;
  switch (statement.kind) {
    case 'goto':
      return !goTo(card, system, value, statement.data.kind !== 'constant') || countJumpBack(card, system);
    case 'gosub':
      goSub(card, system, value, statement.data.kind !== 'constant');
      return true;
    case 'call':
      callProgram(card, system, value);
      return true;
    case 'return':
      runReturn(card, system);
      return true;
    case 'wait':
      reader.jumpsBack = 0;
      reader.pc++;
      Motion.breakBlend(card, system);
      return false;
    case 'read':
      readArguments(card, system, statement.letters);
      break;
    case 'prelude0':
    case 'prelude1':
      reader.prelude = statement.kind === 'prelude1' ? { call: statement.call, value: statement.value } : null;
      break;
    case 'pset':
    case 'normal':
      startCollecting(card, system, statement.kind);
      break;
    case 'dwell':
    case 'delay':
      reader.jumpsBack = 0;
      (statement.kind === 'dwell' ? Motion.planDwell : Motion.planDelay)(card, system, value);
      break;
    case 'home':
    case 'homeZero':
      Motion.planHome(card, system, motorMask(statement.list), statement.kind === 'homeZero');
      break;
    case 'stop':
      Motion.stopProgram(card, system);
      break;
    case 'synchronous':
      Motion.queueSynchronous(card, system, statement.number, statement.operator, value);
      break;
    case 'absolute':
    case 'incremental':
    case 'feedrateAxes':
      Motion.setAxisMode(card, system, statement.kind, statement.axes);
      break;
    default:
      if (Motion.isModalKind(statement.kind)) Motion.setModal(card, system, statement.kind, value);
      else if (!runAction(card, instruction, system, null)) return false;
  }
  reader.pc++;
  return true;
}

function runPrelude(card: Card, system: number): void {
  const reader = readerOf(card, system);
  const { prelude } = reader;
  if (!prelude || reader.depth > 0) reader.pc++;
  else if (prelude.call === 'CALL') callProgram(card, system, prelude.value);
  else callCode(card, system, prelude.call, prelude.value);
}

/** Gives whether to go on in this interrupt. */
function runInstruction(card: Card, system: number, instruction: Op.Instruction): boolean {
  const reader = readerOf(card, system);
  const { op, statement } = instruction;
  if (endsWords(reader, statement)) {
    finishCollecting(card, system);
    return true;
  }
  charge(card, instruction.cost);
  switch (op) {
    case Op.ASSIGN:
      evaluate(card, instruction.code, system, false);
      reader.pc++;
      return true;
    case Op.TEST:
      reader.pc += evaluate(card, instruction.code, system, false) === 0 ? instruction.jump : 1;
      return true;
    case Op.JUMP:
    case Op.LOOP:
      reader.pc += instruction.jump;
      return op === Op.JUMP || countJumpBack(card, system);
    case Op.END_OF_LINE:
      finishCollecting(card, system);
      reader.pc++;
      Motion.endLine(card, system);
      return true;
    case Op.PRELUDE:
      runPrelude(card, system);
      return true;
    default:
      if (statement.kind !== 'word') return runStatement(card, system, instruction);
      runLetterWord(card, system, instruction, statement.letter);
      return true;
  }
}

/** A rotary line's room is free as soon as it has been calculated. */
function dropRotaryLineIfRead(card: Card, system: number): void {
  const reader = readerOf(card, system);
  const rotary = card.programs.rotaries[system - 1];
  const line = rotary.lines.at(0);
  if (!line || reader.pc < line.instructions.length) return;
  reader.pc = 0;
  rotary.lines.shift();
  rotary.words -= line.words;
  rotary.linesRead++;
  rotary.wordsRead += line.words;
  if (rotary.recent.push(line) > ROTARY_LINES_KEPT) rotary.recent.shift();
}

function followRotary(card: Card, system: number): void {
  dropRotaryLineIfRead(card, system);
  if (linesAhead(card, system) < card.i[16])
    setBits(card.y, SYSTEM_STATUS_2 + blockOffset(system), ROTARY_BUFFER_FULL, false);
}

/** Calculates as far ahead as the planner wants. Gives false if card time ran out, or the trap stopped it, first. */
export function calculate(card: Card, system: number, trap: Trap | null): boolean {
  const reader = readerOf(card, system);
  while (Motion.mayCalculate(card, system)) {
    if (!hasTime(card)) return false;
    const instructions = instructionsOf(card, system, reader.program);
    if (reader.pc >= instructions.length) {
      if (reader.program === ROTARY_PROGRAM) Motion.awaitLines(card, system);
      else Motion.failProgram(card, system, `PROG ${reader.program} was changed while it was in use.`);
      return true;
    }
    if (trap !== null && isTrapped(card, trap, taskOfSystem(system))) return false;
    const goOn = runInstruction(card, system, instructions[reader.pc]);
    if (trap !== null) trap.ran();
    if (reader.program === ROTARY_PROGRAM) followRotary(card, system);
    if (!goOn) return true;
  }
  return true;
}
