import type { Card } from '../card';
import { queueCommand, sendMessage } from '../ports/messages';
import type { QueuedCommand } from '../ports/state';
import { formatForDisplay, writeDisplay } from './display';
import { evaluate } from './evaluate';
import { controlPlcs } from './plc-control';
import { lineAtPointer, readerOf } from './pointer';
import type { Instruction } from './program';
import type { Plc } from './state';

const CONTROL_OFFSET = 64;
const SEND_PORTS = { send: 'active', sendSerial: 'serial', sendBus: 'bus' } as const;

/** A motion program's commands start from #1 and &1, whichever coordinate system runs it. */
function originOf(card: Card, system: number, plc: Plc | null, line: number): Omit<QueuedCommand, 'text' | 'control'> {
  if (plc?.program)
    return { motor: plc.motor, system, place: { buffer: plc.program.kind, number: plc.program.number, line } };
  const number = readerOf(card, system).program;
  return { motor: 1, system: 1, place: { buffer: 'program', number, line: lineAtPointer(card, system) } };
}

/**
 * The statements that motion programs and PLCs share. `system` runs the program, or is addressed by the PLC.
 * Gives false if a queue is full, in which case the program must wait and try the statement again.
 */
export function runAction(
  card: Card,
  { statement, code, line }: Instruction,
  system: number,
  plc: Plc | null,
): boolean {
  if ('control' in statement) {
    const { kind, control } = statement;
    const text = control ? String.fromCharCode(statement.text.charCodeAt(0) - CONTROL_OFFSET) : statement.text;
    if (kind === 'command') return queueCommand(card, { text, control, ...originOf(card, system, plc, line) });
    return sendMessage(card, SEND_PORTS[kind], text, control);
  }
  if (statement.kind === 'display') {
    const text =
      'text' in statement
        ? statement.text
        : formatForDisplay(evaluate(card, code, system, false), statement.width, statement.decimals);
    writeDisplay(card, statement.cell ?? 0, text);
  } else if ('list' in statement && statement.kind !== 'home' && statement.kind !== 'homeZero') {
    controlPlcs(card, statement.kind, statement.list);
  }
  return true;
}
