import './inputs.css';
import type { MachineInput } from '@pmac/simulator';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { request } from '../../card/calls';
import { print } from '../../card/log';
import { useRig } from '../../card/values';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { Field } from '../../kit/fields';
import { counted } from '../../kit/format';
import { NumberInput } from '../../kit/number-input';
import { PanelBody } from '../../kit/panel';
import { Badge } from '../../kit/status';

/** Inputs with no part before a dot, such as `mi1`, stand together. */
const LOOSE = 'Switches and voltages';
const TURNS = [-360, -10, 10, 360];

const groupOf = ({ name }: MachineInput): string => /^(.*)\./.exec(name)?.[1] ?? LOOSE;
const isAngle = ({ name }: MachineInput): boolean => name.endsWith('.angle');

function set(name: string, value: number): void {
  print({ kind: 'echo', text: `;@set ${name} ${value}` });
  attempt(() => request('setInput', name, value));
}

function Input({ input }: { input: MachineInput }): ReactElement {
  const { name, summary, kind, units, least, most, value } = input;
  const label = name.replace(/^.*\./, '');
  if (kind === 'switch' || kind === 'fault') {
    return (
      <Checkbox title={`${name}: ${summary}`} checked={value === 1} onChange={(on) => set(name, Number(on))}>
        {label}
        {kind === 'fault' && <small className="muted truncate">{summary}</small>}
      </Checkbox>
    );
  }
  return (
    <div className="control-row" title={`${name}: ${summary}`}>
      <Field label={label} unit={units}>
        <NumberInput label={name} value={value} min={least} max={most} onCommit={(typed) => set(name, typed)} />
      </Field>
      {isAngle(input) ? (
        TURNS.map((degrees) => (
          <Button key={degrees} onClick={() => attempt(() => request('changeInput', name, degrees))}>
            {degrees < 0 ? '−' : '+'}
            {Math.abs(degrees)}°
          </Button>
        ))
      ) : (
        <small className="muted">{summary}</small>
      )}
    </div>
  );
}

function Group({ name, inputs }: { name: string; inputs: MachineInput[] }): ReactElement {
  const faults = inputs.filter(({ kind, value }) => kind === 'fault' && value === 1).length;
  return (
    <details className="input-group" open={name === LOOSE || inputs.some(isAngle)}>
      <summary>
        {name} {faults > 0 && <Badge tone="fault">{counted(faults, 'fault')}</Badge>}
      </summary>
      <div role="group" aria-label={name}>
        {inputs.map((input) => (
          <Input key={input.name} input={input} />
        ))}
      </div>
    </details>
  );
}

/** Wheels come first, then the switches, and last the faults and boards that are seldom wanted. */
function rank(name: string, inputs: MachineInput[]): number {
  if (inputs.some(isAngle)) return 0;
  return name === LOOSE ? 1 : 2;
}

export default function InputsPanel(): ReactElement {
  const groups = [...Map.groupBy(useRig('machineInputs') ?? [], groupOf)].sort((a, b) => rank(...a) - rank(...b));
  return (
    <PanelBody label="Machine inputs">
      {groups.map(([name, inputs]) => (
        <Group key={name} name={name} inputs={inputs} />
      ))}
    </PanelBody>
  );
}
