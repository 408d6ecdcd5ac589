import { parseLine, type BufferMode, type Command, type CommandKind, type ParsedItem } from '@pmac/language';
import type { Card } from '../card';
import type { RefusalReport } from '../ports/state';
import { storeLine } from '../programs/entry';
import { ERR_DATA, Refusal } from '../refusal';
import { BUFFER_COMMANDS, openBufferFor } from './buffer-commands';
import { DEFINE_COMMANDS } from './define-commands';
import { GATHER_COMMANDS } from './gather-commands';
import { GLOBAL_COMMANDS } from './global-commands';
import type { Client, ClientHandlers } from './handler';
import { LIST_COMMANDS } from './list-commands';
import { MOTOR_COMMANDS } from './motor-commands';
import { MOVE_COMMANDS } from './move-commands';
import { SYSTEM_COMMANDS } from './system-commands';
import { VARIABLE_COMMANDS } from './variable-commands';

const HANDLERS: ClientHandlers<CommandKind> = {
  ...GLOBAL_COMMANDS,
  ...VARIABLE_COMMANDS,
  ...MOTOR_COMMANDS,
  ...MOVE_COMMANDS,
  ...SYSTEM_COMMANDS,
  ...BUFFER_COMMANDS,
  ...DEFINE_COMMANDS,
  ...GATHER_COMMANDS,
  ...LIST_COMMANDS,
};

const BOOTSTRAP_REPLIES: Partial<Record<CommandKind, string>> = {
  motorStatus: 'BOOTSTRAP PROM',
  systemStatus: 'BOOTSTRAP PROM',
  globalStatus: 'BOOTSTRAP PROM',
  version: '1.01',
};

/** How a line ended. A reset loses the rest of its line. */
export type Outcome = 'accepted' | 'reset' | RefusalReport;

export function isReset(item: ParsedItem): boolean {
  return 'command' in item && (item.command.kind === 'reset' || item.command.kind === 'reinitialize');
}

export function executeCommand<Kind extends CommandKind>(card: Card, client: Client, command: Command<Kind>): void {
  HANDLERS[command.kind](card, client, command);
}

function executeInBootstrap(client: Client, item: ParsedItem): void {
  const reply = 'command' in item ? BOOTSTRAP_REPLIES[item.command.kind] : undefined;
  if (reply) return client.reply(reply);
  throw new Refusal(
    ERR_DATA,
    'The re-initialisation jumper has put the card in bootstrap mode: send CTRL-R to leave it.',
  );
}

export function modeFor(card: Card, client: Pick<Client, 'id' | 'port'>): BufferMode {
  const kind = openBufferFor(card, client)?.kind;
  return kind === undefined || kind === 'binaryRotary' ? 'none' : kind;
}

/** Commands run from left to right, as far as the first that is refused. Statements in a row are stored as one line. */
export function executeLine(card: Card, client: Client, text: string): Outcome {
  const { items, problem } = parseLine(text, modeFor(card, client));
  let index = 0;
  try {
    while (index < items.length) {
      const item = items[index];
      let next = index + 1;
      if (card.scheduler.state === 'bootstrap' && client.port !== 'service' && !isReset(item)) {
        executeInBootstrap(client, item);
      } else if ('command' in item) executeCommand(card, client, item.command);
      else {
        while (next < items.length && 'statement' in items[next]) next++;
        storeLine(
          card,
          client.system,
          items.slice(index, next).flatMap((each) => ('statement' in each ? each.statement : [])),
        );
      }
      if (isReset(item)) return 'reset';
      index = next;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { code: error.code, cause: error.message, column: items[index].start + 1 };
  }
  return problem ? { code: problem.code, cause: problem.message, column: problem.start + 1 } : 'accepted';
}
