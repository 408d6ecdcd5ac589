import {
  formatHex,
  formatValue,
  I_VARIABLES,
  listMDefinition,
  type NumberRange,
  type Space,
  type VariableType,
} from '@pmac/language';
import { fillTable } from '../buffers/tables';
import type { Card } from '../card';
import { P_VARIABLES } from '../memory/addresses';
import { readWord, writeWord } from '../memory/bus';
import { readL, writeL } from '../memory/float';
import { readI, writeI } from '../memory/i-variables';
import { readLong, writeLong } from '../memory/long-words';
import { defineM, definitionOfM } from '../memory/m-definitions';
import { qAddress, readM, writeM } from '../memory/variables';
import { roundHalfUp } from '../memory/words';
import { framingOf } from '../ports/framing';
import { compileExpression } from '../programs/compile-expression';
import { evaluate } from '../programs/evaluate';
import { ERR_DATA, Refusal } from '../refusal';
import type { Client, ClientHandlers } from './handler';

const WORDS_PER_LINE = 8;
// The bits of I9.
const LONG_FORM = 1;
const HEX_ADDRESSES = 2;

export function wantsLongForm(card: Card, client: Client): boolean {
  return (framingOf(card, client.port).format & LONG_FORM) !== 0;
}

export function replyInRows(client: Client, items: readonly string[], perLine: number): void {
  for (let start = 0; start < items.length; start += perLine)
    client.reply(items.slice(start, start + perLine).join(' '));
}

function forEachIn({ first, last }: NumberRange, action: (number: number) => void): void {
  for (let number = first; number <= last; number++) action(number);
}

function floatAddress(type: 'P' | 'Q', number: number, system: number): number {
  return type === 'P' ? P_VARIABLES + number : qAddress(system, number);
}

function report(card: Card, client: Client, type: VariableType, number: number): string {
  if (type === 'M') return formatValue(readM(card, number, client.peek));
  if (type !== 'I') return formatValue(readL(card, floatAddress(type, number, client.system)));
  const value = readI(card, number);
  const hex = I_VARIABLES[number].hex && (framingOf(card, client.port).format & HEX_ADDRESSES) !== 0;
  return (wantsLongForm(card, client) ? `I${number}=` : '') + (hex ? `$${formatHex(value)}` : formatValue(value));
}

function assign(card: Card, system: number, type: VariableType, number: number, value: number): void {
  if (type === 'I') writeI(card, number, value);
  else if (type === 'M') writeM(card, number, value);
  else writeL(card, floatAddress(type, number, system), value);
}

function readMemoryWord(card: Card, space: Space | 'L', address: number, peek: boolean): number {
  return space === 'L' ? readLong(card, 'D', address, peek) : readWord(card, space, address, peek);
}

type VariableCommand =
  | `${'query' | 'assign' | 'default' | 'defineM' | 'defineL'}Variable`
  | `${'read' | 'write'}Memory`
  | 'queryDefinition'
  | 'constant';

export const VARIABLE_COMMANDS: ClientHandlers<VariableCommand> = {
  queryVariable(card, client, command) {
    forEachIn(command, (number) => client.reply(report(card, client, command.type, number)));
  },
  assignVariable(card, { system, peek }, command) {
    const { value } = command;
    const result = value.kind === 'constant' ? value.value : evaluate(card, compileExpression(value), system, peek);
    forEachIn(command, (number) => assign(card, system, command.type, number, result));
  },
  defaultVariable(card, _client, command) {
    forEachIn(command, (number) => writeI(card, number, I_VARIABLES[number].default));
  },
  queryDefinition(card, client, command) {
    const long = wantsLongForm(card, client);
    forEachIn(command, (number) =>
      client.reply((long ? `M${number}->` : '') + listMDefinition(definitionOfM(card, number))),
    );
  },
  defineMVariable(card, _client, command) {
    forEachIn(command, (number) => defineM(card, number, command.definition));
  },
  defineLVariable(_card, _client, { number }) {
    throw new Refusal(ERR_DATA, `L${number} is known only to the PLC compiler: define it in the file with the PLCC.`);
  },
  constant(card, _client, { value }) {
    if (!fillTable(card, value)) writeL(card, P_VARIABLES, value);
  },
  readMemory(card, client, { space, hex, address, count }) {
    const words = Array.from({ length: count }, (_, index) =>
      readMemoryWord(card, space, address + index, client.peek),
    );
    const texts = words.map((word) => (hex ? formatHex(word, space === 'L' ? 12 : 6) : String(word)));
    replyInRows(client, texts, WORDS_PER_LINE);
  },
  writeMemory(card, _client, { space, address, values }) {
    values.forEach((value, index) => {
      if (space === 'L') writeLong(card, 'D', address + index, value);
      else writeWord(card, space, address + index, roundHalfUp(value));
    });
  },
};
