import type { TestRun } from '@pmac/host';
import { saturatedSpans } from '@pmac/tuning';
import type uPlot from 'uplot';
import { chartAxis, type ChartSpec, traceColour } from '../../kit/chart';
import { token } from '../../kit/theme';
import { dashedMarkers, DASHES, drawLabels, inPlot, type Label, line, readout } from './annotate';
import { statisticText } from './controls';
import { statisticsOf } from './runs';
import { originMs, QUANTITIES, type Quantity, resampled, timesOf, traceOf } from './traces';

export interface Overlay {
  readonly run: TestRun;
  readonly label: string;
  /** From 0 to 1. Undefined gives it a colour of its own. */
  readonly fade?: number;
}

export interface RunPlot {
  readonly run: TestRun;
  readonly label: string;
  readonly overlays: readonly Overlay[];
  readonly preview?: TestRun;
  readonly left: Quantity;
  readonly right?: Quantity;
  readonly whole: boolean;
}

/** The start of a step is shown for so many rise times, and never for less than so long. */
const RISE_TIMES_SHOWN = 12;
const LEAST_SHOWN_MS = 50;
const SETTLING_BAND = 0.05;
const PINNED_COLOURS = [2, 4, 5, 6];
const PREVIEW_COLOUR = 3;
const RIGHT_COLOUR = 1;

export function shownMs(run: TestRun, whole: boolean): number {
  if (whole || run.spec.kind !== 'step') return Infinity;
  const { riseTime, settlingTime } = statisticsOf(run);
  const wanted = Math.max(RISE_TIMES_SHOWN * (riseTime.value ?? Infinity), 1.3 * (settlingTime.value ?? Infinity));
  // In round figures, so that the axis holds still from one run to the next.
  return Math.min(
    run.spec.timeMs - 1,
    LEAST_SHOWN_MS * 2 ** Math.max(0, Math.round(Math.log2(wanted / LEAST_SHOWN_MS) + 0.2)),
  );
}

function marksOf({ run, left, right }: RunPlot): Label[] {
  const quantity = run.spec.kind === 'step' ? 'position' : 'error';
  const scale = left === quantity ? 'y' : right === quantity ? 'right' : undefined;
  if (scale === undefined) return [];
  const origin = originMs(run);
  const all = statisticsOf(run);
  return Object.entries(all).flatMap(([name, statistic]) => {
    if (statistic.value === null || name === 'peakTime') return [];
    const at = name === 'overshoot' && all.peakTime.value !== null ? ` at ${statisticText(all.peakTime)}` : '';
    return (statistic.marks ?? []).map(({ timeMs, counts }, k, marks) => ({
      x: timeMs - origin,
      y: counts,
      scale,
      below: name !== 'overshoot' && name !== 'peakError',
      text: k === marks.length - 1 ? `${statistic.label}: ${statisticText(statistic)}${at}` : '10%',
    }));
  });
}

function shade(plot: uPlot, { run, left }: RunPlot, spans: readonly (readonly number[])[]): void {
  const { top, height, left: edge, width } = plot.bbox;
  inPlot(plot, (context) => {
    if (run.spec.kind === 'step' && left === 'position') {
      const { size } = run.spec;
      const [a, b] = [1 - SETTLING_BAND, 1 + SETTLING_BAND].map((share) => plot.valToPos(share * size, 'y', true));
      context.fillStyle = token('accent-soft');
      context.fillRect(edge, a, width, b - a);
    }
    Object.assign(context, { fillStyle: token('warning'), globalAlpha: 0.22 });
    for (const span of spans) {
      const [from, to] = span.map((ms) => plot.valToPos(ms, 'x', true));
      context.fillRect(from, top, Math.max(2, to - from), height);
    }
  });
}

/** In the colour itself, so that the legend fades too. */
const faded = (colour: string, fade = 1): string => `color-mix(in srgb, ${colour} ${100 * fade}%, transparent)`;

const axisTitle = (quantity: Quantity): string => `${QUANTITIES[quantity].label} (${QUANTITIES[quantity].units})`;
const hasCommand = (quantity: Quantity): boolean => quantity !== 'error' && quantity !== 'output';

export function runChart(plot: RunPlot): ChartSpec {
  const { run, overlays, preview, left, right } = plot;
  const all = timesOf(run);
  const end = shownMs(run, plot.whole);
  const times = all.filter((ms) => ms <= end);
  const cut = (values: Float64Array): Float64Array => values.subarray(0, times.length);
  const traces: [uPlot.Series, Float64Array | (number | null)[]][] = [];

  if (right) {
    const series = line(QUANTITIES[right].label, traceColour(RIGHT_COLOUR), { scale: 'right', width: 1, alpha: 0.75 });
    traces.push([series, cut(traceOf(run, right))]);
  }
  let pinned = 0;
  for (const { run: other, label, fade } of overlays) {
    const stroke = traceColour(fade === undefined ? PINNED_COLOURS[pinned++ % PINNED_COLOURS.length] : 0);
    traces.push([line(label, faded(stroke, fade), { width: 1.25 }), resampled(other, left, times)]);
  }
  // The rate of a step is a spike, which would flatten everything else.
  if (hasCommand(left) && run.spec.kind !== 'openLoop' && (left === 'position' || run.spec.kind !== 'step')) {
    traces.push([
      line('Commanded', token('text-muted'), { width: 1, dash: DASHES }),
      cut(traceOf(run, left, 'commanded')),
    ]);
  }
  traces.push([line(plot.label, traceColour(0), { width: 2 }), cut(traceOf(run, left))]);
  const runSeries = traces.length;
  if (preview)
    traces.push([
      line('Preview', traceColour(PREVIEW_COLOUR), { width: 2, dash: DASHES }),
      resampled(preview, left, times),
    ]);

  const spans = saturatedSpans(run.recording.output, run.gains.ix69).map((span) => span.map((k) => all[k]));
  const marks = marksOf(plot);
  const drawMarks = (chart: uPlot): void => {
    const saturation = spans.slice(0, 1).map(([, x]) => ({
      x,
      y: chart.posToVal(chart.over.clientHeight * 0.93, 'y'),
      scale: 'y',
      text: 'Output at its limit',
    }));
    drawLabels(chart, [...marks, ...saturation], runSeries);
  };
  const series = [{ label: 'Cursor (ms)', value: readout }, ...traces.map(([each]) => each)];
  const rightAxis = right && { ...chartAxis('y', axisTitle(right)), scale: 'right', side: 1, grid: { show: false } };
  return {
    data: [times, ...traces.map(([, values]) => values)] as uPlot.AlignedData,
    options: {
      padding: [8, right ? 0 : 16, 0, 0],
      scales: { x: { time: false } },
      axes: [chartAxis('x', 'Time (ms)'), chartAxis('y', axisTitle(left)), ...(rightAxis ? [rightAxis] : [])],
      series,
      legend: dashedMarkers(series),
      hooks: { drawClear: [(chart) => shade(chart, plot, spans)], draw: [drawMarks] },
    },
  };
}
