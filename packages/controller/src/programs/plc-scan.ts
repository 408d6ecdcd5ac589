import type { Expression } from '@pmac/language';
import type { Card } from '../card';
import { P_VARIABLES } from '../memory/addresses';
import { readL } from '../memory/float';
import { roundHalfUp } from '../memory/words';
import { BUDGET } from '../scheduler/state';
import { runAction } from './actions';
import { evaluate } from './evaluate';
import { isPlcEnabled } from './plc-control';
import { ASSIGN, JUMP, LOOP, TEST, type Instruction } from './program';
import type { Plc } from './state';

/** A P-variable that holds no motor or coordinate system's number leaves the address as it was. */
function addressedBy(card: Card, value: Expression | undefined, present: number): number {
  if (value?.kind === 'constant') return value.value;
  const number = value?.kind === 'variable' ? roundHalfUp(readL(card, P_VARIABLES + value.number)) : 0;
  return number >= 1 && number <= 8 ? number : present;
}

/** Gives whether the scan goes on. */
function runStatement(card: Card, plc: Plc, instruction: Instruction): boolean {
  const { statement } = instruction;
  if (statement.kind === 'return') {
    plc.pc = 0;
    plc.scans++;
    return false;
  }
  if (statement.kind === 'address') {
    plc.motor = addressedBy(card, statement.motor, plc.motor);
    plc.system = addressedBy(card, statement.system, plc.system);
  } else if (!runAction(card, instruction, plc.system, plc)) return false;
  plc.pc++;
  // A PLC that pauses itself stops at once.
  return statement.kind !== 'pausePlc' || plc.program?.kind !== 'plc' || isPlcEnabled(card, plc.program.number);
}

/** Runs a PLC until its scan ends, which gives true, or until card time runs out. `resume` goes on with such a scan. */
export function scanPlc(card: Card, plc: Plc, resume: boolean): boolean {
  if (!plc.program || plc.program.unclosed) return true;
  // It was replaced while its scan was interrupted, and that scan is over.
  if (resume && plc.restart && plc.pc === 0) return true;
  if (plc.restart && !resume) {
    plc.pc = 0;
    plc.restart = false;
  }
  const { instructions } = plc.program;
  const { time } = card.scheduler;
  while (time[BUDGET] > 0) {
    const instruction = instructions[plc.pc];
    time[BUDGET] -= instruction.cost;
    switch (instruction.op) {
      case ASSIGN:
        evaluate(card, instruction.code, plc.system, false);
        plc.pc++;
        break;
      case TEST:
        plc.pc += evaluate(card, instruction.code, plc.system, false) === 0 ? instruction.jump : 1;
        break;
      case JUMP:
        plc.pc += instruction.jump;
        break;
      case LOOP:
        plc.pc += instruction.jump;
        plc.scans++;
        return true;
      default:
        if (!runStatement(card, plc, instruction)) return true;
    }
  }
  return false;
}
