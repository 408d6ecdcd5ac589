import type { Command, CommandKind } from '@pmac/language';
import type { Card } from '../card';

/** Whoever sent a command: a host's connection or a program's CMD. */
export interface Sender {
  /** The addressed motor and coordinate system, 1-8. */
  motor: number;
  system: number;
  /** Sends one data line. */
  reply(text: string): void;
}

/** A handler checks everything first, so that a refused command changes nothing. */
export type CommandHandlers<Kind extends CommandKind> = {
  readonly [K in Kind]: (card: Card, sender: Sender, command: Command<K>) => void;
};
