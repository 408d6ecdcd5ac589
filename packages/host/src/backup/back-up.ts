import type { Client } from '../client';
import { isBufferOpen, keepingAddress } from '../queries';
import { PREAMBLE, SECTIONS } from './sections';

const FORMAT_VERSION = 1;
const ENDING = '&1 #1';

export interface BackupPart {
  readonly title: string;
  readonly extension: string;
  readonly text: string;
}

export interface Backup {
  /** The whole .CFG file. It has no date, so two backups of the same contents are the same text. */
  readonly text: string;
  readonly heading: string;
  readonly parts: readonly BackupPart[];
  /** The buffers that are missing from it because a password locks them. */
  readonly locked: readonly string[];
}

const asText = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** Reads everything that sets a card up, as commands that restore it. */
export function backUp(client: Client): Promise<Backup> {
  return keepingAddress(client, async () => {
    if (await isBufferOpen(client)) throw new Error('A buffer is open, and would be left out. Send CLOSE first.');
    const [type, version] = await client.ask('TYPE VERSION');
    const hidden = new Set<string>();
    const parts: BackupPart[] = [];
    for (const section of SECTIONS) {
      const { title, extension } = section;
      parts.push({
        title,
        extension,
        text: asText([`; ---- ${title} ----`].concat(await section.read(client, hidden))),
      });
    }
    const locked = [...hidden];
    const heading = asText([
      `; PMAC Workbench backup, formatVersion ${FORMAT_VERSION}`,
      `; ${type}, firmware ${version}`,
      ...(locked.length > 0 ? [`; Left out, since a password locks them: ${locked.join(', ')}`] : []),
      ...PREAMBLE,
    ]);
    return { text: [heading, ...parts.map(({ text }) => text), asText([ENDING])].join('\n'), heading, parts, locked };
  });
}

/** The files of a split backup, by name: `NAME.CFG`, and one for each section, which it includes. */
export function splitBackup({ heading, parts }: Backup, name: string): Record<string, string> {
  const files = parts.map(({ extension, text }): [string, string] => [`${name}.${extension}`, text]);
  const includes = asText([...files.map(([file]) => `#include "${file}"`), ENDING]);
  return Object.fromEntries([[`${name}.CFG`, heading + includes], ...files]);
}
