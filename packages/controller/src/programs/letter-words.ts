import { AXES, type Axis } from '@pmac/language';
import type { Card } from '../card';
import { writeL } from '../memory/float';
import { qAddress } from '../memory/variables';
import { planMove, planPset, setModal, setNormal } from '../motion';
import { callCode, CODE_LETTERS } from './calls';
import { evaluate } from './evaluate';
import { clearMoveBlock } from './move-block';
import { lineAtPointer, readerOf } from './pointer';
import { TRIGGER, VELOCITY, type Instruction } from './program';
import type { Reader } from './state';

const VECTOR_LETTERS = 'IJK';
const SPINDLE_SPEED = 127;

export function startCollecting(card: Card, system: number, purpose: Reader['collecting']): void {
  const reader = readerOf(card, system);
  reader.blockProgram = reader.program;
  reader.blockLine = lineAtPointer(card, system);
  reader.collecting = purpose;
}

/** Hands the words collected so far to the planner, which may then hold up the program. */
export function finishCollecting(card: Card, system: number): void {
  const reader = readerOf(card, system);
  const { block, collecting } = reader;
  if (collecting === 'move') {
    reader.jumpsBack = 0;
    planMove(card, system, block);
  } else if (collecting === 'pset') planPset(card, system, block);
  else if (collecting === 'normal') setNormal(card, system, block);
  reader.collecting = 'nothing';
  clearMoveBlock(block);
}

/** A letter that the block already has starts the next move. So does one that NORMAL has no use for. */
function startsAnother({ block, collecting }: Reader, letter: string, axis: number, part: number): boolean {
  if (collecting === 'nothing') return false;
  if (part >= 0) return (block.vectorParts & (1 << part)) !== 0;
  if (axis >= 0) return collecting === 'normal' || (block.axes & (1 << axis)) !== 0;
  return letter === 'R' ? block.hasRadius : CODE_LETTERS.includes(letter);
}

/** Leaves the pointer where it is if the words before this one had to be planned first. */
export function runLetterWord(card: Card, system: number, { op, code }: Instruction, letter: string): void {
  const reader = readerOf(card, system);
  const { block } = reader;
  const axis = AXES.indexOf(letter as Axis);
  const part = axis >= 0 ? -1 : VECTOR_LETTERS.indexOf(letter);
  if (op !== VELOCITY && op !== TRIGGER && startsAnother(reader, letter, axis, part))
    return finishCollecting(card, system);

  const value = evaluate(card, code, system, false);
  if (reader.collecting === 'nothing' && (axis >= 0 || part >= 0 || letter === 'R'))
    startCollecting(card, system, 'move');
  if (op === VELOCITY) {
    block.velocities[axis] = value;
    block.velocityAxes |= 1 << axis;
  } else if (op === TRIGGER) {
    block.triggers[axis] = value;
    block.triggerAxes |= 1 << axis;
  } else if (axis >= 0) {
    block.values[axis] = value;
    block.axes |= 1 << axis;
  } else if (part >= 0) {
    block.vector[part] = value;
    block.vectorParts |= 1 << part;
  } else if (letter === 'R') {
    block.radius = value;
    block.hasRadius = true;
  } else if (letter === 'F') setModal(card, system, 'feedrate', value);
  else if (letter === 'S') writeL(card, qAddress(system, SPINDLE_SPEED), value);
  else if (CODE_LETTERS.includes(letter)) return callCode(card, system, letter, value);
  reader.pc++;
}
