import { formatValue, type Problem } from '@pmac/language';
import type { Client } from '../client';
import { prepareSource, type Source } from '../download/prepare';
import { readSettings, type Setting } from './settings';
import { compare, readCard } from './verify';

/** What a file sets and what the card holds, as two texts that are spelt alike. */
export interface SideBySide {
  readonly inFile: string;
  readonly onCard: string;
  /** How many programs, tables and variables the file sets, and how many of them differ. */
  readonly compared: number;
  readonly differing: number;
  readonly problems: readonly Problem[];
}

function spell(name: string, setting: Setting | undefined): string[] {
  if (setting === undefined) return [];
  const lines = setting.lines.map((line) => (typeof line === 'number' ? formatValue(line) : line));
  if (name.endsWith('->')) return [name + (lines.at(0) ?? '0')];
  return setting.optional ? [name, ...lines.map((line) => `  ${line}`)] : [`${name}=${lines[0]}`];
}

/** As `verify`, but with every line, for a diff. Comments, macros and spelling make no difference. */
export async function sideBySide(client: Client, source: Source): Promise<SideBySide> {
  const { lines, problems } = prepareSource(source);
  const file = readSettings(lines);
  const card = await readCard(client, file);
  const pairs = [...file.items].map(([name, inFile]) => {
    const onCard = card.items.get(name);
    const differs = compare(name, inFile, onCard).length > 0;
    return { differs, inFile: spell(name, inFile), onCard: spell(name, differs ? onCard : inFile) };
  });
  return {
    inFile: pairs.flatMap(({ inFile }) => inFile).join('\n'),
    onCard: pairs.flatMap(({ onCard }) => onCard).join('\n'),
    compared: pairs.length,
    differing: pairs.filter(({ differs }) => differs).length,
    problems,
  };
}
