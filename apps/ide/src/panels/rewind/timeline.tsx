import type { Mark } from '@pmac/lab';
import { memo, type ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { useRig } from '../../card/values';
import { seek } from '../../debugging/controls';
import { counted } from '../../kit/format';
import { EmptyState } from '../../kit/panel';
import { Badge, type Tone } from '../../kit/status';
import { VirtualTable } from '../../kit/virtual-table';

export const KINDS: Record<Mark['kind'], { label: string; tone: Tone }> = {
  command: { label: 'Command', tone: 'idle' },
  input: { label: 'Input', tone: 'idle' },
  programStart: { label: 'Start', tone: 'busy' },
  reset: { label: 'Reset', tone: 'info' },
  trip: { label: 'Trip', tone: 'fault' },
  runTimeError: { label: 'Error', tone: 'fault' },
  watchdog: { label: 'Watchdog', tone: 'fault' },
  commandRefused: { label: 'Refused', tone: 'warning' },
  notEmulated: { label: 'Warning', tone: 'warning' },
  warning: { label: 'Warning', tone: 'warning' },
};

/** A command or input comes after the end of its cycle, and an event within its own. */
const justBefore = ({ kind, cycle }: Mark): number => (kind === 'command' || kind === 'input' ? cycle : cycle - 1);

/** The latest first. `now` is the cycle that a rewound card is at. */
export const Timeline = memo(function Timeline({ now, periodMs }: { now: number; periodMs: number }): ReactElement {
  const marks = useRig('timeline') ?? [];
  if (marks.length === 0) {
    return (
      <EmptyState title="Nothing has happened lately">Commands, starts, trips and errors are listed here.</EmptyState>
    );
  }

  function row(index: number): ReactElement {
    const mark = marks[marks.length - 1 - index];
    const { label, tone } = KINDS[mark.kind];
    const text = mark.more > 0 ? `${mark.text} and ${counted(mark.more, 'more line')}` : mark.text;
    return (
      <tr key={marks.length - index} className={justBefore(mark) >= now ? 'future' : undefined}>
        <td className="figure mono">{((mark.cycle * periodMs) / 1000).toFixed(4)}</td>
        <td>
          <Badge tone={tone}>{label}</Badge>
        </td>
        <td>
          <button
            type="button"
            title={`Go to just before: ${text}`}
            onClick={() => attempt(() => seek(justBefore(mark)))}
          >
            {text}
          </button>
        </td>
      </tr>
    );
  }

  const heading = (
    <>
      <th className="figure">Time (s)</th>
      <th>Kind</th>
      <th>What happened: click to go to just before it</th>
    </>
  );
  return <VirtualTable label="Timeline" className="timeline" count={marks.length} heading={heading} row={row} />;
});
