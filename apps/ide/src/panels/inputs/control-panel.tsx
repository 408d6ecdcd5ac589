import { ChevronLeft, ChevronRight, House, Pause, Play, Square, StepForward, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { setInput } from '../../card/inputs';
import { sendCommand } from '../../card/send';
import { useCard, useRig } from '../../card/values';
import { Button } from '../../kit/button';
import { Field, Select } from '../../kit/fields';
import { HoldButton } from '../../kit/hold-button';
import { Lamp } from '../../kit/lamp';
import { Display } from './display';

const BUTTONS = [
  { name: 'jogMinus', label: 'Jog −', icon: ChevronLeft, title: 'Jogs the motor down while it is held' },
  { name: 'jogPlus', label: 'Jog +', icon: ChevronRight, title: 'Jogs the motor up while it is held' },
  { name: 'preJog', label: 'Pre-jog', icon: Undo2, title: 'Returns to where the motor was before the jog' },
  { name: 'home', label: 'Home', icon: House, title: 'Homes the motor' },
  { name: 'start', label: 'Start', icon: Play, title: 'Runs the program' },
  { name: 'step', label: 'Step', icon: StepForward, title: 'Runs one move of the program' },
  { name: 'hold', label: 'Hold', icon: Pause, title: 'Feed hold' },
  { name: 'stop', label: 'Stop', icon: Square, title: 'Aborts the program' },
];
const LAMPS = [
  { name: 'inPosition', label: 'In position', fault: false },
  { name: 'bufferRequest', label: 'Buffer request', fault: false },
  { name: 'warningError', label: 'Warning error', fault: false },
  { name: 'fatalError', label: 'Fatal error', fault: true },
];
const SELECTIONS = Array.from({ length: 16 }, (_, value) => ({ value, label: value === 0 ? 'None' : String(value) }));

/** The operator's panel on JPAN, with the display above it. */
export function ControlPanel(): ReactElement {
  const lamps = useRig('readings', 'panel');
  const selected = useRig('operated')?.['panel.selector'] ?? 0;
  const setting = useCard('watch', 'I2');
  // 1 and 3 turn the buttons off.
  const isOff = setting !== undefined && 'value' in setting && setting.value % 2 === 1;
  return (
    <>
      <Display text={useRig('display') ?? ''} />
      <div className="control-row">
        <Field label="Selector">
          <Select
            label="Selector"
            value={selected}
            options={SELECTIONS}
            onChange={(value) => setInput('panel.selector', value)}
          />
        </Field>
        <Button title="INIT/: resets the card" onClick={() => setInput('panel.reset', 1)}>
          Reset
        </Button>
      </div>
      {isOff ? (
        <div className="control-row">
          <small className="muted">I2 has the buttons turned off.</small>
          <Button onClick={() => attempt(() => sendCommand('I2=0'))}>Set I2=0</Button>
        </div>
      ) : (
        selected === 0 && (
          <small className="muted">Select the motor and coordinate system that the buttons act on.</small>
        )
      )}
      <div className="panel-buttons">
        {BUTTONS.map(({ name, label, icon, title }) => (
          <HoldButton
            key={name}
            icon={icon}
            title={`panel.${name}: ${title}`}
            onPress={() => setInput(`panel.${name}`, 1)}
            onRelease={() => setInput(`panel.${name}`, 0)}
          >
            {label}
          </HoldButton>
        ))}
      </div>
      {LAMPS.map(({ name, label, fault }) => (
        <span key={name} className="field">
          <Lamp on={lamps?.[name] === 1} fault={fault} label={label} /> {label}
        </span>
      ))}
    </>
  );
}
