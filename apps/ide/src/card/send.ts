import { request } from './calls';
import { print } from './log';

/** A window's command that the card refused. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly code: number | null,
  ) {
    super(message);
  }
}

/** Sends a window's command at once, echoes it, and gives its data lines. Throws `Refused`. */
export async function sendCommand(line: string): Promise<string[]> {
  print({ kind: 'echo', text: line });
  const { lines, error } = await request('serviceLine', line);
  if (error) throw new Refused(`The card refused "${line}": ${error.message}`, error.code);
  return lines;
}
