import { create } from 'zustand';
import { readPreference, writePreference } from '../storage/preferences';
import type { Output } from '../worker/messages';

const ENTRIES_KEPT = 1000;

export interface LogEntry extends Output {
  readonly id: number;
}

interface Log {
  readonly entries: readonly LogEntry[];
  /** Whether to show the commands that buttons and windows send. */
  readonly echo: boolean;
}

/** The terminal's log. It fills whether or not the terminal is open. */
export const useLog = create<Log>(() => ({ entries: [], echo: readPreference('echo') === 'on' }));

let lastId = 0;

export function print(...outputs: readonly Output[]): void {
  const { entries, echo } = useLog.getState();
  const added = outputs.filter(({ kind }) => echo || kind !== 'echo').map((output) => ({ ...output, id: ++lastId }));
  if (added.length > 0) useLog.setState({ entries: [...entries, ...added].slice(-ENTRIES_KEPT) });
}

export function clearLog(): void {
  useLog.setState({ entries: [] });
}

export function setEcho(echo: boolean): void {
  writePreference('echo', echo ? 'on' : 'off');
  useLog.setState({ echo });
}
