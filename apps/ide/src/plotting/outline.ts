import type { Line } from './figure';
import { type Bounds, lengthOf, placeIn } from './ranges';
import { extremesOf, FAN, firstFrom, summaryOf, within } from './samples';

// What to draw of a line. The work goes with the pixels, and not with the samples.

type Visit = (x: number, y: number) => void;

/** For each column of pixels: its first sample, its extremes and its last. That draws what all the samples would. */
function outlineAgainstTime({ at, values }: Line, { x }: Bounds, columns: number, visit: Visit): void {
  const { first, end } = within(at, x);
  if (first > 0) visit(at[first - 1], values[first - 1]);
  for (let column = 1, from = first; from < end; column++) {
    const to = column >= columns ? end : Math.min(end, firstFrom(at, placeIn(x, column / columns)));
    if (to === from) continue;
    visit(at[from], values[from]);
    if (to - from > 2) {
      const { min, max } = extremesOf(values, from, to);
      const rises = values[to - 1] >= values[from];
      visit(at[from + 1], rises ? min : max);
      visit(at[to - 2], rises ? max : min);
    }
    if (to - from > 1) visit(at[to - 1], values[to - 1]);
    from = to;
  }
  if (end < at.length) visit(at[end], values[end]);
}

/** A block of samples that is out of sight, or that fits in a pixel, is drawn by its ends alone. */
function outlineOfPath(xs: Float64Array, ys: Float64Array, { x, y }: Bounds, size: Size, visit: Visit): void {
  const [across, up] = [summaryOf(xs), summaryOf(ys)];
  const [pixelX, pixelY] = [lengthOf(x) / size.width, lengthOf(y) / size.height];
  let [lastX, lastY] = [Infinity, Infinity];

  function visitSample(sample: number): void {
    if (Math.abs(xs[sample] - lastX) < pixelX && Math.abs(ys[sample] - lastY) < pixelY) return;
    lastX = xs[sample];
    lastY = ys[sample];
    visit(lastX, lastY);
  }

  function visitBlock(level: number, block: number, samples: number): void {
    if (level === 0) return visitSample(block);
    const [left, right] = [across[level].lows[block], across[level].highs[block]];
    const [bottom, top] = [up[level].lows[block], up[level].highs[block]];
    const isOutside = right < x.min || left > x.max || top < y.min || bottom > y.max;
    if (isOutside || (right - left < pixelX && top - bottom < pixelY)) {
      visitSample(block * samples);
      return visitSample(Math.min((block + 1) * samples, xs.length) - 1);
    }
    const end = Math.min((block + 1) * FAN, across[level - 1].lows.length);
    for (let part = block * FAN; part < end; part++) visitBlock(level - 1, part, samples / FAN);
  }

  const top = across.length - 1;
  for (let block = 0; block < across[top].lows.length; block++) visitBlock(top, block, FAN ** top);
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function outline(line: Line, bounds: Bounds, size: Size, visit: Visit): void {
  if (line.across) outlineOfPath(line.across.values, line.values, bounds, size, visit);
  else outlineAgainstTime(line, bounds, size.width, visit);
}
