import { assignI, type IChange, pointedAt } from '@pmac/host';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { type ISettings, setIVariables } from '../../card/settings';
import { Button } from '../../kit/button';
import { Select } from '../../kit/fields';
import { OWNERS } from '../../kit/owners';

interface Use {
  readonly label: string;
  readonly prefix: string;
  /** The last two digits of the variables that are pointed at the entry, and of one that is then set to 1. */
  readonly pointers: readonly number[];
  readonly enable?: number;
}

const POSITION_USES: readonly Use[] = [
  { label: 'master to be followed by', prefix: '#', pointers: [5], enable: 6 },
  { label: 'position and velocity feedback of', prefix: '#', pointers: [3, 4] },
  { label: 'position feedback of', prefix: '#', pointers: [3] },
  { label: 'velocity feedback of', prefix: '#', pointers: [4] },
];
const TIME_BASE_USES: readonly Use[] = [{ label: 'time base of', prefix: '&', pointers: [93] }];

interface UseEntryProps {
  settings: ISettings;
  /** The address of the entry's result. */
  result: number;
  isTimeBase: boolean;
}

/** Points a motor or a coordinate system at an entry. */
export function UseEntry({ settings, result, isTimeBase }: UseEntryProps): ReactElement {
  const uses = isTimeBase ? TIME_BASE_USES : POSITION_USES;
  const [chosen, setChosen] = useState(uses[0]);
  const [owner, setOwner] = useState(1);
  const use = uses.includes(chosen) ? chosen : uses[0];
  const changes: IChange[] = [
    ...use.pointers.map((digits) => pointedAt(settings.values, 100 * owner + digits, result)),
    ...(use.enable === undefined ? [] : [{ number: 100 * owner + use.enable, value: 1 }]),
  ];
  const ownFeedback =
    use.enable !== undefined &&
    pointedAt(settings.values, 100 * owner + 3, result).value === settings.values[100 * owner + 3];
  return (
    <div className="conversion-use">
      Use it as the
      <Select
        label="Use"
        value={use}
        options={uses.map((value) => ({ value, label: value.label }))}
        onChange={setChosen}
      />
      <Select
        label="User"
        value={owner}
        options={OWNERS.map((value) => ({ value, label: `${use.prefix}${value}` }))}
        onChange={setOwner}
      />
      <Button disabled={ownFeedback} onClick={() => attempt(() => setIVariables(settings, changes))}>
        Set
      </Button>
      {ownFeedback ? (
        <span className="muted">A motor that follows its own feedback runs away.</span>
      ) : (
        <code className="muted">{changes.map(({ number, value }) => assignI(number, value)).join(' ')}</code>
      )}
    </div>
  );
}
