import type { CommandKind } from '@pmac/language';
import type { Card } from '../card';
import { reportNotEmulated } from '../events';
import { SYSTEMS } from '../memory/addresses';
import { isProgramRunning } from '../motion';
import { clearBuffer, closeBuffer, openFixed, requireClosed, showBufferStatus } from '../programs/entry';
import type { ProgramKind } from '../programs/program';
import { programName, type OpenBuffer } from '../programs/state';
import { ERR_DATA, ERR_NO_OPEN_BUFFER, ERR_PASSWORD, ERR_PROGRAM_RUNNING, Refusal } from '../refusal';
import type { Client, ClientHandlers } from './handler';

const FIRST_PROTECTED_PROGRAM = 1000;
const LAST_PROTECTED_PLC = 15;

/**
 * The open buffer as this client sees it. It is card-wide, as on a card, except that the IDE's panels never write
 * into the user's buffer, nor a PLC's commands into theirs.
 */
export function openBufferFor(
  { programs: { open }, ports }: Card,
  client: Pick<Client, 'id' | 'port'>,
): OpenBuffer | null {
  if (!open || open.opener === client.id) return open;
  if (client.port === 'service') return null;
  const byService = ports.connections.some(({ id, kind }) => id === open.opener && kind === 'service');
  return byService && client.id === 0 ? null : open;
}

export function requireUnlocked(card: Card, kind: ProgramKind, number: number): void {
  const guarded = kind === 'program' ? number >= FIRST_PROTECTED_PROGRAM : number <= LAST_PROTECTED_PLC;
  if (guarded && card.programs.locked) {
    throw new Refusal(ERR_PASSWORD, `${programName(kind, number)} is protected: send PASSWORD= and the password.`);
  }
}

function open(card: Card, client: Client, kind: ProgramKind, number: number): void {
  requireClosed(card);
  requireUnlocked(card, kind, number);
  for (let system = 1; kind === 'program' && system <= SYSTEMS; system++) {
    if (isProgramRunning(card, system)) {
      throw new Refusal(
        ERR_PROGRAM_RUNNING,
        `No motion program can be opened while &${system} runs one: abort it first.`,
      );
    }
  }
  openFixed(card, kind, number, client.id);
}

export function openRotaries(card: Card, client: Client, kind: 'rotary' | 'binaryRotary'): void {
  // Hosts that stream a program say OPEN ROTARY again whenever they have more.
  if (card.programs.open?.kind !== kind) requireClosed(card);
  if (!card.buffers.rotary.some(Boolean))
    throw new Refusal(ERR_DATA, 'There is no rotary buffer: DEFINE ROTARY first.');
  if (kind === 'binaryRotary') reportNotEmulated(card, 'binaryRotary');
  card.programs.open = { kind, opener: client.id };
  showBufferStatus(card);
}

type BufferCommand = Exclude<Extract<CommandKind, `open${string}`>, 'openLoop'> | 'clear' | 'close';

export const BUFFER_COMMANDS: ClientHandlers<BufferCommand> = {
  openProgram: (card, client, { number }) => open(card, client, 'program', number),
  openPlc: (card, client, { number }) => open(card, client, 'plc', number),
  openPlcc: (card, client, { number }) => open(card, client, 'plcc', number),
  openRotary: (card, client) => openRotaries(card, client, 'rotary'),
  openBinaryRotary: (card, client) => openRotaries(card, client, 'binaryRotary'),
  clear(card, client) {
    if (!openBufferFor(card, client)) throw new Refusal(ERR_NO_OPEN_BUFFER, 'CLEAR needs an open buffer.');
    clearBuffer(card, client.system);
  },
  close(card, client) {
    if (openBufferFor(card, client)) closeBuffer(card);
  },
};
