import './status.css';
import { type DecodedStatusBit, decodeStatus, type StatusKind } from '@pmac/language';
import type { ReactElement } from 'react';
import { useCard } from '../../card/values';
import { Checkbox } from '../../kit/checkbox';
import { Choice, Select } from '../../kit/fields';
import { Lamp } from '../../kit/lamp';
import { OWNER_SIGNS, OWNERS } from '../../kit/owners';
import { Panel, PanelBody, Toolbar } from '../../kit/panel';
import { windowState } from '../../project/store';

const SIDE_BY_SIDE = 0;
const WORD_DIGITS = 6;

const settings = windowState('status', { kind: 'motor', owner: SIDE_BY_SIDE, onlySet: false, explained: true });

const KINDS: readonly { value: StatusKind; label: string; query: string }[] = [
  { value: 'motor', label: 'Motors', query: '?' },
  { value: 'system', label: 'Systems', query: '??' },
  { value: 'global', label: 'Global', query: '???' },
];

interface Column {
  readonly heading: string;
  readonly reply: string;
  readonly bits: readonly DecodedStatusBit[];
}

function BitRow({ columns, index, explained }: { columns: Column[]; index: number; explained: boolean }): ReactElement {
  const { offset, width, name, summary, fault } = columns[0].bits[index];
  const isSet = columns.some(({ bits }) => bits[index].value !== 0);
  return (
    <tr className={isSet ? 'set' : undefined}>
      <td className="figure muted">{width > 1 ? `${offset}-${offset + width - 1}` : offset}</td>
      <th scope="row" title={summary}>
        {name}
        {explained && <small>{summary}</small>}
      </th>
      {columns.map(({ heading, bits }) => (
        <td key={heading} className="bit">
          {width > 1 ? bits[index].value : <Lamp on={bits[index].value === 1} fault={fault} label={heading} />}
        </td>
      ))}
    </tr>
  );
}

function Word({ word, columns }: { word: 1 | 2; columns: Column[] }): ReactElement {
  const { onlySet, explained } = settings.use();
  const shown = [...columns[0].bits.keys()].filter(
    (index) => columns[0].bits[index].word === word && (!onlySet || columns.some(({ bits }) => bits[index].value)),
  );
  const digits = columns.length === 1 && columns[0].reply.slice((word - 1) * WORD_DIGITS, word * WORD_DIGITS);
  return (
    <tbody>
      <tr className="word">
        <th scope="rowgroup" colSpan={2 + columns.length}>
          Word {word} {digits && <code>${digits}</code>} {shown.length === 0 && 'has no bit set'}
        </th>
      </tr>
      {shown.map((index) => (
        <BitRow key={index} columns={columns} index={index} explained={explained} />
      ))}
    </tbody>
  );
}

export default function StatusPanel(): ReactElement {
  const stored = settings.use();
  const { value: kind, query } = KINDS.find(({ value }) => value === stored.kind) ?? KINDS[0];
  const owner = OWNERS.includes(stored.owner) ? stored.owner : SIDE_BY_SIDE;
  const owners = kind === 'global' || owner !== SIDE_BY_SIDE ? [owner] : OWNERS;
  const nameOf = (number: number): string => (kind === 'global' ? 'Card' : `${OWNER_SIGNS[kind]}${number}`);
  const columns = useCard('statusReplies', kind, owners)?.map((reply, index) => {
    return { heading: nameOf(owners[index]), reply, bits: decodeStatus(kind, reply) };
  });
  return (
    <Panel>
      <Toolbar>
        <Choice label="Status of" value={kind} options={KINDS} onChange={(kind) => settings.set({ kind })} />
        {kind !== 'global' && (
          <Select
            label="Which"
            value={owner}
            options={[
              { value: SIDE_BY_SIDE, label: 'All' },
              ...OWNERS.map((value) => ({ value, label: nameOf(value) })),
            ]}
            onChange={(owner) => settings.set({ owner })}
          />
        )}
        <span className="spacer" />
        <Checkbox checked={stored.onlySet} onChange={(onlySet) => settings.set({ onlySet })}>
          Only set bits
        </Checkbox>
        <Checkbox checked={stored.explained} onChange={(explained) => settings.set({ explained })}>
          Explain
        </Checkbox>
      </Toolbar>
      <PanelBody label="Status bits">
        {columns && (
          <table className="table status-table">
            <thead>
              <tr>
                <th scope="col" className="figure">
                  Bit
                </th>
                <th scope="col">
                  Meaning in the reply to <code>{query}</code>
                </th>
                {columns.map(({ heading, reply }) => (
                  <th key={heading} scope="col" className="bit" title={reply}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <Word word={1} columns={columns} />
            <Word word={2} columns={columns} />
          </table>
        )}
      </PanelBody>
    </Panel>
  );
}
