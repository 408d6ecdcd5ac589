import { GAIN_NAMES, type Gains, type Statistic, variableName } from '@pmac/tuning';
import type { ReactElement } from 'react';
import { statisticText } from './controls';
import { GAIN_LABELS } from './gain-labels';

export type Row = readonly [label: string, before: string, after: string];

const MACHINE_SETTINGS = ['ix11', 'ix29', 'ix69'];
const COEFFICIENT = /^ix3[6-9]$/;

/** Leaves out an unused filter, and settings of the machine that are the same in both. */
export function gainRows(motor: number, before: Gains, after: Gains): Row[] {
  const text = (value: number): string => String(Number(value.toFixed(6)));
  return GAIN_NAMES.filter(
    (name) =>
      before[name] !== after[name] ||
      !(MACHINE_SETTINGS.includes(name) || (COEFFICIENT.test(name) && after[name] === 0)),
  ).map((name) => [`${variableName(motor, name)} ${GAIN_LABELS[name]}`, text(before[name]), text(after[name])]);
}

export function statisticRows(before: Partial<Record<string, Statistic>>, after: Record<string, Statistic>): Row[] {
  return Object.entries(after).map(([name, statistic]) => {
    const old = before[name];
    return [statistic.label, old ? statisticText(old) : '–', statisticText(statistic)];
  });
}

export function Comparison({ headings, rows }: { headings: Row; rows: readonly Row[] }): ReactElement {
  return (
    <table className="table tuning-comparison" aria-label={headings[0]}>
      <thead>
        <tr>
          <th>{headings[0]}</th>
          <th className="figure">{headings[1]}</th>
          <th className="figure">{headings[2]}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([label, before, after]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td className="figure">{before}</td>
            <td className={`figure ${before === after ? '' : 'changed'}`}>{after}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
