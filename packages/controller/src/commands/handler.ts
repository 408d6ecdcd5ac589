import type { Command, CommandKind } from '@pmac/language';
import type { Card } from '../card';
import type { PortKind } from '../ports/state';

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

/** A sender as the card's own commands need to know it. */
export interface Client extends Sender {
  /** The connection's id; 0 for a program's CMD. */
  readonly id: number;
  readonly port: PortKind;
  /** Whether its queries must leave the hardware as it is. */
  readonly peek: boolean;
}

export type ClientHandlers<Kind extends CommandKind> = {
  readonly [K in Kind]: (card: Card, client: Client, command: Command<K>) => void;
};
