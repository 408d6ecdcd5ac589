import { memo, type ReactElement } from 'react';
import { Field } from '../kit/fields';
import { NumberInput } from '../kit/number-input';
import { type DrawnLine, figureText, type Line, type Range } from './figure';
import { statisticsOf, valueAt } from './samples';
import { Swatch } from './legend';

export type Cursors = readonly [a: number, b: number];

interface FiguresProps {
  label: string;
  /** Each with what it means. */
  headings: readonly (readonly [string, string])[];
  lines: readonly DrawnLine[];
  figures: (line: Line) => readonly (number | undefined)[];
}

/** A path is measured in each of its two directions. */
function measured(lines: readonly DrawnLine[]): DrawnLine[] {
  return lines.flatMap((line) => {
    if (line.across === undefined) return line;
    const part = (of: Line): DrawnLine => ({
      ...line,
      id: `${line.id}|${of.quantity}`,
      label: `${line.label}, ${of.quantity}`,
      units: of.units,
      values: of.values,
    });
    return [part(line.across), part(line)];
  });
}

function Figures({ label, headings, lines, figures }: FiguresProps): ReactElement {
  return (
    <div className="measurements" role="group" aria-label={`${label} table`} tabIndex={0}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{label}</th>
            {headings.map(([heading, meaning]) => (
              <th key={heading} scope="col" className="figure" title={meaning}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {measured(lines).map((line) => (
            <tr key={line.id}>
              <th scope="row" className="truncate" title={`${line.label} ${line.units}`}>
                <Swatch line={line} /> {line.label}
                <span className="unit">{line.units}</span>
              </th>
              {figures(line).map((value, column) => (
                <td key={headings[column][0]} className="figure">
                  {value === undefined || !Number.isFinite(value) ? '–' : figureText(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface CursorTableProps {
  lines: readonly DrawnLine[];
  cursors: Cursors;
  units: string;
  onChange: (cursors: Cursors) => void;
}

export function CursorTable({ lines, cursors: [a, b], units, onChange }: CursorTableProps): ReactElement {
  const headings = [
    ['A', 'The sample nearest to cursor A'],
    ['B', 'The sample nearest to cursor B'],
    ['B − A', 'The change from A to B'],
    [`Per ${units}`, 'The change over the distance between the cursors'],
  ] as const;
  function figures(line: Line): (number | undefined)[] {
    const [atA, atB] = [valueAt(line, a), valueAt(line, b)];
    const change = atA === undefined || atB === undefined ? NaN : atB - atA;
    return [atA, atB, change, change / (b - a)];
  }
  return (
    <>
      <div className="cursor-places">
        <Field label="A">
          <NumberInput label="Cursor A" value={Number(a.toPrecision(7))} onCommit={(at) => onChange([at, b])} />
        </Field>
        <Field label="B" unit={units}>
          <NumberInput label="Cursor B" value={Number(b.toPrecision(7))} onCommit={(at) => onChange([a, at])} />
        </Field>
        <output aria-label="Between the cursors">
          B − A = {figureText(b - a)} {units}
          {units === 's' && a !== b && `, or ${figureText(1 / Math.abs(b - a), 5)} Hz`}
        </output>
      </div>
      <Figures label="Cursors" headings={headings} lines={lines} figures={figures} />
    </>
  );
}

const STATISTICS = [
  ['Min', 'The lowest sample'],
  ['Max', 'The highest sample'],
  ['Mean', 'The average of the samples'],
  ['RMS', 'The root of the mean square'],
  ['Std dev', 'The RMS about the mean'],
] as const;

export const StatisticsTable = memo(function StatisticsTable(props: {
  label: string;
  lines: readonly DrawnLine[];
  range: Range;
}): ReactElement {
  function figures(line: Line): (number | undefined)[] {
    const found = statisticsOf(line, props.range);
    return [found?.min, found?.max, found?.mean, found?.rms, found?.deviation];
  }
  return <Figures label={props.label} headings={STATISTICS} lines={props.lines} figures={figures} />;
});
