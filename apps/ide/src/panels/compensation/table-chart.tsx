import { type CompensationTable, ENTRY_SCALES, entryAt } from '@pmac/host';
import { type ReactElement, useCallback } from 'react';
import { Chart, chartAxis, type ChartSpec, traceColour } from '../../kit/chart';
import { KINDS } from './kinds';

/** Of a taller 2D table, so many rows are drawn, evenly chosen. */
const MOST_TRACES = 8;
const LABEL_PIXELS = 70;

function tableChart(table: CompensationTable): ChartSpec {
  const { kind, rows, columns, sources, spans } = table;
  const traces = Math.min(rows + 1, MOST_TRACES);
  const drawn = Array.from({ length: traces }, (_, trace) =>
    rows === 0 ? 0 : Math.round((trace * rows) / (traces - 1)),
  );
  const positions = Array.from({ length: columns + 1 }, (_, column) => (column * spans[0]) / columns);
  const labelOf = (row: number): string =>
    rows === 0 ? 'Correction' : `#${sources[1].motor} at ${Math.round((row * spans[1]) / rows)}`;
  return {
    data: [
      positions,
      ...drawn.map((row) => positions.map((_, column) => entryAt(table, row, column) / ENTRY_SCALES[kind])),
    ],
    options: {
      padding: [8, 24, 0, 0],
      scales: { x: { time: false } },
      axes: [
        { ...chartAxis('x', `Position of #${sources[0].motor} (counts)`), space: LABEL_PIXELS },
        chartAxis('y', `Correction (${KINDS[kind].wholeUnits})`),
      ],
      legend: { live: rows === 0 },
      series: [
        { label: 'Position' },
        ...drawn.map((row, trace) => ({ label: labelOf(row), stroke: traceColour(trace), width: 1.5 })),
      ],
    },
  };
}

export function TableChart({ table }: { table: CompensationTable }): ReactElement {
  const build = useCallback(() => tableChart(table), [table]);
  return (
    <div className="compensation-chart">
      <Chart label="Plot of the table" build={build} />
    </div>
  );
}
