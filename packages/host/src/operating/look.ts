import { decodeStatus, type Space, type StatusKind } from '@pmac/language';
import type { Client } from '../client';
import { fieldsOf, parseValue } from '../queries';
import { CardError } from '../reply';

/** All that a few quick lines need, so that they can go past a job that is under way. Each line addresses itself. */
export type Sender = Pick<Client, 'send'>;

export async function ask(card: Sender, line: string): Promise<string[]> {
  const { lines, error } = await card.send(line);
  if (error) throw new CardError(line, error);
  return lines;
}

export async function askValue(card: Sender, query: string): Promise<number> {
  return parseValue((await ask(card, query))[0]);
}

export async function askWords(card: Sender, space: Space, address: number, count = 1): Promise<number[]> {
  return fieldsOf(await ask(card, `RH${space}:${address},${count}`)).map((field) => parseInt(field, 16));
}

/** A motor's or a coordinate system's I-variables, by their last two digits. */
export async function askSettings(card: Sender, owner: number): Promise<number[]> {
  return (await ask(card, `I${owner}00..${owner}99`)).map(parseValue);
}

/** The value of a status bit, by its name in the catalogue. */
export type Status = (name: string) => number;

export async function askStatus(card: Sender, kind: StatusKind, owner = 0): Promise<Status> {
  const query = { motor: `#${owner}?`, system: `&${owner}??`, global: '???' }[kind];
  const [reply] = await ask(card, query);
  const bits = new Map(decodeStatus(kind, reply).map(({ name, value }) => [name, value]));
  return (name) => {
    const value = bits.get(name);
    if (value === undefined) throw new Error(`The reply "${reply}" to ${query} has no "${name}" bit.`);
    return value;
  };
}

/** From a motor's status. It is 0 for a motor in none. */
export function systemOf(status: Status): number {
  return status('Assigned') ? status('Coordinate system less one') + 1 : 0;
}
