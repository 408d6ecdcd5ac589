import { formatHex, formatValue, I_VARIABLES } from '@pmac/language';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { useCard } from '../../card/values';
import { Checkbox } from '../../kit/checkbox';
import { Field, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';

/** Ix19 to Ix23, in the order in which one thinks of them. */
const SETTINGS = [22, 23, 19, 20, 21];
const [MASTER, FOLLOWING, MASTER_SCALE, POSITION_SCALE] = [5, 6, 7, 8];
const ADDRESS_MASK = 0xffff;

const assign = (number: number, value: string): void => attempt(() => sendCommand(`I${number}=${value}`));

function Setting({ number, value }: { number: number; value: number }): ReactElement {
  const { name, summary, units, min, max } = I_VARIABLES[number];
  return (
    <label className="jog-setting" title={summary}>
      <code>I{number}</code>
      <span className="truncate">{name}</span>
      <NumberInput value={value} min={min} max={max} onCommit={(typed) => assign(number, formatValue(typed))} />
      <span className="unit">{units}</span>
    </label>
  );
}

export function JogSettings({ motor }: { motor: number }): ReactElement {
  const numbers = SETTINGS.map((digits) => 100 * motor + digits);
  const values = useCard('settings', numbers);
  return (
    <section className="controls jog-settings" aria-label="Speed and acceleration">
      {values?.map((value, index) => (
        <Setting key={numbers[index]} number={numbers[index]} value={value} />
      ))}
    </section>
  );
}

export function Following({ motor }: { motor: number }): ReactElement | null {
  const base = 100 * motor;
  const values = useCard(
    'settings',
    [MASTER, FOLLOWING, MASTER_SCALE, POSITION_SCALE].map((digits) => base + digits),
  );
  const masters = useCard('masters') ?? [];
  if (values === undefined) return null;
  const [pointer, following, masterScale, positionScale] = values;
  const address = pointer & ADDRESS_MASK;
  const isListed = masters.some(({ value }) => value === address);
  return (
    <section className="controls" aria-label="Following">
      <div className="control-row">
        <Checkbox
          title={`I${base + FOLLOWING}: the motor follows a handwheel or another master`}
          checked={following === 1}
          onChange={(on) => assign(base + FOLLOWING, on ? '1' : '0')}
        >
          Follow
        </Checkbox>
        <Select
          label={`Master (I${base + MASTER})`}
          value={address}
          options={
            isListed
              ? masters
              : [{ value: address, label: `Choose a master (now $${formatHex(address, 4)})` }, ...masters]
          }
          onChange={(chosen) => assign(base + MASTER, `$${formatHex(pointer - address + chosen)}`)}
        />
        <Field label={`at I${base + MASTER_SCALE}`} unit={`to ${positionScale}`}>
          <NumberInput
            value={masterScale}
            min={I_VARIABLES[base + MASTER_SCALE].min}
            max={I_VARIABLES[base + MASTER_SCALE].max}
            onCommit={(typed) => assign(base + MASTER_SCALE, formatValue(typed))}
          />
        </Field>
      </div>
    </section>
  );
}
