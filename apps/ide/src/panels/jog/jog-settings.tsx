import { formatHex, I_VARIABLES } from '@pmac/language';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { type ISettings, setIVariables, useISettings } from '../../card/settings';
import { useCard } from '../../card/values';
import { Checkbox } from '../../kit/checkbox';
import { Field, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';

/** Ix19 to Ix23, in the order in which one thinks of them. */
const SETTINGS = [22, 23, 19, 20, 21];
const [MASTER, FOLLOWING, MASTER_SCALE, POSITION_SCALE] = [5, 6, 7, 8];
const ADDRESS_MASK = 0xffff;

function assign(card: ISettings, number: number, value: number): void {
  attempt(() => setIVariables(card, [{ number, value }]));
}

function SettingInput({ card, number }: { card: ISettings; number: number }): ReactElement {
  const { min, max } = I_VARIABLES[number];
  return (
    <NumberInput value={card.values[number]} min={min} max={max} onCommit={(value) => assign(card, number, value)} />
  );
}

export function JogSettings({ motor }: { motor: number }): ReactElement | null {
  const card = useISettings();
  if (card === undefined) return null;
  return (
    <section className="controls jog-settings" aria-label="Speed and acceleration">
      {SETTINGS.map((digits) => I_VARIABLES[100 * motor + digits]).map(({ number, name, summary, units }) => (
        <label key={number} className="jog-setting" title={summary}>
          <code>I{number}</code>
          <span className="truncate">{name}</span>
          <SettingInput card={card} number={number} />
          <span className="unit">{units}</span>
        </label>
      ))}
    </section>
  );
}

export function Following({ motor }: { motor: number }): ReactElement | null {
  const base = 100 * motor;
  const card = useISettings();
  const masters = useCard('masters') ?? [];
  if (card === undefined) return null;
  const [pointer, following, positionScale] = [MASTER, FOLLOWING, POSITION_SCALE].map(
    (digits) => card.values[base + digits],
  );
  const address = pointer & ADDRESS_MASK;
  const isListed = masters.some(({ value }) => value === address);
  return (
    <section className="controls" aria-label="Following">
      <div className="control-row">
        <Checkbox
          title={`I${base + FOLLOWING}: the motor follows a handwheel or another master`}
          checked={following === 1}
          onChange={(on) => assign(card, base + FOLLOWING, Number(on))}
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
          onChange={(chosen) => assign(card, base + MASTER, pointer - address + chosen)}
        />
        <Field label={`at I${base + MASTER_SCALE}`} unit={`to ${positionScale}`}>
          <SettingInput card={card} number={base + MASTER_SCALE} />
        </Field>
      </div>
    </section>
  );
}
