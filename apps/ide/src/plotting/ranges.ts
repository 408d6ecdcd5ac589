import type { Line, Range } from './figure';
import { extremesOf, within } from './samples';

export interface Bounds {
  readonly x: Range;
  readonly y: Range;
}

const MARGIN = 1.1;
/** A range is never narrower than this share of its values, where its ticks could no longer be told apart. */
const FINEST = 1e-9;

export const lengthOf = ({ min, max }: Range): number => max - min;
export const placeIn = (range: Range, share: number): number => range.min + share * lengthOf(range);
export const shareOf = (range: Range, place: number): number => (place - range.min) / lengthOf(range);

/** The part between two shares of a range. Shares beyond 0 and 1 pan and zoom out. */
export function partOf(range: Range, from: number, to: number): Range {
  const part = { min: placeIn(range, Math.min(from, to)), max: placeIn(range, Math.max(from, to)) };
  return lengthOf(part) > FINEST * Math.max(Math.abs(part.min), FINEST) && lengthOf(part) < Infinity ? part : range;
}

function union(ranges: readonly Range[]): Range {
  const [min, max] = [Math.min(...ranges.map((one) => one.min)), Math.max(...ranges.map((one) => one.max))];
  return min <= max ? { min, max } : { min: 0, max: 0 };
}

/** One that has no length gets some. */
function opened({ min, max }: Range): Range {
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (max - min > FINEST * size) return { min, max };
  const half = size === 0 ? 1 : Math.max(Math.min(1, size / 2), size * 1e-6);
  return { min: min - half, max: max + half };
}

export function extentOf(lines: readonly Line[]): Range {
  return opened(
    union(lines.filter(({ at }) => at.length > 0).map(({ at }) => ({ min: at[0], max: at[at.length - 1] }))),
  );
}

/** Holds what the lines do within `x`, with a margin. */
export function fittedRange(lines: readonly Line[], x: Range): Range {
  const ranges = lines.map(({ at, values }) => {
    const { first, end } = within(at, x);
    return extremesOf(values, Math.max(first - 1, 0), Math.min(end + 1, values.length));
  });
  return partOf(opened(union(ranges)), (1 - MARGIN) / 2, (1 + MARGIN) / 2);
}

export function boundsOfPaths(lines: readonly Line[]): Bounds {
  const around = (series: readonly Float64Array[]): Range =>
    partOf(opened(union(series.map((values) => extremesOf(values)))), (1 - MARGIN) / 2, (1 + MARGIN) / 2);
  return {
    x: around(lines.flatMap(({ across }) => across?.values ?? [])),
    y: around(lines.map(({ values }) => values)),
  };
}

/** Ranges that show all of `bounds`, centred, with a unit as long across as it is up: a circle looks round. */
export function equalScales({ x, y }: Bounds, widthPixels: number, heightPixels: number): Bounds {
  const [width, height] = [widthPixels, heightPixels].map((pixels) => Math.max(pixels, 1));
  const unitsPerPixel = Math.max(lengthOf(x) / width, lengthOf(y) / height) || 1 / width;
  const around = ({ min, max }: Range, pixels: number): Range => ({
    min: (min + max - unitsPerPixel * pixels) / 2,
    max: (min + max + unitsPerPixel * pixels) / 2,
  });
  return { x: around(x, width), y: around(y, height) };
}
