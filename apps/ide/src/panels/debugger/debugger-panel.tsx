import './debugger.css';
import { ArrowDownToDot, ArrowUpFromDot, type LucideIcon, Pause, Play, RedoDot } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { setPace, stepOneCycle, usePace } from '../../card/controls';
import { useRig } from '../../card/values';
import { step, STEPS, useChosenTask } from '../../debugging/controls';
import { PlaceLink } from '../../debugging/place-link';
import { Button, IconButton } from '../../kit/button';
import { Select } from '../../kit/fields';
import { Panel, PanelBody, Toolbar } from '../../kit/panel';
import type { ShownTask } from '../../worker/debugging';
import { Breakpoints, WatchPoints } from './points';

const FACES: Record<(typeof STEPS)[number]['kind'], LucideIcon | string> = {
  over: RedoDot,
  into: ArrowDownToDot,
  out: ArrowUpFromDot,
  scan: 'Scan',
  move: 'Move',
};

function Controls({ tasks }: { tasks: readonly ShownTask[] }): ReactElement {
  const paused = usePace((pace) => pace.paused);
  return (
    <Toolbar>
      <Button
        className="continue-button"
        variant={paused ? 'primary' : 'plain'}
        icon={paused ? Play : Pause}
        title={paused ? 'Continue (F5)' : 'Stop card and machine together (Alt+P)'}
        onClick={() => attempt(() => setPace({ paused: !paused }))}
      >
        {paused ? 'Continue' : 'Break'}
      </Button>
      {STEPS.map(({ kind, label, shortcut }) => {
        const face = FACES[kind];
        const needs = kind === 'scan' ? 'plc' : kind === 'move' ? 'program' : undefined;
        const common = {
          title: `${label} (${shortcut})`,
          disabled: !tasks.some((task) => task.kind === (needs ?? task.kind)),
          onClick: () => attempt(() => step(kind)),
        };
        return typeof face === 'string' ? (
          <Button key={kind} variant="quiet" {...common}>
            {face}
          </Button>
        ) : (
          <IconButton key={kind} icon={face} label={label} {...common} />
        );
      })}
      <Button variant="quiet" title="Step one servo cycle (Alt+S)" onClick={() => attempt(stepOneCycle)}>
        Cycle
      </Button>
    </Toolbar>
  );
}

function Reason(): ReactElement {
  const stop = useRig('stop');
  const paused = usePace((pace) => pace.paused);
  return (
    <p className={`stop-reason ${stop ? 'stopped' : 'muted'}`} role="status" aria-label="Why it stopped">
      {stop?.text ?? (paused ? 'Paused.' : 'Running.')} {stop?.place && <PlaceLink place={stop.place} quoted />}
    </p>
  );
}

function TaskDetails({ task }: { task: ShownTask }): ReactElement {
  const paused = usePace((pace) => pace.paused);
  const { kind, stack, executing, pending, waiting } = task;
  const isScanning = kind === 'plc' && !paused;
  return (
    <dl className="task-details">
      <dt>Calculating</dt>
      <dd>
        <ol aria-label="Call stack">
          {(isScanning ? [] : stack).map((place, depth) => (
            <li key={depth}>
              {depth > 0 && <span className="muted">called from </span>}
              <PlaceLink place={place} quoted />
            </li>
          ))}
        </ol>
        {isScanning ? 'Scanning' : stack.length === 0 && 'Nothing is left to calculate'}
      </dd>
      {kind === 'program' && (
        <>
          <dt>Executing</dt>
          <dd>{executing ? <PlaceLink place={executing} quoted /> : 'No move'}</dd>
          <dt title="Synchronous assignments, which wait for the start of their move">Pending</dt>
          <dd>
            <ol aria-label="Pending assignments">
              {pending.map(({ text, place }, index) => (
                <li key={index}>
                  <span className="mono">{text}</span> <PlaceLink place={place} />
                </li>
              ))}
            </ol>
            {pending.length === 0 && 'No synchronous assignment'}
          </dd>
        </>
      )}
      {waiting && (
        <>
          <dt>Waits on</dt>
          <dd>
            {waiting.reason} <span className="muted">{waiting.values}</span>
          </dd>
        </>
      )}
    </dl>
  );
}

export default function DebuggerPanel(): ReactElement {
  const tasks = (useRig('tasks') ?? []).filter(({ kind }) => kind !== 'firmware');
  const wanted = useChosenTask((chosen) => chosen.task);
  const chosen = tasks.find(({ task }) => task === wanted) ?? tasks.at(0);
  return (
    <Panel>
      <Controls tasks={tasks} />
      <Reason />
      <PanelBody label="Debugger state" className="debugger">
        {chosen ? (
          <section>
            <Select
              label="Program or PLC to step"
              value={chosen.task}
              options={tasks.map(({ task, name }) => ({ value: task, label: name }))}
              onChange={(task) => useChosenTask.setState({ task })}
            />
            <TaskDetails task={chosen} />
          </section>
        ) : (
          <section className="muted">No program or PLC is running. Set a breakpoint, and then start one.</section>
        )}
        <Breakpoints />
        <WatchPoints />
      </PanelBody>
    </Panel>
  );
}
