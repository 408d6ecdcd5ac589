import {
  describeEntry,
  hexAddress,
  hexWord,
  methodOf,
  type PlacedEntry,
  type Pointer,
  TABLE_START,
  undecodable,
} from '@pmac/host';
import type { ReactElement } from 'react';
import { useCard } from '../../card/values';
import { fixed } from '../../kit/format';
import { Badge } from '../../kit/status';

const SERVO_PERIOD = 10;
const FRACTIONS_PER_COUNT = 32;
const ROLES = {
  position: 'position feedback of #',
  velocity: 'velocity feedback of #',
  master: 'master of #',
  timeBase: 'time base of &',
};

export const describePointer = ({ variable, role, owner }: Pointer): string => `I${variable} (${ROLES[role]}${owner})`;

/** A time base is a percentage of I10. */
function Result({
  address,
  word,
  servoPeriod,
}: {
  address: number;
  word: number;
  servoPeriod: number;
}): ReactElement | undefined {
  const value = useCard('conversionResults')?.[address - TABLE_START];
  if (value === undefined) return undefined;
  const isTimeBase = methodOf(word)?.result === 'timeBase';
  return (
    <span title={`X:${hexAddress(address)} is ${value}`}>
      {fixed(isTimeBase ? (100 * value) / servoPeriod : value / FRACTIONS_PER_COUNT, 2)}
      <span className="unit conversion-unit">{isTimeBase ? '%' : 'cts'}</span>
    </span>
  );
}

interface EntryRowProps {
  entry: PlacedEntry;
  /** How it differs from what the card holds. */
  change?: 'New' | 'Edited' | 'Moved';
  users: readonly Pointer[];
  iValues: readonly number[];
  chosen: boolean;
  onChoose: () => void;
  onEdit: () => void;
}

export function EntryRow({ entry, change, users, iValues, chosen, onChoose, onEdit }: EntryRowProps): ReactElement {
  const { id, address, result, words } = entry;
  const description = describeEntry(words);
  return (
    <tr className={chosen ? 'chosen' : undefined} onClick={onChoose} onDoubleClick={onEdit}>
      <th scope="row" className="mono">
        <label>
          <input
            type="radio"
            name="conversion-entry"
            aria-label={`Entry at ${hexAddress(address)}`}
            checked={chosen}
            onChange={onChoose}
          />
          {hexAddress(address)}
          {result > address && `-${hexAddress(result).slice(-2)}`}
        </label>
      </th>
      <td title={description}>
        {undecodable(words) !== undefined && <Badge tone="warning" />} {description}
      </td>
      <td className="mono muted" title={words.map(hexWord).join(' ')}>
        {words.map(hexWord).join(' ')}
      </td>
      <td className="figure mono">
        {change === 'New' || change === 'Edited' ? (
          <span className="conversion-change">{change}</span>
        ) : (
          <>
            {change && <span className="conversion-change">{change} </span>}
            <Result address={id} word={words[0]} servoPeriod={iValues[SERVO_PERIOD]} />
          </>
        )}
      </td>
      <td className="mono" title={users.map(describePointer).join(', ')}>
        {users.map(({ variable }) => `I${variable}`).join(' ')}
      </td>
    </tr>
  );
}
