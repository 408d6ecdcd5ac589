import { parseLine } from '../syntax/parse-line';
import type { BufferMode } from '../syntax/statement-tree';

const MODES: readonly BufferMode[] = ['none', 'program', 'plcc'];

function isValid(text: string, mode: BufferMode): boolean {
  const { items, problem } = parseLine(text, mode);
  if (problem) return false;
  return items.every((item) => {
    if (!('statement' in item) || item.statement.kind !== 'command' || item.statement.control) return true;
    return isValid(item.statement.text, 'none');
  });
}

/** Whether the card would take a line, with the text of its CMDs, on-line or in some kind of buffer. */
export function isValidAnywhere(text: string): boolean {
  return MODES.some((mode) => isValid(text, mode));
}
