import type { ReactElement } from 'react';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { Field, Select, TextInput } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { MOST_DECIMALS, NO_OWN_UNITS, ownUnits, useMotorUnits } from './motor-units';

const DECIMALS = [
  { value: NO_OWN_UNITS.decimals, label: 'Automatic' },
  ...Array.from({ length: MOST_DECIMALS + 1 }, (_, value) => ({ value, label: String(value) })),
];

export function UnitsDialog({ motor, onClose }: { motor: number; onClose: () => void }): ReactElement {
  const state = ownUnits(motor);
  const own = state.use();
  const units = useMotorUnits(motor, false);
  return (
    <Dialog title={`Units of motor ${motor}`} onClose={onClose}>
      <div className="dialog-fields">
        <Field label="Counts per unit">
          <NumberInput value={units.countsPerUnit} onCommit={(countsPerUnit) => state.set({ countsPerUnit })} />
        </Field>
        <Field label="Name of the unit">
          <TextInput value={own.name} placeholder={units.name} onCommit={(name) => state.set({ name: name.trim() })} />
        </Field>
        <Field label="Decimals">
          <Select value={own.decimals} options={DECIMALS} onChange={(decimals) => state.set({ decimals })} />
        </Field>
        <Field label="Roll over at (0 for never)">
          <NumberInput value={own.rollover} min={0} onCommit={(rollover) => state.set({ rollover })} />
        </Field>
      </div>
      <p className="muted">These are for the Position and Jog windows only. Nothing is sent to the card.</p>
      <div className="dialog-buttons">
        <Button onClick={() => state.set(NO_OWN_UNITS)}>Use the axis definition</Button>
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
