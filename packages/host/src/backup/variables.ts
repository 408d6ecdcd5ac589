import { formatHex, formatValue, I_VARIABLES, LAST_VARIABLE } from '@pmac/language';
import type { Client } from '../client';
import { readValues, readWords } from '../queries';
import { floatAssignment } from './floats';

export const VARIABLE_COUNT = LAST_VARIABLE + 1;
export const FLOAT_VARIABLES = { P: 0x1000, Q: 0x1400 } as const;

/** I58 overwrites I3, I4 and I6, and PLCs should not start on a half-restored card, so these go last. */
const LAST_I_VARIABLES = [3, 4, 6, 9, 5];

/** The Q-variables of coordinate system 1 span the memory that all eight share. */
export async function floatVariableLines(client: Client, type: 'P' | 'Q'): Promise<string[]> {
  const base = FLOAT_VARIABLES[type];
  const high = await readWords(client, 'X', base, VARIABLE_COUNT);
  const low = await readWords(client, 'Y', base, VARIABLE_COUNT);
  const lines = high.map((word, number) => floatAssignment(`${type}${number}`, base + number, word, low[number]));
  return type === 'Q' ? ['&1', ...lines] : lines;
}

/** Only a self-referenced variable has a value of its own. No other is read, since a read can disturb hardware. */
export async function mVariableLines(client: Client): Promise<string[]> {
  const definitions = (await client.ask(`M0..${LAST_VARIABLE}->`)).map((line) => line.replace(/^.*->/, ''));
  const lines: string[] = [];
  let values: number[] = [];
  for (const [number, definition] of definitions.entries()) {
    lines.push(`M${number}->${definition}`);
    if (definition !== '*') continue;
    if (values.length === 0) {
      let last = number;
      while (definitions[last + 1] === '*') last++;
      values = await readValues(client, `M${number}..${last}`);
    }
    const value = values.shift();
    if (value) lines.push(`M${number}=${value}`);
  }
  return lines;
}

export async function iVariableLines(client: Client): Promise<string[]> {
  const values = await readValues(client, `I0..${LAST_VARIABLE}`);
  const order = [...[...values.keys()].filter((number) => !LAST_I_VARIABLES.includes(number)), ...LAST_I_VARIABLES];
  return order.map((number) => {
    const value = values[number];
    return `I${number}=${I_VARIABLES[number].hex ? `$${formatHex(value)}` : formatValue(value)}`;
  });
}
