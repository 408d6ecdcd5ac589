import { type CompensationTable, resizeTable } from '@pmac/host';
import type { ReactElement } from 'react';
import { Choice, Field, IntegerInput, Select } from '../../kit/fields';
import { OWNERS } from '../../kit/owners';
import { Toolbar } from '../../kit/panel';

const MOTORS = OWNERS.map((value) => ({ value, label: `#${value}` }));
const POSITIONS = [
  { value: false, label: 'actual position' },
  { value: true, label: 'commanded position' },
];
const DIMENSIONS = [1, 2].map((value) => ({ value, label: `${value}D` }));
const LONGEST_SPAN = 2 ** 23 - 1;
/** The card's buffer memory, in words. */
const MOST_POINTS = 0x8800;
const STARTING_ROWS = 4;

interface ShapeProps {
  table: CompensationTable;
  onChange: (table: CompensationTable) => void;
}

export function DimensionChoice({ table, onChange }: ShapeProps): ReactElement {
  const choose = (count: number): void => {
    if (count !== table.spans.length) onChange(resizeTable(table, count === 1 ? 0 : STARTING_ROWS, table.columns));
  };
  return <Choice label="Dimensions" value={table.spans.length} options={DIMENSIONS} onChange={choose} />;
}

function Dimension({ table, onChange, index }: ShapeProps & { index: number }): ReactElement {
  const { kind, rows, columns, sources, spans } = table;
  const source = sources[index];
  const [steps, otherSteps] = index === 0 ? [columns, rows] : [rows, columns];
  const which = rows === 0 ? '' : [' across', ' down'][index];
  const setSource = (changes: Partial<typeof source>): void =>
    onChange({ ...table, sources: sources.with(index, { ...source, ...changes }) });
  const resize = (next: number): void =>
    onChange(index === 0 ? resizeTable(table, rows, next) : resizeTable(table, next, columns));
  return (
    <Toolbar>
      {kind === 'COMP' && (
        <>
          <Field label={rows === 0 ? 'By' : ['Across', 'Down'][index]}>
            <Select
              label={`Source${which}`}
              value={source.motor}
              options={MOTORS}
              onChange={(motor) => setSource({ motor })}
            />
          </Field>
          <Select
            label={`Position${which}`}
            value={source.desired}
            options={POSITIONS}
            onChange={(desired) => setSource({ desired })}
          />
        </>
      )}
      <Field label="Span" unit="counts">
        <span className="compensation-span">
          <IntegerInput
            label={`Span${which}`}
            value={spans[index]}
            min={1}
            max={LONGEST_SPAN}
            onCommit={(span) => onChange({ ...table, spans: spans.with(index, span) })}
          />
        </span>
      </Field>
      <Field label="in" unit={`steps of ${Number((spans[index] / steps).toPrecision(7))}`}>
        <IntegerInput
          label={`Steps${which}`}
          value={steps}
          min={1}
          max={Math.floor(MOST_POINTS / (otherSteps + 1)) - 1}
          onCommit={resize}
        />
      </Field>
      {kind === 'COMP' && index === 0 && (
        <>
          <span className="spacer" />
          <Field label="Corrects">
            <Select
              label="Target"
              value={table.target}
              options={MOTORS}
              onChange={(target) => onChange({ ...table, target })}
            />
          </Field>
          <DimensionChoice table={table} onChange={onChange} />
        </>
      )}
    </Toolbar>
  );
}

/** A toolbar for each dimension of the table. */
export function ShapeFields(props: ShapeProps): ReactElement[] {
  return props.table.spans.map((_, index) => <Dimension key={index} index={index} {...props} />);
}
