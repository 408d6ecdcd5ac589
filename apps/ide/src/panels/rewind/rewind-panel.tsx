import './rewind.css';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { setPace, usePace } from '../../card/controls';
import { useRig } from '../../card/values';
import { returnToPresent, seek, seekBy, useSought } from '../../debugging/controls';
import { Button } from '../../kit/button';
import { Panel, Toolbar } from '../../kit/panel';
import { KINDS, Timeline } from './timeline';

const JUMPS = [
  { label: '1 s', ms: 1000 },
  { label: '20 ms', ms: 20 },
  { label: '1 cycle', ms: 0 },
];

/** Marks that would fall on the same step of the track are drawn once. */
const TICK_STEPS = 400;

function Ticks({ first, last }: { first: number; last: number }): ReactElement {
  const marks = useRig('timeline') ?? [];
  const ticks = new Map(
    marks.map(({ cycle, kind }) => {
      const at = Math.round((TICK_STEPS * (cycle - first)) / Math.max(1, last - first));
      const { tone } = KINDS[kind];
      return [`${at} ${tone}`, { at, tone }];
    }),
  );
  return (
    <div className="rewind-ticks" aria-hidden>
      {[...ticks].map(([key, { at, tone }]) => (
        <i key={key} className={tone} style={{ left: `${(100 * at) / TICK_STEPS}%` }} />
      ))}
    </div>
  );
}

export default function RewindPanel(): ReactElement | null {
  const history = useRig('history');
  const seeks = useRig('seeks') ?? 0;
  const isRewound = useRig('behindMs') !== undefined;
  const sought = useSought();
  const paused = usePace((pace) => pace.paused);
  if (history === undefined) return null;
  const { first, last, periodMs } = history;
  const cycle = seeks < sought.seeks ? sought.cycle : history.cycle;
  const seconds = (at: number, decimals: number): string => `${((at * periodMs) / 1000).toFixed(decimals)} s`;
  const jump = ({ label, ms }: (typeof JUMPS)[number], direction: 1 | -1): ReactElement => (
    <Button
      key={label}
      variant="quiet"
      disabled={direction < 0 ? cycle <= first : !isRewound}
      onClick={() => attempt(() => seekBy(direction * Math.max(1, Math.round(ms / periodMs))))}
    >
      {direction < 0 ? '−' : '+'}
      {label}
    </Button>
  );
  return (
    <Panel>
      <Toolbar>
        <div>
          {JUMPS.map((size) => jump(size, -1))}
          {JUMPS.toReversed().map((size) => jump(size, 1))}
        </div>
        <span className="spacer" />
        <Button disabled={!paused} onClick={() => attempt(() => setPace({ paused: false }))}>
          Run on
        </Button>
        <Button disabled={!isRewound} title="Go to the latest moment" onClick={() => attempt(returnToPresent)}>
          Latest
        </Button>
      </Toolbar>
      <div className="rewind-track">
        <Ticks first={first} last={last} />
        <input
          type="range"
          aria-label="Servo cycle"
          aria-valuetext={`${seconds(cycle, 4)}, cycle ${cycle}`}
          title="Drag, or step one cycle with the arrow keys"
          min={first}
          max={last}
          value={cycle}
          onChange={({ target }) => attempt(() => seek(target.valueAsNumber))}
        />
        <div className="rewind-scale">
          <span className="muted">{seconds(first, 1)}</span>
          <span className="mono">
            {seconds(cycle, 4)}, cycle {cycle}
          </span>
          <span className="muted">{seconds(last, 1)}</span>
        </div>
      </div>
      <Timeline now={isRewound ? cycle : Infinity} periodMs={periodMs} />
    </Panel>
  );
}
