import './position.css';
import type { ReactElement } from 'react';
import { useCard } from '../../card/values';
import { Select } from '../../kit/fields';
import { fixed } from '../../kit/format';
import { EmptyState, PanelBody } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { useProject, windowState } from '../../project/store';
import { axisUnitName, UNIT_CHOICES } from '../../project/units';

const settings = windowState('position', { inCounts: false });

/** Enough decimals to show a tenth of a count. */
const decimalsFor = (countsPerUnit: number): number => Math.max(0, Math.ceil(Math.log10(Math.abs(countsPerUnit) * 10)));

function MotorRow({ motor, inCounts }: { motor: number; inCounts: boolean }): ReactElement | null {
  const reading = useCard('motor', motor);
  const axis = useCard('axis', motor);
  const machine = useProject((project) => project.machine);
  if (reading === undefined) return null;
  const scale = inCounts ? undefined : axis?.scale;
  const { countsPerUnit, offset } = scale ?? { countsPerUnit: 1, offset: 0 };
  const unit = scale ? axisUnitName(machine, motor, countsPerUnit) : 'cts';
  const decimals = decimalsFor(countsPerUnit);
  return (
    <tr>
      <th scope="row" title={axis && `&${axis.system} #${motor}->${axis.definition}`}>
        #{motor} <strong>{axis?.scale?.letter}</strong>
      </th>
      <td className="figure readout">
        {fixed((reading.position - offset) / countsPerUnit, decimals)}
        <span className="unit">{unit}</span>
      </td>
      <td className="figure mono">
        {fixed(reading.velocity / countsPerUnit, Math.max(0, decimals - 3))}
        <span className="unit">{unit}/s</span>
      </td>
      <td className="figure mono">
        {fixed(reading.followingError, 1)}
        <span className="unit">cts</span>
      </td>
      <td>
        <Badge tone={reading.state.tone}>{reading.state.text}</Badge>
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
        Type <code>I100=1</code> in the terminal to activate motor 1.
      </EmptyState>
    );
  }
  return (
    <PanelBody label="Motor positions">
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
