import { listCondition, type Condition } from '@pmac/language';
import type { Card } from '../card';
import { motionWait } from '../motion';
import { instructionsOf, readerOf } from '../programs/pointer';
import { LOOP, TEST, WORD, type Instruction } from '../programs/program';
import { ROTARY_PROGRAM, type Plc } from '../programs/state';
import { hasRoomForMessage } from '../ports/messages';

/** Why a program or PLC is getting no further. With a `condition`, it goes on once that stops holding. */
export interface Waiting {
  readonly reason: string;
  readonly condition?: Condition;
  readonly line?: number;
}

/** The innermost loop around `pc`, if it makes no move. */
function waitingLoop(instructions: readonly Instruction[], pc: number): Waiting | undefined {
  const end = instructions.findIndex(({ op, jump }, at) => at >= pc && op === LOOP && at + jump <= pc);
  if (end < 0) return undefined;
  const loop = instructions.slice(end + instructions[end].jump, end);
  const { op, statement, line } = loop[0];
  if (op !== TEST || !('condition' in statement) || loop.some((instruction) => instruction.op === WORD))
    return undefined;
  return { reason: `WHILE${listCondition(statement.condition)}`, condition: statement.condition, line };
}

function fullQueue(card: Card, { statement, line }: Instruction): Waiting | undefined {
  if (!('control' in statement)) return undefined;
  if (statement.kind === 'command') {
    return card.ports.commands.length > 1 ? { reason: 'Room in the command queue', line } : undefined;
  }
  return hasRoomForMessage(card, 'active') ? undefined : { reason: 'Room in the message queue', line };
}

export function plcWaiting(card: Card, { program, pc, restart }: Plc): Waiting | undefined {
  if (!program || restart) return undefined;
  return fullQueue(card, program.instructions[pc]) ?? waitingLoop(program.instructions, pc);
}

/** For a coordinate system whose program has started. */
export function systemWaiting(card: Card, system: number): Waiting | undefined {
  const { program, pc } = readerOf(card, system);
  const instructions = instructionsOf(card, system, program);
  const own =
    pc < instructions.length ? (fullQueue(card, instructions[pc]) ?? waitingLoop(instructions, pc)) : undefined;
  const reason =
    motionWait(card, system) ??
    (program === ROTARY_PROGRAM && instructions.length === 0 && 'Lines for the rotary buffer');
  return own ?? (reason ? { reason } : undefined);
}
