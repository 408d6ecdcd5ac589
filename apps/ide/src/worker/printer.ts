import type { Output } from './messages';

const PERIOD_MS = 100;

/** Of each kind, in one period. More could not be read, and would only load the page. */
const MOST_ENTRIES = 40;

export interface Printer {
  print(entry: Output): void;
  flush(): void;
}

/**
 * Batches what the card says unasked. A flood of one kind, such as a PLC's messages, is cut short and counted,
 * and never crowds out another, such as a trip. Replies are never cut: they are joined.
 */
export function createPrinter(send: (entries: Output[]) => void): Printer {
  let entries: Output[] = [];
  const counts = new Map<Output['kind'], number>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const [kind, count] of counts) {
      const dropped = count - MOST_ENTRIES;
      const text = `${dropped} more ${kind} lines came too fast to show.`;
      if (dropped > 0) entries.push({ kind: kind === 'echo' ? kind : 'note', text });
    }
    if (entries.length > 0) send(entries);
    entries = [];
    counts.clear();
  }

  function print(entry: Output): void {
    timer ??= setTimeout(flush, PERIOD_MS);
    const last = entries.at(-1);
    if (entry.kind === 'reply') {
      if (last?.kind === 'reply') entries[entries.length - 1] = { kind: 'reply', text: `${last.text}\n${entry.text}` };
      else entries.push(entry);
      return;
    }
    const count = (counts.get(entry.kind) ?? 0) + 1;
    counts.set(entry.kind, count);
    if (count <= MOST_ENTRIES) entries.push(entry);
  }

  return { print, flush };
}
