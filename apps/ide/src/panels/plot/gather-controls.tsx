import { Play, Square, Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { useJobs } from '../../card/calls';
import { Button, IconButton } from '../../kit/button';
import { Field, IntegerInput, Select, TextInput } from '../../kit/fields';
import { Toolbar } from '../../kit/panel';
import { updateProject, useProject } from '../../project/store';
import { plotSettings, runProgramAndPlot, sendCommandAndPlot, uploadAndPlot } from './capture';

const MOTORS = [1, 2, 3, 4, 5, 6, 7, 8];
const LAST_PROGRAM = 32767;
const LONGEST_PERIOD_CYCLES = 10_000;
const LONGEST_DURATION_MS = 600_000;

const SUBJECTS = [
  { value: false, label: 'Program' },
  { value: true, label: 'Command' },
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

function SourceFields(): ReactElement {
  const gather = useProject((project) => project.gather);
  function toggle(motor: number): void {
    const motors = MOTORS.filter((other) => gather.motors.includes(other) !== (other === motor));
    if (motors.length > 0) updateProject({ gather: { ...gather, motors } });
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
            onClick={() => toggle(motor)}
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
    </>
  );
}

export function GatherControls(): ReactElement {
  const { byCommand } = plotSettings.use();
  const gathering = useJobs((jobs) => jobs.find(({ name }) => name === 'gatherMotors'));
  return (
    <div className="gather-controls">
      <Toolbar>
        <Select
          label="What to gather"
          value={byCommand}
          options={SUBJECTS}
          onChange={(value) => plotSettings.set({ byCommand: value })}
        />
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
      </Toolbar>
      <Toolbar>
        <SourceFields />
        <span className="spacer" />
        <IconButton
          icon={Upload}
          label="Plot a gather that you set up yourself"
          onClick={() => attempt(uploadAndPlot)}
        />
      </Toolbar>
    </div>
  );
}
