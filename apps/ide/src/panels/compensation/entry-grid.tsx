import { type CompensationTable, entryAt, LARGEST_ENTRY } from '@pmac/host';
import type { ReactElement } from 'react';
import { IntegerInput } from '../../kit/fields';
import { VirtualTable } from '../../kit/virtual-table';
import { KINDS } from './kinds';

const positionOf = (span: number, step: number, steps: number): number =>
  Number(((span * step) / steps).toPrecision(8));

interface EntryGridProps {
  table: CompensationTable;
  onChange: (table: CompensationTable) => void;
}

/** A 1D table has a row for each position. A 2D table has the first source across and the second down. */
export function EntryGrid({ table, onChange }: EntryGridProps): ReactElement {
  const { kind, rows, columns, sources, spans, entries } = table;
  const across = Array.from({ length: rows === 0 ? 1 : columns + 1 }, (_, column) =>
    positionOf(spans[0], column, columns),
  );

  function cell(row: number, column: number, label: string): ReactElement {
    const index = row * (columns + 1) + column - 1;
    if (index < 0) {
      return (
        <td key={column} className="figure muted" title="A table is always 0 at position 0">
          0
        </td>
      );
    }
    return (
      <td key={column} className="figure">
        <IntegerInput
          label={`Entry at ${label}`}
          value={entryAt(table, row, column)}
          min={-LARGEST_ENTRY}
          max={LARGEST_ENTRY}
          onCommit={(entry) => onChange({ ...table, entries: entries.with(index, entry) })}
        />
      </td>
    );
  }

  function line(index: number): ReactElement {
    const position = rows === 0 ? positionOf(spans[0], index, columns) : positionOf(spans[1], index, rows);
    return (
      <tr key={index}>
        <th scope="row" className="figure muted">
          {position}
        </th>
        {rows === 0
          ? cell(0, index, `${position}`)
          : across.map((at, column) => cell(index, column, `${at}, ${position}`))}
      </tr>
    );
  }

  const heading =
    rows === 0 ? (
      <>
        <th className="figure">#{sources[0].motor} counts</th>
        <th className="figure">{KINDS[kind].entryUnits}</th>
      </>
    ) : (
      <>
        <th
          className="figure compensation-corner"
          title={`Positions in counts, and entries in ${KINDS[kind].entryUnits}`}
        >
          ↓ #{sources[1].motor} → #{sources[0].motor}
        </th>
        {across.map((at) => (
          <th key={at} className="figure compensation-column">
            {at}
          </th>
        ))}
      </>
    );
  return <VirtualTable label="Entries" count={(rows || columns) + 1} heading={heading} row={line} />;
}
