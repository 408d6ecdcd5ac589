import type { Statement } from '@pmac/language';
import type { Card } from '../card';
import { queueCommand, sendMessage } from '../ports/messages';
import type { Code } from './code';
import { formatForDisplay, writeDisplay } from './display';
import { evaluate } from './evaluate';
import { controlPlcs } from './plc-control';

const CONTROL_OFFSET = 64;
const SEND_PORTS = { send: 'active', sendSerial: 'serial', sendBus: 'bus' } as const;

/**
 * The statements that motion programs and PLCs share. A CMD goes to `addressed`; Q-variables are those of `system`.
 * Gives false if a queue is full, in which case the program must wait and try the statement again.
 */
export function runAction(
  card: Card,
  statement: Statement,
  code: Code,
  addressed: { readonly motor: number; readonly system: number },
  system: number,
): boolean {
  if ('control' in statement) {
    const { kind, control } = statement;
    const text = control ? String.fromCharCode(statement.text.charCodeAt(0) - CONTROL_OFFSET) : statement.text;
    if (kind === 'command')
      return queueCommand(card, { text, control, motor: addressed.motor, system: addressed.system });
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
