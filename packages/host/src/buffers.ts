import {
  listStatement,
  listStatements,
  MAX_LINE_LENGTH,
  parseLine,
  type BufferMode,
  type Command,
  type ParsedItem,
  type Statement,
} from '@pmac/language';
import type { Client } from './client';

/** A motion program, a PLC or a compiled PLC. */
export interface BufferName {
  readonly buffer: 'program' | 'plc' | 'plcc';
  readonly number: number;
}

const KEYWORDS = { program: 'PROG', plc: 'PLC', plcc: 'PLCC' } as const;
const AUTOMATIC_RETURN = /^RET(URN)?$/;

/** As commands name it: `PROG 4`. */
export function bufferTitle({ buffer, number }: BufferName): string {
  return `${KEYWORDS[buffer]} ${number}`;
}

/** The fixed buffer that a command opens, if it opens one. */
export function bufferOpenedBy(command: Command): BufferName | undefined {
  if (command.kind === 'openProgram') return { buffer: 'program', number: command.number };
  if (command.kind === 'openPlc') return { buffer: 'plc', number: command.number };
  return command.kind === 'openPlcc' ? { buffer: 'plcc', number: command.number } : undefined;
}

export function statementsOf(items: readonly ParsedItem[]): Statement[] {
  return items.flatMap((item) => ('statement' in item ? [item.statement] : []));
}

/** One spelling whatever I9 is: whole words with spaces between, unless the line would be too long to send back. */
export function spellStatements(statements: readonly Statement[]): string {
  const text = statements.map((statement) => listStatement(statement, true)).join(' ');
  return text.length <= MAX_LINE_LENGTH ? text : listStatements(statements, false);
}

function respell(line: string, mode: BufferMode): string {
  const { items, problem } = parseLine(line, mode);
  const statements = statementsOf(items);
  return problem || statements.length < items.length ? line : spellStatements(statements);
}

/** Text that enters a buffer again, from its listing. The RETURN that CLOSE added is dropped, or each trip adds one. */
export function bufferText(name: BufferName, listing: readonly string[]): string[] {
  const body = AUTOMATIC_RETURN.test(listing.at(-1) ?? '') ? listing.slice(0, -1) : listing;
  return [`OPEN ${bufferTitle(name)} CLEAR`, ...body.map((line) => respell(line, name.buffer)), 'CLOSE'];
}

/** A buffer as a file that downloads it again. Throws `CardError` if it is missing or locked. */
export async function uploadBuffer(client: Client, name: BufferName): Promise<string> {
  return `${bufferText(name, await client.ask(`LIST ${bufferTitle(name)}`)).join('\n')}\n`;
}
