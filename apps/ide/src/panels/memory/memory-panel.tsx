import './memory.css';
import { fixed48, float48, hexAddress, hexWord, nameOfWord, registerName } from '@pmac/host';
import { findRegisters, formatValue, type RegisterInfo, REGISTERS } from '@pmac/language';
import { type ReactElement, useMemo, useState } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { useCard } from '../../card/values';
import { Checkbox } from '../../kit/checkbox';
import { Details } from '../../kit/details';
import { Choice } from '../../kit/fields';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { matcher, SearchInput } from '../../kit/search-input';
import { VirtualTable } from '../../kit/virtual-table';
import { type WordFormat, WordInput } from '../../kit/word-input';
import { windowState } from '../../project/store';

const ADDRESSES = 0x10000;
const SPACES = ['X', 'Y'] as const;
const ADDRESS = /^(?:[XYDL]:?(?=[$\d]))?(?:\$([\da-f]+)|(\d+))$/i;
/** Of a longer area only the first word counts as named. */
const LONGEST_LISTED = 32;

const FORMATS: readonly { value: WordFormat; label: string }[] = [
  { value: 'hex', label: 'Hex' },
  { value: 'signed', label: 'Signed' },
  { value: 'unsigned', label: 'Unsigned' },
];

const SUPPORT = {
  live: 'The card acts on what is written here.',
  output: 'The card keeps it up to date, so a write is lost.',
  notEmulated: 'Not emulated.',
};

const state = windowState('memory', { format: 'hex', namedOnly: true });

function parseAddress(text: string): number | undefined {
  const match = ADDRESS.exec(text);
  if (match === null) return undefined;
  return match[1] ? parseInt(match[1], 16) : Number(match[2]);
}

function addressesOf(registers: readonly RegisterInfo[]): number[] {
  const addresses = registers.flatMap(({ address, length }) =>
    Array.from({ length: length > LONGEST_LISTED ? 1 : length }, (_, offset) => address + offset),
  );
  return [...new Set(addresses)].sort((a, b) => a - b);
}

/** The addresses to list, or undefined for all of them. */
function listed(search: string, namedOnly: boolean): number[] | undefined {
  const address = parseAddress(search);
  if (address !== undefined) return address < ADDRESSES ? undefined : [];
  if (search === '' && !namedOnly) return undefined;
  const matches = matcher(search);
  return addressesOf(
    REGISTERS.filter((register) => matches(`${registerName(register)} ${register.owner.kind} ${register.summary}`)),
  );
}

interface RowProps {
  address: number;
  format: WordFormat;
  chosen: boolean;
  onChoose: () => void;
}

function MemoryRow({ address, format, chosen, onChoose }: RowProps): ReactElement {
  const words = useCard('memoryWords', address);
  const { long, names } = useMemo(() => {
    const type = findRegisters('D', address).find((register) => register.type === 'D' || register.type === 'L')?.type;
    const [x, y] = SPACES.map((space) => nameOfWord(space, address));
    return { long: type, names: x === y ? x : [x && `X: ${x}`, y && `Y: ${y}`].filter(Boolean).join(' · ') };
  }, [address]);
  return (
    <tr className={chosen ? 'chosen' : undefined} onFocus={onChoose} onClick={onChoose}>
      <th scope="row" className="mono">
        {hexAddress(address)}
      </th>
      {SPACES.map((space) => {
        const place = `${space}:${hexAddress(address)}`;
        const write = (word: number): void => attempt(() => sendCommand(`W${place},${hexWord(word)}`));
        return (
          <td key={space} className="figure">
            {words && <WordInput live label={place} value={words[space]} format={format} onCommit={write} />}
          </td>
        );
      })}
      <td className="figure mono">
        {words && long && (
          <>
            {formatValue((long === 'D' ? fixed48 : float48)(words.X, words.Y))}
            <span className="unit">{long}</span>
          </>
        )}
      </td>
      <td title={names}>{names}</td>
    </tr>
  );
}

function RegisterDetails({ address }: { address: number | undefined }): ReactElement[] | ReactElement {
  if (address === undefined) {
    return (
      <p>
        Choose a row to see what its registers hold. Type over a word and press Enter to write it. Looking changes
        nothing.
      </p>
    );
  }
  const registers = findRegisters('D', address);
  if (registers.length === 0) return <p>{hexAddress(address)} has no documented use.</p>;
  return registers.map((register) => (
    <p key={register.type}>
      <strong>
        {register.type}:{hexAddress(address)} {registerName(register, address)}.
      </strong>{' '}
      {register.summary}{' '}
      <span className="muted">
        {register.units && `Units: ${register.units}. `}
        {SUPPORT[register.support]}
      </span>
    </p>
  ));
}

export default function MemoryPanel(): ReactElement {
  const { format: storedFormat, namedOnly } = state.use();
  const format = FORMATS.find(({ value }) => value === storedFormat)?.value ?? 'hex';
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState<number>();
  const addresses = useMemo(() => listed(search.trim(), namedOnly), [search, namedOnly]);
  const goTo = useMemo(() => ({ index: addresses ? 0 : (parseAddress(search.trim()) ?? 0) }), [search, addresses]);

  return (
    <Panel>
      <Toolbar>
        <SearchInput
          label="Find in memory"
          placeholder="An address such as $C000, or a name such as #2 position"
          value={search}
          onChange={(text) => {
            const address = parseAddress(text.trim()) ?? ADDRESSES;
            setSearch(text);
            setChosen(address < ADDRESSES ? address : undefined);
          }}
        />
        <Checkbox checked={namedOnly} onChange={(checked) => state.set({ namedOnly: checked })}>
          Only named registers
        </Checkbox>
        <Choice label="Format" value={format} options={FORMATS} onChange={(next) => state.set({ format: next })} />
      </Toolbar>
      {addresses?.length === 0 ? (
        <PanelBody label="Memory">
          <EmptyState title="No register matches">
            Type an address from <code>$0</code> to <code>$FFFF</code>, or a word such as <code>DAC</code>.
          </EmptyState>
        </PanelBody>
      ) : (
        <VirtualTable
          label="Memory"
          className="memory-table"
          count={addresses?.length ?? ADDRESSES}
          goTo={goTo}
          heading={
            <>
              <th className="memory-address">Address</th>
              <th className="memory-word figure">X</th>
              <th className="memory-word figure">Y</th>
              <th className="memory-long figure">As 48 bits</th>
              <th>Register</th>
            </>
          }
          row={(index) => {
            const address = addresses?.[index] ?? index;
            return (
              <MemoryRow
                key={address}
                address={address}
                format={format}
                chosen={address === chosen}
                onChoose={() => setChosen(address)}
              />
            );
          }}
        />
      )}
      <Details lines={4}>
        <RegisterDetails address={chosen} />
      </Details>
    </Panel>
  );
}
