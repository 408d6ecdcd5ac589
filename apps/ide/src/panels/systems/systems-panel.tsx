import './systems.css';
import { formatValue } from '@pmac/language';
import { CircleHelp, Pause, Play, SkipBack, Square, StepForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { useSetBits } from '../../card/status-bits';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Field, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { OwnerChoice } from '../../kit/owner-choice';
import { validOwner } from '../../kit/owners';
import { Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge, type Tone } from '../../kit/status';
import { askWhy } from '../diagnosis/ask-why';
import { AxisTable } from './axis-table';
import { startProgram } from './run-program';
import { settings } from './settings';

const ROTARY_PROGRAM = 0;
const SLIDER_MOST = 200;

/** By status bit, the most telling first. */
const STATES: readonly (readonly [string, Tone, string])[] = [
  ['Amplifier fault', 'fault', 'Amplifier fault'],
  ['Fatal following error', 'fault', 'Fatal following error'],
  ['Circle radius error', 'fault', 'Circle radius error'],
  ['Run-time error', 'fault', 'Run-time error'],
  ['Program hold', 'warning', 'Held on the path'],
  ['End-of-block stop', 'warning', 'Stopped at end of move'],
];

const STOPS = [
  { command: 'H', label: 'Hold', icon: Pause, does: 'slows to a stop on the path; Run carries on' },
  { command: 'Q', label: 'Quit', does: 'stops after the moves already calculated; Run carries on' },
  { command: 'A', label: 'Abort', icon: Square, does: 'ends the program at once, and closes any open loop' },
  { command: '/', label: 'Stop after move', does: 'stops at the end of this move, so that motors can be jogged' },
  { command: '\\', label: 'Stop on path', does: 'with I13 above 0, stops on the path so that motors can be jogged' },
];

const send = (system: number, command: string): void => attempt(() => sendCommand(`&${system}${command}`));

function State({ system }: { system: number }): ReactElement | null {
  const state = useCard('system', system);
  const bits = useSetBits('system', system);
  if (state === undefined || bits === undefined) return null;
  const [, tone, text] = STATES.find(([bit]) => bits.has(bit)) ?? [];
  if (tone) return <Badge tone={tone}>{text}</Badge>;
  if (state.held) return <Badge tone="warning">Feed hold</Badge>;
  if (state.running) return <Badge tone="busy">{bits.has('Single step') ? 'Stepping' : 'Running'}</Badge>;
  return <Badge tone="idle">Stopped</Badge>;
}

function Running({ system }: { system: number }): ReactElement {
  const pointedTo = useCard('system', system)?.program ?? null;
  const stored = useCard('buffers')?.list.flatMap(({ buffer, number }) => (buffer === 'program' ? number : [])) ?? [];
  const programs = [...(pointedTo === ROTARY_PROGRAM ? [pointedTo] : []), ...stored.toSorted((a, b) => a - b)];
  const program = programs.find((number) => number === pointedTo) ?? programs.at(0);
  const options = programs.map((value) => ({ value, label: value === ROTARY_PROGRAM ? 'Rotary' : `PROG ${value}` }));
  return (
    <>
      {program === undefined ? (
        <p className="muted">The card holds no motion program. Download one from the editor.</p>
      ) : (
        <div className="control-row">
          <Select label="Program" value={program} options={options} onChange={(chosen) => send(system, `B${chosen}`)} />
          <Button
            variant="primary"
            icon={Play}
            title="R: runs from where the program stands"
            onClick={() => startProgram(system, program, pointedTo, 'R')}
          >
            Run
          </Button>
          <Button
            icon={StepForward}
            title="S: runs one move"
            onClick={() => startProgram(system, program, pointedTo, 'S')}
          >
            Step
          </Button>
          <Button icon={SkipBack} title="B: points to the top" onClick={() => send(system, `B${program}`)}>
            Rewind
          </Button>
        </div>
      )}
      <div className="control-row">
        {STOPS.map(({ command, label, icon, does }) => (
          <Button key={command} icon={icon} title={`${command}: ${does}`} onClick={() => send(system, command)}>
            {label}
          </Button>
        ))}
      </div>
    </>
  );
}

function Override({ system }: { system: number }): ReactElement | null {
  const state = useCard('system', system);
  // The card's answer comes a frame later, which would make the slider stutter.
  const [dragged, setDragged] = useState<number>();
  if (state === undefined) return null;
  const { commandedPercent, presentPercent, hasExternalTimeBase } = state;
  if (hasExternalTimeBase)
    return (
      <p>
        An external time base (I{system}93) sets the speed: now {presentPercent}%.
      </p>
    );
  function set(percent: number): void {
    setDragged(percent);
    attempt(() => sendCommand(`&${system}%${formatValue(percent)}`));
  }
  const release = (): void => setDragged(undefined);
  return (
    <div className="control-row override">
      <Field label="Override" unit="%">
        <NumberInput
          value={commandedPercent}
          min={0}
          onCommit={(percent) => send(system, `%${formatValue(percent)}`)}
        />
      </Field>
      <input
        type="range"
        aria-label="Override slider"
        max={SLIDER_MOST}
        step={5}
        value={dragged ?? commandedPercent}
        onChange={(event) => set(event.target.valueAsNumber)}
        onPointerUp={release}
        onKeyUp={release}
        onBlur={release}
      />
      <Button onClick={() => send(system, '%100')}>100%</Button>
      <span className="muted">now {presentPercent}%</span>
    </div>
  );
}

export default function SystemsPanel(): ReactElement {
  const system = validOwner(settings.use().system);
  return (
    <Panel>
      <Toolbar>
        <OwnerChoice kind="system" value={system} onChange={(chosen) => settings.set({ system: chosen })} />
        <span className="spacer" />
        <State system={system} />
        <IconButton
          icon={CircleHelp}
          label="Why won't it move?"
          onClick={() => askWhy({ kind: 'system', owner: system })}
        />
      </Toolbar>
      <PanelBody label={`Coordinate system ${system}`}>
        <section className="controls" aria-label="Running">
          <Running system={system} />
          <Override system={system} />
        </section>
        <AxisTable system={system} />
      </PanelBody>
    </Panel>
  );
}
