import type uPlot from 'uplot';
import { chartAxis, type ChartSpec, traceColour } from '../../kit/chart';
import type { TimeView } from './traces';

export const DASH = [6, 4];

const underCursor: uPlot.Series.Value = (_, value: number | null) =>
  value === null ? '' : String(Number(value.toPrecision(6)));

export function timeChart(timeMs: Float64Array, { label, traces }: TimeView): ChartSpec {
  const units = [...new Set(traces.map((trace) => trace.units))].filter((name) => name !== '');
  return {
    data: [timeMs.map((ms) => ms / 1000), ...traces.map(({ values }) => values)],
    options: {
      padding: [8, 16, 0, 0],
      scales: { x: { time: false } },
      axes: [chartAxis('x', 'Time (s)'), chartAxis('y', units.length === 0 ? label : `${label} (${units.join(', ')})`)],
      series: [
        { label: 'Time', value: underCursor },
        ...traces.map((trace) => ({
          label: units.length > 1 ? `${trace.label} (${trace.units})` : trace.label,
          stroke: traceColour(trace.colour),
          width: trace.dashed ? 1 : 1.5,
          dash: trace.dashed ? DASH : undefined,
          points: { show: false },
          value: underCursor,
        })),
      ],
      legend: { markers: { dash: (_, series) => (traces[series - 1].dashed ? 'dashed' : 'solid') } },
    },
  };
}
