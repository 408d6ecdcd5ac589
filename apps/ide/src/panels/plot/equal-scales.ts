interface Range {
  readonly min: number;
  readonly max: number;
}

export interface Bounds {
  readonly x: Range;
  readonly y: Range;
}

const MARGIN = 1.1;

export function boundsOf(series: readonly Float64Array[]): Range {
  const extreme = (pick: (a: number, b: number) => number, start: number): number =>
    series.reduce((found, values) => values.reduce((a, b) => pick(a, b), found), start);
  return { min: extreme(Math.min, Infinity), max: extreme(Math.max, -Infinity) };
}

/** Ranges that show all of `bounds`, centred, with a unit as long across as it is up: a circle looks round. */
export function equalScales({ x, y }: Bounds, widthPixels: number, heightPixels: number): Bounds {
  const [width, height] = [widthPixels, heightPixels].map((pixels) => (pixels > 1 ? pixels : 1));
  const unitsPerPixel = MARGIN * Math.max((x.max - x.min) / width, (y.max - y.min) / height) || 1 / width;
  const around = ({ min, max }: Range, pixels: number): Range => ({
    min: (min + max - unitsPerPixel * pixels) / 2,
    max: (min + max + unitsPerPixel * pixels) / 2,
  });
  return { x: around(x, width), y: around(y, height) };
}
