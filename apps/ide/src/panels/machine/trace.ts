import type { Bounds } from '../../plotting/ranges';
import { widened } from './geometry';

/** A point is the true X and Y, then the commanded X and Y. */
const POINT = 4;
const PIECE_POINTS = 256;

/** A run of points. A full one never changes, so it is drawn only once. */
export interface Piece {
  /** It ends with the first point of the next piece, so that the two join. */
  readonly points: readonly number[];
  readonly bounds: Bounds;
  /** The largest distance from a commanded point to the true one. */
  readonly worstError: number;
}

export interface Trace {
  readonly edition: number;
  readonly length: number;
  readonly pieces: readonly Piece[];
}

export const NO_TRACE: Trace = { edition: -1, length: 0, pieces: [] };

function pieceOf(points: number[]): Piece {
  let x = { min: Infinity, max: -Infinity };
  let y = x;
  let worstError = 0;
  for (let k = 0; k < points.length; k += POINT) {
    x = widened(x, points[k]);
    y = widened(y, points[k + 1]);
    worstError = Math.max(worstError, Math.hypot(points[k] - points[k + 2], points[k + 1] - points[k + 3]));
  }
  return { points, bounds: { x, y }, worstError };
}

/** Keeps the first `from` points, and adds the rest. */
export function extendTrace(trace: Trace, news: { edition: number; from: number; points: Float64Array }): Trace {
  const whole = Math.floor(Math.max(0, news.from - 1) / PIECE_POINTS);
  const pieces = trace.pieces.slice(0, whole);
  const kept = trace.pieces.at(whole)?.points.slice(0, (news.from - whole * PIECE_POINTS) * POINT) ?? [];
  const rest = [...kept, ...news.points];
  for (let start = 0; start < rest.length; start += PIECE_POINTS * POINT) {
    pieces.push(pieceOf(rest.slice(start, start + (PIECE_POINTS + 1) * POINT)));
  }
  return { edition: news.edition, length: news.from + news.points.length / POINT, pieces };
}

/** The commanded path with the error added so many times: 0 gives it as it is, and 1 gives the true path. */
export function pathOf({ points }: Piece, magnification: number, leastStep: number): string {
  const drawn: string[] = [];
  let [lastX, lastY] = [Infinity, Infinity];
  for (let k = 0; k < points.length; k += POINT) {
    const x = points[k + 2] + magnification * (points[k] - points[k + 2]);
    const y = points[k + 3] + magnification * (points[k + 1] - points[k + 3]);
    if (Math.hypot(x - lastX, y - lastY) < leastStep && k + POINT < points.length) continue;
    drawn.push(`${x.toFixed(3)} ${y.toFixed(3)}`);
    [lastX, lastY] = [x, y];
  }
  return `M${drawn.join('L')}`;
}
