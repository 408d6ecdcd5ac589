import type { CardEvent, EventKind } from '@pmac/controller';
import type { Change } from '../changes';

/** Something that happened, for finding one's way back to it. */
export interface Mark {
  readonly cycle: number;
  readonly kind: 'command' | 'input' | EventKind;
  readonly text: string;
  /** Further lines that followed this one without a break, as in a download. */
  readonly more: number;
  readonly place?: CardEvent['place'];
}

const MARKS_KEPT = 2000;
/** Lines that come this close together are one host's work. */
const RUN_GAP_CYCLES = 8;

function describe(change: Change): Pick<Mark, 'kind' | 'text'> | undefined {
  if (change.kind === 'setInput') return { kind: 'input', text: `${change.name} = ${change.value}` };
  if (change.kind !== 'send') return undefined;
  const text = change.bytes
    .replace(/\r$/, '')
    .replace(/[\0-\x1f]/g, (key) => `^${String.fromCharCode(key.charCodeAt(0) + 64)}`);
  return text === '' ? undefined : { kind: 'command', text };
}

/** The commands, inputs and events of the time that can be rewound. */
export class Timeline {
  marks: Mark[] = [];
  private lastLineCycle = -Infinity;

  /** With `alone`, a line gets a mark of its own even straight after another. */
  noteChange(cycle: number, change: Change, alone: boolean): void {
    const what = describe(change);
    if (!what) return;
    const last = this.marks.at(-1);
    const continues = what.kind === 'command' && !alone && Math.abs(cycle - this.lastLineCycle) <= RUN_GAP_CYCLES;
    if (continues && last?.kind === 'command') {
      // A download begins by asking for the card's status, which says nothing of what it is.
      const text = last.text.startsWith('?') ? what.text : last.text;
      this.marks[this.marks.length - 1] = { ...last, text, more: last.more + 1 };
    } else this.add({ cycle, ...what, more: 0 });
    this.lastLineCycle = what.kind === 'command' && !alone ? cycle : -Infinity;
  }

  noteEvent({ cycle, kind, message, place }: CardEvent): void {
    this.add({ cycle, kind, text: message, more: 0, place });
  }

  keepBetween(first: number, last: number): void {
    this.marks = this.marks.filter(({ cycle }) => cycle >= first && cycle <= last);
  }

  private add(mark: Mark): void {
    if (this.marks.push(mark) > MARKS_KEPT) this.marks.shift();
  }
}
