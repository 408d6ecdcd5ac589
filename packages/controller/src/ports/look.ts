import { parseLine, type CommandKind } from '@pmac/language';
import type { Card } from '../card';
import { modeFor } from '../commands/execute';
import { CR } from './framing';
import { answerInput } from './serve';
import { connectionOf } from './state';

/** CTRL-B, C, F, G, P and V. */
const REPORTING_CONTROLS = '\x02\x03\x06\x07\x10\x16';

// prettier-ignore
const QUERIES: readonly CommandKind[] = [
  'addressMotor', 'addressSystem', 'globalStatus', 'size', 'type', 'version', 'date', 'checksum', 'extendedVersion',
  'readMemory', 'queryVariable', 'queryDefinition', 'motorStatus', 'position', 'velocity', 'followingError',
  'queryAxis', 'queryTimeBase', 'systemStatus', 'rotaryRemaining', 'programCounter', 'programExecuting',
  'list', 'listProgram', 'listPlc', 'listPlcc', 'listCalculating', 'listExecuting', 'listGather', 'listComp',
  'listBlcomp', 'listTcomp',
];

/**
 * Answers a line that only asks questions, or that is only an error, at once and ahead of whatever waits. The card is
 * then exactly as it was, apart from that connection's addressing. Gives false, and does nothing, for any other bytes.
 */
export function lookNow(card: Card, id: number, bytes: string): boolean {
  const connection = connectionOf(card, id);
  const control = bytes.length === 1 && REPORTING_CONTROLS.includes(bytes);
  const text = control ? bytes : bytes.slice(0, -1);
  if (!control) {
    if (connection.line !== '' || !bytes.endsWith(CR) || /[\0-\x1f]/.test(text)) return false;
    const { items } = parseLine(text, modeFor(card, { id, port: connection.kind }));
    if (!items.every((item) => 'command' in item && QUERIES.includes(item.command.kind))) return false;
  }
  answerInput(card, connection, { text, control }, true);
  return true;
}
