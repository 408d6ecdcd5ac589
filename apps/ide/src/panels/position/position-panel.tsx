import './position.css';
import type { ReactElement } from 'react';
import { useCard } from '../../card/values';
import { showDialog } from '../../kit/dialog';
import { Select } from '../../kit/fields';
import { fixed } from '../../kit/format';
import { EmptyState, PanelBody } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { windowState } from '../../project/store';
import { UNIT_CHOICES } from '../../project/units';
import { askWhy } from '../diagnosis/ask-why';
import { useMotorUnits } from './motor-units';
import { UnitsDialog } from './units-dialog';

const settings = windowState('position', { inCounts: false });

function MotorRow({ motor, inCounts }: { motor: number; inCounts: boolean }): ReactElement | null {
  const reading = useCard('motor', motor);
  const axis = useCard('axis', motor);
  const { name, countsPerUnit, offset, decimals, rollover } = useMotorUnits(motor, inCounts);
  if (reading === undefined) return null;
  function chooseUnits(): void {
    settings.set({ inCounts: false });
    showDialog((close) => <UnitsDialog motor={motor} onClose={close} />);
  }
  // Rounded first, so that a hair under zero is 0 and not a whole turn.
  const position = Number(((reading.position - offset) / countsPerUnit).toFixed(decimals));
  return (
    <tr>
      <th scope="row" title={axis && `&${axis.system} #${motor}->${axis.definition}`}>
        #{motor} <strong>{axis?.scale?.letter}</strong>
      </th>
      <td className="figure readout">
        {fixed(rollover > 0 ? position - rollover * Math.floor(position / rollover) : position, decimals)}
        <button type="button" className="unit" title={`Change the units of motor ${motor}`} onClick={chooseUnits}>
          {name}
        </button>
      </td>
      <td className="figure mono">
        {fixed(reading.velocity / countsPerUnit, Math.max(0, decimals - 3))}
        <span className="unit">{name}/s</span>
      </td>
      <td className="figure mono">
        {fixed(reading.followingError, 1)}
        <span className="unit">cts</span>
      </td>
      <td>
        <button
          type="button"
          title={`Why won't motor ${motor} move?`}
          onClick={() => askWhy({ kind: 'motor', owner: motor })}
        >
          <Badge tone={reading.state.tone}>{reading.state.text}</Badge>
        </button>
      </td>
    </tr>
  );
}

export default function PositionPanel(): ReactElement | null {
  const motors = useCard('activeMotors');
  const { inCounts } = settings.use();
  if (motors === undefined) return null;
  if (motors.length === 0) {
    return (
      <EmptyState title="No motor is activated">
        Activate one in the Jog window, or type <code>I100=1</code> in the terminal.
      </EmptyState>
    );
  }
  return (
    <PanelBody label="Motor positions" className="position-body">
      <table className="table position-table">
        <thead>
          <tr>
            <th scope="col">Motor</th>
            <th scope="col" className="figure">
              Position{' '}
              <Select
                label="Position units"
                value={inCounts}
                options={UNIT_CHOICES}
                onChange={(value) => settings.set({ inCounts: value })}
              />
            </th>
            <th scope="col" className="figure">
              Velocity
            </th>
            <th scope="col" className="figure" title="Following error: commanded less actual position">
              Foll. error
            </th>
            <th scope="col">State</th>
          </tr>
        </thead>
        <tbody>
          {motors.map((motor) => (
            <MotorRow key={motor} motor={motor} inCounts={inCounts} />
          ))}
        </tbody>
      </table>
    </PanelBody>
  );
}
