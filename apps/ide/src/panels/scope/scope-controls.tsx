import type { ScopeSetUp, ScopeState, ScopeTrigger } from '@pmac/lab';
import { ListChecks, Play, Square } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { Choice, Field, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { Toolbar } from '../../kit/panel';
import { Badge, type Tone } from '../../kit/status';
import { switchScope, useRecording } from './recording';
import { EDGES, MODES, scopeSettings, SHARES_BEFORE, SPANS } from './settings';
import { showSourcesDialog } from './sources-dialog';

const STATES: Record<ScopeState, { tone: Tone; text: string }> = {
  rolling: { tone: 'busy', text: 'Rolling' },
  armed: { tone: 'info', text: 'Armed' },
  triggered: { tone: 'busy', text: 'Triggered' },
  stopped: { tone: 'idle', text: 'Stopped' },
};

/** A new setting is wanted at once, also by a scope that had stopped. */
function change(changes: Parameters<typeof scopeSettings.set>[0]): void {
  scopeSettings.set(changes);
  switchScope(true);
}

export function ScopeStatus(): ReactElement {
  const state = useRecording((recording) => recording.state);
  const sweeps = useRecording((recording) => recording.sweeps);
  return (
    <output className="truncate spacer scope-status" aria-label="Scope state" aria-live="off">
      <Badge tone={STATES[state].tone}>
        {STATES[state].text}
        {sweeps > 0 && `, showing sweep ${sweeps}`}
      </Badge>
    </output>
  );
}

function TriggerControls({ sources, trigger }: { sources: readonly string[]; trigger: ScopeTrigger }): ReactElement {
  const units = useRecording((recording) => recording.shown?.capture.channels.at(trigger.source)?.units);
  return (
    <div className="toolbar scope-trigger">
      <Field label="When">
        <Select
          label="Trigger source"
          value={sources[trigger.source]}
          options={sources.map((value) => ({
            value,
            label: value.replace(/^motor(\d)\./, '#$1 ').replace('followingError', 'foll. error'),
          }))}
          onChange={(triggerSource) => change({ triggerSource })}
        />
      </Field>
      <Select label="Trigger edge" value={trigger.edge} options={EDGES} onChange={(edge) => change({ edge })} />
      <span className="field">
        <NumberInput label="Trigger level" value={trigger.level} onCommit={(level) => change({ level })} />
        <span>{units}</span>
      </span>
      <Select
        label="Share before the trigger"
        value={trigger.before}
        options={SHARES_BEFORE}
        onChange={(before) => change({ before })}
      />
    </div>
  );
}

export const ScopeControls = memo(function ScopeControls({ setUp }: { setUp: ScopeSetUp }): ReactElement {
  const { mode } = scopeSettings.use();
  const isOn = useRecording((recording) => recording.isOn);
  return (
    <>
      <Toolbar>
        <Choice label="Scope mode" value={mode} options={MODES} onChange={(value) => change({ mode: value })} />
        <Select label="Time span" value={setUp.spanMs} options={SPANS} onChange={(spanMs) => change({ spanMs })} />
        <Button variant="quiet" icon={ListChecks} aria-haspopup="dialog" onClick={() => attempt(showSourcesDialog)}>
          Sources
        </Button>
        <span className="spacer" />
        <Button icon={isOn ? Square : Play} onClick={() => switchScope(!isOn)}>
          {isOn ? 'Hold' : setUp.trigger ? 'Arm' : 'Record'}
        </Button>
      </Toolbar>
      {setUp.trigger && <TriggerControls sources={setUp.sources} trigger={setUp.trigger} />}
    </>
  );
});
