import type { ReactElement } from 'react';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { Field, IntegerInput, Select } from '../../kit/fields';
import { type Side, SIDES, withUnits } from '../../plotting/figure';
import type { Trace } from '../../plotting/traces';
import { plotSettings } from './capture';
import type { Chosen } from './views';

const LONGEST_REACH = 500;

interface TracesDialogProps {
  traces: readonly Trace[];
  chosen: Chosen;
  onClose: () => void;
}

export function TracesDialog({ traces, chosen, onClose }: TracesDialogProps): ReactElement {
  const { reach } = plotSettings.use();
  const sorted = traces.toSorted((a, b) => (a.channel.motor ?? Infinity) - (b.channel.motor ?? Infinity) || 0);

  function toggle(id: string, side: Side): void {
    const [left, right] = SIDES.map((list) => {
      const others = chosen[list].filter((other) => other !== id);
      return (list === side && !chosen[list].includes(id) ? [...others, id] : others).join('\n');
    });
    plotSettings.set({ left, right });
  }

  const isLast = (id: string): boolean =>
    traces.every((trace) => trace.id === id || !SIDES.some((side) => chosen[side].includes(trace.id)));

  return (
    <Dialog title="Traces of the Custom view" onClose={onClose}>
      <div className="plot-dialog">
        <div className="plot-dialog-list">
          <table className="table ticks">
            <thead>
              <tr>
                <th scope="col">Trace</th>
                <th scope="col">Left axis</th>
                <th scope="col">Right axis</th>
              </tr>
            </thead>
            <tbody>
              {sorted.map(({ id, label, units, isDerived }) => (
                <tr key={id}>
                  <th scope="row">
                    {label}{' '}
                    <span className="unit">{[units, isDerived ? 'derived' : ''].filter(Boolean).join(', ')}</span>
                  </th>
                  {SIDES.map((side) => (
                    <td key={side}>
                      <input
                        type="checkbox"
                        aria-label={`${label} on the ${side}`}
                        checked={chosen[side].includes(id)}
                        disabled={chosen[side].includes(id) && isLast(id)}
                        onChange={() => toggle(id, side)}
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Field label="Horizontal axis">
          <Select
            label="Horizontal axis"
            value={chosen.across}
            options={[
              { value: '', label: 'Time' },
              ...sorted.map(({ id, label, units }) => ({ value: id, label: withUnits(label, units) })),
            ]}
            onChange={(across) => plotSettings.set({ across })}
          />
        </Field>
        <Field label="Take slopes across" unit="samples each side. More gives smoother velocity and acceleration.">
          <IntegerInput
            label="Samples for slopes"
            value={reach}
            min={1}
            max={LONGEST_REACH}
            onCommit={(value) => plotSettings.set({ reach: value })}
          />
        </Field>
        <div className="dialog-buttons">
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
