import {
  type Complex,
  decibels,
  figure,
  magnitude,
  type Margins,
  type Resonance,
  unwrappedDegrees,
} from '@pmac/tuning';
import type uPlot from 'uplot';
import { chartAxis, type ChartSpec, traceColour } from '../../kit/chart';
import { token } from '../../kit/theme';
import { dashedMarkers, DASHES, drawLabels, inPlot, type Label, line, readout } from './annotate';

export interface Bode {
  readonly label: string;
  readonly frequencies: readonly number[];
  readonly measured: readonly Complex[];
  readonly predicted?: readonly Complex[];
  readonly coherence: readonly number[];
  /** The phase starts within half a turn of this. */
  readonly startDegrees: number;
  /** Of the measured curve. They are marked on the open loop, and the bandwidth on the closed loop. */
  readonly margins?: Margins;
  readonly bandwidthHertz?: number;
  readonly resonances: readonly Resonance[];
  readonly onResonance: (hertz: number) => void;
}

const PREDICTED_COLOUR = 3;
/** A click this near to a resonance, as a ratio of frequency, is meant for it. */
const CLICK_REACH = 1.15;
const CURSOR = { sync: { key: 'tuning-bode' } };

const toDecibels = (curve: readonly Complex[]): number[] => curve.map((value) => decibels(magnitude(value)));

function chartOf(
  bode: Bode,
  title: string,
  read: (curve: readonly Complex[]) => number[],
  guide: number | undefined,
  marks: [number | undefined, string][],
): ChartSpec {
  const { frequencies, measured, predicted } = bode;
  const values = read(measured);
  const series = [
    { label: 'Hz', value: readout },
    line('Measured', traceColour(0)),
    ...(predicted ? [line('Predicted', traceColour(PREDICTED_COLOUR), { dash: DASHES })] : []),
  ];
  const labels = marks.flatMap(([x, text]): Label[] =>
    x === undefined ? [] : [{ x, y: values[frequencies.findIndex((hertz) => hertz >= x)], scale: 'y', text }],
  );
  const drawGuide = (plot: uPlot): void =>
    inPlot(plot, (context) => {
      context.fillStyle = token('line-strong');
      if (guide !== undefined)
        context.fillRect(plot.bbox.left, plot.valToPos(guide, 'y', true) - 1, plot.bbox.width, 2);
    });
  const ticks: uPlot.Axis.Values = (_, splits) =>
    splits.map((hertz) => (/^[125]0*$/.test(String(hertz)) ? String(hertz) : ''));
  return {
    data: [[...frequencies], values, ...(predicted ? [read(predicted)] : [])],
    options: {
      padding: [8, 72, 0, 0],
      cursor: CURSOR,
      scales: { x: { time: false, distr: 3, range: (_, least, most) => [least, most] } },
      axes: [
        { ...chartAxis('x', 'Frequency (Hz)'), filter: (_, splits) => splits, values: ticks },
        chartAxis('y', title),
      ],
      series,
      legend: dashedMarkers(series),
      hooks: { drawAxes: [drawGuide], draw: [(plot) => drawLabels(plot, labels)] },
    },
  };
}

export function gainChart(bode: Bode): ChartSpec {
  const { margins, bandwidthHertz, resonances, coherence } = bode;
  const { data, options } = chartOf(bode, `${bode.label} (dB)`, toDecibels, margins || bandwidthHertz ? 0 : undefined, [
    ...resonances.map(({ hertz }): [number, string] => [hertz, `Resonance: ${figure(hertz)} Hz`]),
    [margins?.gain?.hertz, `Gain margin: ${figure(margins?.gain?.value ?? 0)} dB`],
    [margins?.phase?.hertz, 'Crossover'],
    [bandwidthHertz, `Bandwidth: ${figure(bandwidthHertz ?? 0)} Hz`],
  ]);
  function listen(plot: uPlot): void {
    const under = ({ offsetX }: MouseEvent): Resonance | undefined =>
      resonances.find(({ hertz }) => Math.abs(Math.log(plot.posToVal(offsetX, 'x') / hertz)) < Math.log(CLICK_REACH));
    plot.over.addEventListener('mousemove', (event) => (plot.over.style.cursor = under(event) ? 'pointer' : ''));
    plot.over.addEventListener('click', (event) => {
      const resonance = under(event);
      if (resonance) bode.onResonance(resonance.hertz);
    });
  }
  const series = [...options.series, line('Coherence', traceColour(1), { scale: 'coherence', width: 1, alpha: 0.75 })];
  return {
    data: [...data, [...coherence]] as uPlot.AlignedData,
    options: {
      ...options,
      padding: [8, 0, 0, 0],
      scales: { ...options.scales, coherence: { range: [0, 1.02] } },
      axes: [
        ...(options.axes ?? []),
        { ...chartAxis('y', 'Coherence'), scale: 'coherence', side: 1, grid: { show: false } },
      ],
      series,
      legend: dashedMarkers(series),
      hooks: { ...options.hooks, ready: [listen] },
    },
  };
}

export function phaseChart(bode: Bode): ChartSpec {
  const { margins, startDegrees } = bode;
  return chartOf(bode, 'Phase (°)', (curve) => unwrappedDegrees(curve, startDegrees), margins && -180, [
    [margins?.phase?.hertz, `Phase margin: ${figure(margins?.phase?.value ?? 0)}°`],
  ]);
}
