import { MOST_GATHER_SOURCES, MOTORS } from '@pmac/host';
import { Circle, Eraser, ListChecks, Play, Square, Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { useJobs } from '../../card/calls';
import { sendCommand } from '../../card/send';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Field, IntegerInput, Select, TextInput } from '../../kit/fields';
import { counted } from '../../kit/format';
import { Toolbar } from '../../kit/panel';
import { updateProject, useProject } from '../../project/store';
import {
  beginGathering,
  plotSettings,
  runProgramAndPlot,
  sendCommandAndPlot,
  setUpOf,
  uploadAndPlot,
  usualSources,
} from './capture';
import { chooseSources } from './open-dialogs';
import { isOfMotor, setSources, useGatherRoom } from './gather-room';

const LAST_PROGRAM = 32767;
const LONGEST_PERIOD_CYCLES = 10_000;
const LONGEST_DURATION_MS = 600_000;

const SUBJECTS = [
  { value: 'program', label: 'Program' },
  { value: 'command', label: 'Command' },
  { value: 'manual', label: 'Manual' },
];

function ProgramFields(): ReactElement {
  const run = useProject((project) => project.run);
  return (
    <>
      <IntegerInput
        label="Program number"
        value={run.program}
        min={1}
        max={LAST_PROGRAM}
        onCommit={(program) => updateProject({ run: { ...run, program } })}
      />
      <Field label="in">
        <Select
          label="Coordinate system"
          value={run.system}
          options={MOTORS.map((value) => ({ value, label: `&${value}` }))}
          onChange={(system) => updateProject({ run: { ...run, system } })}
        />
      </Field>
      <span className="spacer" />
    </>
  );
}

function CommandFields(): ReactElement {
  const { command, durationMs } = plotSettings.use();
  return (
    <>
      <TextInput
        className="mono spacer"
        label="Command to gather"
        value={command}
        onCommit={(text) => plotSettings.set({ command: text })}
      />
      <Field label="for" unit="ms">
        <IntegerInput
          label="Time to gather"
          value={durationMs}
          min={1}
          max={LONGEST_DURATION_MS}
          onCommit={(value) => plotSettings.set({ durationMs: value })}
        />
      </Field>
    </>
  );
}

/** For what the user moves by other means, and for a gather that they set up in the terminal. */
function ManualControls(): ReactElement {
  const buffer = useCard('gatherBuffer');
  const isGathering = buffer?.isGathering === true;
  return (
    <>
      <Button
        icon={isGathering ? Square : Circle}
        title={isGathering ? 'Sends ENDGATHER' : 'Sets I19-I44, defines a new buffer and sends GATHER'}
        onClick={() => attempt(isGathering ? () => sendCommand('ENDGATHER') : beginGathering)}
      >
        {isGathering ? 'End' : 'Begin'}
      </Button>
      <output className="truncate spacer muted" aria-label="Gather buffer" aria-live="off">
        {buffer ? `${isGathering ? 'Gathering' : 'Ended'}, ${buffer.percentFull}% full` : 'No buffer'}
      </output>
      <IconButton
        icon={Eraser}
        label="Delete the gather buffer"
        title="Delete the gather buffer. It holds all the free memory, so no program can be entered until then"
        disabled={buffer === undefined}
        onClick={() => attempt(() => sendCommand('ENDGATHER DELETE GATHER'))}
      />
      <Button
        icon={Upload}
        title="Ends gathering and plots the buffer, also one that you set up yourself"
        onClick={() => attempt(uploadAndPlot)}
      >
        Upload and plot
      </Button>
    </>
  );
}

function RunControls({ byCommand }: { byCommand: boolean }): ReactElement {
  const gathering = useJobs((jobs) => jobs.find(({ name }) => name === 'gatherRun'));
  return (
    <>
      {byCommand ? <CommandFields /> : <ProgramFields />}
      <Button
        icon={gathering ? Square : Play}
        title={gathering ? undefined : 'Works on what the card holds now: nothing is downloaded'}
        onClick={() =>
          gathering ? gathering.control.abort() : attempt(byCommand ? sendCommandAndPlot : runProgramAndPlot)
        }
      >
        {gathering ? 'Stop' : byCommand ? 'Send and plot' : 'Run and plot'}
      </Button>
    </>
  );
}

function SourceFields(): ReactElement {
  const gather = useProject((project) => project.gather);
  const room = useGatherRoom();
  const { sources } = setUpOf(gather);
  function toggle(motor: number): void {
    const others = sources.filter((source) => !isOfMotor(source, motor));
    const next = others.length < sources.length ? others : [...sources, ...usualSources(motor)];
    if (next.length > MOST_GATHER_SOURCES)
      throw new Error(`The card gathers ${MOST_GATHER_SOURCES} sources at most. Take some out first.`);
    if (next.length > 0) setSources(gather, next);
  }
  return (
    <>
      <div className="field motor-toggles" role="group" aria-label="Motors to gather">
        <span>Motors</span>
        {MOTORS.map((motor) => (
          <Button
            key={motor}
            variant="quiet"
            aria-label={`Gather motor ${motor}`}
            aria-pressed={gather.motors.includes(motor)}
            onClick={() => attempt(() => toggle(motor))}
          >
            {motor}
          </Button>
        ))}
      </div>
      <Field label="every" unit="cycles">
        <IntegerInput
          label="Gather period"
          value={gather.periodCycles}
          min={1}
          max={LONGEST_PERIOD_CYCLES}
          onCommit={(periodCycles) => updateProject({ gather: { ...gather, periodCycles } })}
        />
      </Field>
      <Button
        variant="quiet"
        className="gather-sources"
        icon={ListChecks}
        aria-label="Choose sources"
        aria-haspopup="dialog"
        title={`Choose sources. Now ${counted(sources.length, 'source')}. ${room?.sentence ?? ''}`}
        onClick={() => attempt(chooseSources)}
      >
        <span className="truncate">{room && `up to ${room.duration}`}</span>
      </Button>
    </>
  );
}

export function GatherControls(): ReactElement {
  const { during } = plotSettings.use();
  return (
    <div className="gather-controls">
      <Toolbar>
        <Select
          label="What to gather"
          value={during}
          options={SUBJECTS}
          onChange={(value) => plotSettings.set({ during: value })}
        />
        {during === 'manual' ? <ManualControls /> : <RunControls byCommand={during === 'command'} />}
      </Toolbar>
      <Toolbar>
        <SourceFields />
      </Toolbar>
    </div>
  );
}
