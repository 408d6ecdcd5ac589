import { readPreference, writePreference } from '../../storage/preferences';

const LINES_KEPT = 500;

/** Lines typed before, the latest last. */
export function readHistory(): string[] {
  return (readPreference('terminalHistory') ?? '').split('\n').filter((line) => line !== '');
}

export function withLine(history: readonly string[], line: string): string[] {
  const next = [...history.filter((earlier) => earlier !== line), line].slice(-LINES_KEPT);
  writePreference('terminalHistory', next.join('\n'));
  return next;
}

/** The lines that hold every word of the text, the latest first. */
export function searchHistory(history: readonly string[], text: string): string[] {
  const words = text.toUpperCase().split(/\s+/);
  return history.filter((line) => words.every((word) => line.toUpperCase().includes(word))).reverse();
}
