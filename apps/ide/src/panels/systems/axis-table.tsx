import { tidyAxisDefinition } from '@pmac/host';
import { AXES } from '@pmac/language';
import type { ReactElement, ReactNode } from 'react';
import { attempt } from '../../actions/registry';
import { request } from '../../card/calls';
import { useCard } from '../../card/values';
import { Select, TextInput } from '../../kit/fields';
import { OWNERS } from '../../kit/owners';
import { Badge } from '../../kit/status';
import { messageOf } from '../../message-of';
import { useProject } from '../../project/store';
import { axisUnitName } from '../../project/units';

const SYSTEM_CHOICES = [{ value: 0, label: 'None' }, ...OWNERS.map((value) => ({ value, label: `&${value}` }))];
/** The letter that each motor is offered. */
const USUAL_AXES = ['X', 'Y', 'Z', ...AXES.filter((axis) => !'XYZ'.includes(axis))];

function problemWith(text: string): string | undefined {
  try {
    if (text.trim() !== '') tidyAxisDefinition(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function AxisRow({ motor, system, isActive }: { motor: number; system: number; isActive: boolean }): ReactElement {
  const axis = useCard('axis', motor);
  const machine = useProject((project) => project.machine);
  const letter = USUAL_AXES[motor - 1];
  const define = (owner: number, text: string): void => attempt(() => request('defineAxis', motor, owner, text));

  function meaning(): ReactNode {
    if (!isActive)
      return axis ? <Badge tone="warning">Not activated: &{axis.system} cannot run</Badge> : 'Not activated';
    if (axis === undefined) return 'Free';
    if (axis.scale === undefined) return 'Follows a sum of axes';
    const { letter, countsPerUnit, offset } = axis.scale;
    const unit = axisUnitName(machine, motor, countsPerUnit);
    return `${letter} is in ${unit === 'cts' ? 'counts' : unit}${offset === 0 ? '' : `, from count ${offset}`}`;
  }

  return (
    <tr>
      <th scope="row">#{motor}</th>
      <td>
        <Select
          label={`Coordinate system of motor ${motor}`}
          value={axis?.system ?? 0}
          options={SYSTEM_CHOICES}
          onChange={(chosen) => define(chosen, axis?.definition ?? letter)}
        />
      </td>
      <td>
        <TextInput
          className="mono"
          label={`Definition of motor ${motor}`}
          placeholder={isActive ? `such as 1000${letter}` : ''}
          value={axis?.definition ?? ''}
          check={problemWith}
          onCommit={(text) => define(text.trim() === '' ? 0 : (axis?.system ?? system), text)}
        />
      </td>
      <td className="muted">{meaning()}</td>
    </tr>
  );
}

/** A definition typed for a free motor puts it in `system`. */
export function AxisTable({ system }: { system: number }): ReactElement {
  const active = useCard('activeMotors');
  return (
    <table className="table axis-table" aria-label="Axis definitions">
      <thead>
        <tr>
          <th scope="col">Motor</th>
          <th scope="col">System</th>
          <th scope="col">Counts per unit, and axis</th>
          <th scope="col">Meaning</th>
        </tr>
      </thead>
      <tbody>
        {active &&
          OWNERS.map((motor) => (
            <AxisRow key={motor} motor={motor} system={system} isActive={active.includes(motor)} />
          ))}
      </tbody>
    </table>
  );
}
