import { formatHex, formatValue, type Space } from '@pmac/language';
import type { Client } from '../client';
import { readValues, readWords } from '../queries';

const M_DEFINITIONS = 0xbc00;
const VARIABLE_COUNT = 1024;
const SEARCH_CHUNK = 32;
const WORDS_PER_LINE = 28;
/** The card rounds a filter coefficient by less than this. */
const SAME_VALUE = 1e-6;

export async function writeWords(
  client: Client,
  space: Space,
  address: number,
  words: readonly number[],
): Promise<void> {
  for (let done = 0; done < words.length; done += WORDS_PER_LINE) {
    const values = words.slice(done, done + WORDS_PER_LINE).map((word) => `$${formatHex(word & 0xffffff)}`);
    await client.ask(`W${space}:$${formatHex(address + done)},${values.join(',')}`);
  }
}

export interface BorrowedVariable {
  /** Such as `M1023`. */
  readonly name: string;
  /** Of its definition, in Y. */
  readonly address: number;
}

/** What a test has borrowed from a card, and how to give it back. */
export class Loan {
  /** What could not be put back as it was, in words. */
  readonly notes: string[] = [];
  private readonly client: Client;
  private readonly undos: ((client: Client) => Promise<unknown>)[] = [];
  /** `now` is undefined for a variable that a program changes. */
  private readonly variables = new Map<string, { before: number; now?: number }>();
  private searchFrom = VARIABLE_COUNT;

  constructor(client: Client) {
    this.client = client;
  }

  /** The last to be asked for is the first to be done. Its client cannot be cancelled. */
  onReturn(undo: (client: Client) => Promise<unknown>): void {
    this.undos.push(undo);
  }

  async setVariables(values: Readonly<Record<string, number>>): Promise<void> {
    const fresh = Object.keys(values).filter((name) => !this.variables.has(name));
    const before = fresh.length === 0 ? [] : await readValues(this.client, fresh.join(' '));
    fresh.forEach((name, k) => this.variables.set(name, { before: before[k], now: before[k] }));
    const changed = [...this.variables].filter(([name, { now }]) => name in values && values[name] !== now);
    if (changed.length === 0) return;
    await this.client.ask(changed.map(([name]) => `${name}=${formatValue(values[name])}`).join(' '));
    for (const [name, kept] of changed) kept.now = values[name];
  }

  /** For a variable that a program of the test will change. */
  async lendVariable(name: string): Promise<void> {
    const before = this.variables.get(name)?.before ?? (await readValues(this.client, name))[0];
    this.variables.set(name, { before });
  }

  async keepWords(space: Space, address: number, count: number): Promise<void> {
    const words = await readWords(this.client, space, address, count);
    this.onReturn((client) => writeWords(client, space, address, words));
  }

  /** Defines the highest M-variable that has neither a definition nor a value. */
  async defineVariable(definition: string): Promise<BorrowedVariable> {
    while (this.searchFrom > 0) {
      const first = Math.max(0, this.searchFrom - SEARCH_CHUNK);
      const free = (await readWords(this.client, 'Y', M_DEFINITIONS + first, this.searchFrom - first)).lastIndexOf(0);
      this.searchFrom = first + Math.max(0, free);
      if (free < 0) continue;
      const address = M_DEFINITIONS + this.searchFrom;
      this.onReturn((client) => writeWords(client, 'Y', address, [0]));
      await this.client.ask(`M${this.searchFrom}->${definition}`);
      return { name: `M${this.searchFrom}`, address };
    }
    throw new Error('The test needs four M-variables that are not in use. Free some with M1020..1023->*.');
  }

  /** One step that fails does not stop the others. */
  async giveBack(client: Client): Promise<void> {
    for (const undo of [...this.undos.reverse(), () => this.restoreVariables(client)]) {
      try {
        await undo(client);
      } catch (error) {
        this.notes.push(`Something could not be put back: ${error instanceof Error ? error.message : String(error)}`);
      }
    }
  }

  /** A variable that someone else has changed meanwhile keeps its new value. */
  private async restoreVariables(client: Client): Promise<void> {
    const borrowed = [...this.variables].filter(([, { before, now }]) => now !== before);
    if (borrowed.length === 0) return;
    const present = await readValues(client, borrowed.map(([name]) => name).join(' '));
    const commands = borrowed
      .filter(([, { now }], k) => now === undefined || Math.abs(present[k] - now) < SAME_VALUE)
      .map(([name, { before }]) => `${name}=${formatValue(before)}`);
    const perLine = 12;
    for (let k = 0; k < commands.length; k += perLine) await client.ask(commands.slice(k, k + perLine).join(' '));
  }
}
