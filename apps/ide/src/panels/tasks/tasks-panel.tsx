import './tasks.css';
import { type ReactElement } from 'react';
import { useRig } from '../../card/values';
import { PlaceLink } from '../../debugging/place-link';
import { Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import type { ShownTask } from '../../worker/debugging';

const LEVELS = [
  { level: 'servo', title: 'Every servo cycle' },
  { level: 'interrupt', title: 'Real-time interrupt' },
  { level: 'background', title: 'Background' },
];

/** The share of the watchdog's time from which the margin is worth a warning. */
const NARROW = 0.5;

function Load({ share }: { share: number }): ReactElement {
  return (
    <>
      <td className="figure mono">{(100 * share).toFixed(1)}%</td>
      <td className="load-bar">
        <div style={{ width: `${Math.min(100, 100 * share)}%` }} />
      </td>
    </>
  );
}

function Watchdog(): ReactElement | null {
  const margin = useRig('watchdogMargin');
  if (margin === undefined) return null;
  const { gapMs, limitMs } = margin;
  const tone = gapMs >= limitMs ? 'fault' : gapMs > NARROW * limitMs ? 'warning' : 'good';
  return (
    <Toolbar>
      <Badge tone={tone}>Watchdog margin {Math.max(0, limitMs - gapMs).toFixed(1)} ms</Badge>
      <span className="muted">
        Longest unfed {gapMs.toFixed(1)} of {limitMs} ms
      </span>
    </Toolbar>
  );
}

function TaskRows({ name, load, waiting }: Omit<ShownTask, 'task'>): ReactElement {
  return (
    <>
      <tr className={waiting && 'has-wait'}>
        <th scope="row">{name}</th>
        <Load share={load} />
      </tr>
      {waiting && (
        <tr>
          <td colSpan={3} className="task-wait">
            Waits on <span className="mono">{waiting.reason}</span>
            {waiting.values ? `: ${waiting.values}` : ''} {waiting.place && <PlaceLink place={waiting.place} />}
          </td>
        </tr>
      )}
    </>
  );
}

export default function TasksPanel(): ReactElement {
  const tasks = useRig('tasks') ?? [];
  return (
    <Panel>
      <Watchdog />
      <PanelBody label="CPU load by task">
        <table className="table tasks">
          {LEVELS.map(({ level, title }) => {
            const own = tasks.filter((task) => task.level === level);
            return (
              <tbody key={level}>
                <tr className="task-level">
                  <th scope="row">{title}</th>
                  <Load share={own.reduce((sum, { load }) => sum + load, 0)} />
                </tr>
                {own.map(({ task, ...report }) => (
                  <TaskRows key={task} {...report} />
                ))}
              </tbody>
            );
          })}
        </table>
      </PanelBody>
    </Panel>
  );
}
