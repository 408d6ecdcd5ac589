import { create } from 'zustand';
import { request } from '../../card/calls';
import { stopCount } from '../../card/controls';
import { print } from '../../card/log';

async function sendLine(line: string): Promise<void> {
  print({ kind: 'command', text: line });
  const { lines, error } = await request('terminalLine', line);
  if (lines.length > 0) print({ kind: 'reply', text: lines.join('\n') });
  if (error !== undefined) print({ kind: 'error', text: error.message });
}

/** How many entries have not been answered in full. */
export const useUnanswered = create<number>(() => 0);

let sending: Promise<unknown> = Promise.resolve();

/**
 * Sends each line once the one before has been answered, so that every reply stands under its command.
 * Abort all and Kill all drop the rest, which might set the motors going again.
 */
export function sendLines(lines: readonly string[]): Promise<void> {
  const stops = stopCount();
  useUnanswered.setState((count) => count + 1, true);
  const done = sending.then(async () => {
    for (const [index, line] of lines.entries()) {
      if (stopCount() !== stops) {
        return print({ kind: 'note', text: `The last ${lines.length - index} of these lines were not sent.` });
      }
      await sendLine(line);
    }
  });
  sending = done.catch(() => undefined).then(() => useUnanswered.setState((count) => count - 1, true));
  return done;
}
