import './jog.css';
import { formatValue } from '@pmac/language';
import { ChevronsLeft, ChevronsRight, CircleHelp, House, Square } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { attempt } from '../../actions/registry';
import { request } from '../../card/calls';
import { sendCommand } from '../../card/send';
import { useSetBits } from '../../card/status-bits';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Field, Select } from '../../kit/fields';
import { fixed } from '../../kit/format';
import { Lamp } from '../../kit/lamp';
import { NumberInput } from '../../kit/number-input';
import { OwnerChoice } from '../../kit/owner-choice';
import { validOwner } from '../../kit/owners';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { UNIT_CHOICES } from '../../project/units';
import { askWhy, attemptMove } from '../diagnosis/ask-why';
import { type MotorUnits, useMotorUnits } from '../position/motor-units';
import { HoldButton } from '../../kit/hold-button';
import { Following, JogSettings } from './jog-settings';
import { settings } from './settings';

const LAMPS = [
  { bit: 'Negative limit', label: '− limit', fault: true },
  { bit: 'Positive limit', label: '+ limit', fault: true },
  { bit: 'Amplifier enabled', label: 'Enabled', fault: false },
  { bit: 'Home complete', label: 'Homed', fault: false },
];

const move = (motor: number, command: string): void =>
  attemptMove({ kind: 'motor', owner: motor }, `#${motor}${command}`);

interface CommandProps {
  motor: number;
  /** Asked for at the click, which comes after the field beside it has committed. */
  command: string | (() => string);
  does: string;
  children: ReactNode;
}

function Command({ motor, command, does, children }: CommandProps): ReactElement {
  const text = (): string => (typeof command === 'string' ? command : command());
  return (
    <Button title={`#${motor}${text()}: ${does}`} onClick={() => move(motor, text())}>
      {children}
    </Button>
  );
}

function Readout({ motor, units }: { motor: number; units: MotorUnits }): ReactElement {
  const reading = useCard('motor', motor);
  return (
    <div className="control-row">
      <output className="jog-readout" aria-label="Position" aria-live="off">
        {reading && fixed((reading.position - units.offset) / units.countsPerUnit, units.decimals)}
        <span className="unit">{units.name}</span>
      </output>
      <span className="spacer">{reading && <Badge tone={reading.state.tone}>{reading.state.text}</Badge>}</span>
      <Select
        label="Jog units"
        value={settings.use().inCounts}
        options={UNIT_CHOICES}
        onChange={(inCounts) => settings.set({ inCounts })}
      />
    </div>
  );
}

function Moves({ motor, bits }: { motor: number; bits: ReadonlySet<string> }): ReactElement {
  const { inCounts, target, distance, percent } = settings.use();
  const units = useMotorUnits(motor, inCounts);
  const by = (sign: number) => (): string => `J:${formatValue(sign * settings.get().distance * units.countsPerUnit)}`;
  const to = (): string => `J=${formatValue(settings.get().target * units.countsPerUnit + units.offset)}`;
  const hold = (sign: '+' | '-'): { title: string; onPress: () => void; onRelease: () => void } => ({
    title: `#${motor}J${sign}: moves for as long as you hold this, or hold Space on it`,
    onPress: () => move(motor, `J${sign}`),
    onRelease: () => attempt(() => request('stopJog', motor)),
  });
  return (
    <>
      <section className="controls" aria-label="Jogging">
        <Readout motor={motor} units={units} />
        <div className="control-row jog-keys">
          <HoldButton icon={ChevronsLeft} {...hold('-')}>
            Jog −
          </HoldButton>
          <Button
            icon={Square}
            disabled={!bits.has('Amplifier enabled')}
            title={`#${motor}J/: ends a jog, a homing search or an open-loop output`}
            onClick={() => move(motor, 'J/')}
          >
            Stop
          </Button>
          <HoldButton icon={ChevronsRight} {...hold('+')}>
            Jog +
          </HoldButton>
        </div>
        <div className="control-row jog-lamps">
          {LAMPS.map(({ bit, label, fault }) => (
            <span key={bit}>
              <Lamp on={bits.has(bit)} fault={fault} label={bit} /> <span aria-hidden>{label}</span>
            </span>
          ))}
        </div>
        <div className="control-row">
          <Field label="To" unit={units.name}>
            <NumberInput label="Position to jog to" value={target} onCommit={(target) => settings.set({ target })} />
          </Field>
          <Command motor={motor} command={to} does="jogs to this position">
            Go
          </Command>
          <span className="spacer" />
          <Field label="By" unit={units.name}>
            <NumberInput label="Distance to jog" value={distance} onCommit={(distance) => settings.set({ distance })} />
          </Field>
          <Command motor={motor} command={by(-1)} does="jogs back by this distance">
            Step −
          </Command>
          <Command motor={motor} command={by(1)} does="jogs on by this distance">
            Step +
          </Command>
        </div>
        <div className="control-row">
          <Command motor={motor} command="HM" does="searches for the home trigger, which becomes zero">
            <House aria-hidden /> Home
          </Command>
          <Command motor={motor} command="HMZ" does="calls this position zero, with no move">
            Zero here
          </Command>
          <Command motor={motor} command="J=" does="goes back to where a program last left it">
            Back to path
          </Command>
          {bits.has('Commutated') && (
            <Command motor={motor} command="$" does="finds the rotor's phase, and closes the loop">
              Phase
            </Command>
          )}
        </div>
      </section>
      <section className="controls" aria-label="Loop">
        <div className="control-row">
          <Command motor={motor} command="J/" does="enables the amplifier and holds position">
            Close loop
          </Command>
          <Command motor={motor} command="K" does="opens the loop and turns the amplifier off">
            Kill
          </Command>
          <span className="spacer" />
          <Field label="Output" unit={`% of I${motor}69`}>
            <NumberInput value={percent} min={-100} max={100} onCommit={(percent) => settings.set({ percent })} />
          </Field>
          <Command
            motor={motor}
            command={() => `O${formatValue(settings.get().percent)}`}
            does="drives the amplifier with no feedback, until you kill it or close the loop"
          >
            Open loop
          </Command>
        </div>
      </section>
    </>
  );
}

export default function JogPanel(): ReactElement {
  const motor = validOwner(settings.use().motor);
  const bits = useSetBits('motor', motor);
  const activate = (
    <Button variant="primary" onClick={() => attempt(() => sendCommand(`I${motor}00=1`))}>
      Activate motor {motor}
    </Button>
  );
  return (
    <Panel>
      <Toolbar>
        <OwnerChoice kind="motor" value={motor} onChange={(chosen) => settings.set({ motor: chosen })} />
        <span className="spacer" />
        <IconButton
          icon={CircleHelp}
          label="Why won't it move?"
          onClick={() => askWhy({ kind: 'motor', owner: motor })}
        />
      </Toolbar>
      <PanelBody key={motor} label={`Motor ${motor}`} className="jog">
        {bits?.has('Activated') === false && (
          <EmptyState title={`Motor ${motor} is not activated`} action={activate}>
            The card ignores it until <code>I{motor}00=1</code>.
          </EmptyState>
        )}
        {bits?.has('Activated') && (
          <>
            <Moves motor={motor} bits={bits} />
            <Following motor={motor} />
            <JogSettings motor={motor} />
          </>
        )}
      </PanelBody>
    </Panel>
  );
}
