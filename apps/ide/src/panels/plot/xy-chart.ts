import type uPlot from 'uplot';
import { chartAxis, type ChartSpec, traceColour } from '../../kit/chart';
import { type Bounds, boundsOf, equalScales } from './equal-scales';
import { DASH } from './time-chart';
import { motorName, type XyPath } from './traces';

const GRID_PIXELS = 45;

/** uPlot's own paths need x to rise. */
function pathThrough({ x, y }: XyPath): uPlot.Series.PathBuilder {
  return (plot) => {
    const stroke = new Path2D();
    x.values.forEach((value, sample) => {
      stroke.lineTo(plot.valToPos(value, 'x', true), plot.valToPos(y.values[sample], 'y', true));
    });
    const clip = new Path2D();
    clip.rect(plot.bbox.left, plot.bbox.top, plot.bbox.width, plot.bbox.height);
    return { stroke, clip };
  };
}

export function xyChart(paths: readonly XyPath[]): ChartSpec {
  const whole: Bounds = { x: boundsOf(paths.map(({ x }) => x.values)), y: boundsOf(paths.map(({ y }) => y.values)) };
  let shown = whole;

  function show(plot: uPlot, bounds: Bounds): void {
    shown = bounds;
    const { x, y } = equalScales(bounds, plot.bbox.width, plot.bbox.height);
    plot.batch(() => {
      plot.setScale('x', x);
      plot.setScale('y', y);
    });
  }

  function zoom(plot: uPlot): void {
    const { left, top, width, height } = plot.select;
    if (width === 0 || height === 0) return;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    show(plot, {
      x: { min: plot.posToVal(left, 'x'), max: plot.posToVal(left + width, 'x') },
      y: { min: plot.posToVal(top + height, 'y'), max: plot.posToVal(top, 'y') },
    });
  }

  const scale = (key: 'x' | 'y'): uPlot.Scale => ({
    time: false,
    range: (plot) => {
      const { min, max } = equalScales(shown, plot.bbox.width, plot.bbox.height)[key];
      return [min, max];
    },
  });
  const axis = (key: 'x' | 'y'): uPlot.Axis => ({
    ...chartAxis(key, `${motorName(paths[0][key])} (${paths[0][key].units})`),
    space: GRID_PIXELS,
  });

  return {
    // In mode 2 each series brings its own x, which uPlot's types do not describe.
    data: [null, ...paths.map(({ x, y }) => [x.values, y.values])] as unknown as uPlot.AlignedData,
    options: {
      mode: 2,
      padding: [8, 16, 0, 0],
      scales: { x: scale('x'), y: scale('y') },
      axes: [axis('x'), axis('y')],
      series: [
        {},
        ...paths.map((path) => ({
          label: path.label,
          stroke: traceColour(path.dashed ? 1 : 0),
          width: 1.5,
          dash: path.dashed ? DASH : undefined,
          paths: pathThrough(path),
        })),
      ],
      legend: { live: false, markers: { dash: (_, series) => (paths[series - 1].dashed ? 'dashed' : 'solid') } },
      cursor: {
        drag: { x: true, y: true, setScale: false },
        dataIdx: () => null,
        points: { show: false },
        bind: { dblclick: (plot) => () => (show(plot, whole), null) },
      },
      // The hook comes in the middle of a redraw, which must end before the scales change.
      hooks: { setSize: [(plot) => queueMicrotask(() => show(plot, shown))], setSelect: [zoom] },
    },
  };
}
