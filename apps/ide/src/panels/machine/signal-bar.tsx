import { Eraser, OctagonX, Pencil, Scan, SlidersHorizontal } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { setInput } from '../../card/inputs';
import { useRig } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { OWNERS } from '../../kit/owners';
import { useProject } from '../../project/store';
import { openPanel } from '../../shell/dock';
import { clearTrace, settings } from './settings';

/** The card's own eight inputs and outputs, the emergency stop, and the view's tools. */
export function SignalBar(): ReactElement {
  const operated = useRig('operated');
  const outputs = useRig('outputs');
  const points = useProject(({ machine }) => machine.io.points);
  const { wholeTravel, showsControls } = settings.use();
  const isStopped = operated?.estop === 1;
  const titleOf = (point: string): string =>
    [point, points.find((named) => named.point === point)?.name].filter(Boolean).join(', ');
  return (
    <div className="signal-bar">
      <span className="signals">
        In
        {OWNERS.map((number) => {
          const name = `mi${number}`;
          const isOn = operated?.[name] === 1;
          return (
            <button
              key={name}
              type="button"
              className="signal"
              aria-label={`Input ${number}`}
              aria-pressed={isOn}
              title={`${titleOf(name)}: click to flip it`}
              onClick={() => setInput(name, Number(!isOn))}
            >
              {number}
            </button>
          );
        })}
      </span>
      <span className="signals">
        Out
        {OWNERS.map((number) => {
          const state = outputs?.[`mo${number}`] ? 'on' : 'off';
          return (
            <span
              key={number}
              className={`signal ${state}`}
              role="img"
              aria-label={`Output ${number}: ${state}`}
              title={`${titleOf(`mo${number}`)}: ${state}`}
            >
              {number}
            </span>
          );
        })}
      </span>
      <span className="tools">
        <IconButton
          icon={OctagonX}
          label="Emergency stop"
          className="icon-only emergency"
          aria-pressed={isStopped}
          onClick={() => setInput('estop', Number(!isStopped))}
        />
        <IconButton
          icon={Scan}
          label="Show the whole travel"
          aria-pressed={wholeTravel}
          onClick={() => settings.set({ wholeTravel: !wholeTravel })}
        />
        <IconButton icon={Eraser} label="Erase the trace" onClick={() => attempt(clearTrace)} />
        <IconButton icon={Pencil} label="Edit the machine" onClick={() => openPanel('machine-setup')} />
        <Button
          variant="quiet"
          icon={SlidersHorizontal}
          aria-label="Controls"
          title="The display, the control panel, every input and output, and faults"
          aria-pressed={showsControls}
          onClick={() => settings.set({ showsControls: !showsControls })}
        >
          <span>Controls</span>
        </Button>
      </span>
    </div>
  );
}
