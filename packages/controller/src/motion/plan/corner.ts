import { advance, centreOf, inner, length, minus, planePoint, rightOf, scaled, type Point } from './plane';
import type { Path } from './state';

/** How a programmed move lies where it meets a corner. */
export interface Side {
  readonly point: Point;
  /** The direction of travel, of length 1. */
  readonly tangent: Point;
  /** Null for a line. */
  readonly centre: Point | null;
}

/** The cosine of 1°. Straighter corners than this are too ill-conditioned to intersect as curves, and have no need. */
export const WITHIN_ONE_DEGREE = 0.9998476951563913;
/** The sine of the angle below which two lines are parallel. */
const PARALLEL = 1e-12;

export function sideOf(path: Path, end: 'start' | 'end'): Side {
  const point = planePoint(path.plane, path[end]);
  if (path.sweep === 0) {
    const chord = minus(planePoint(path.plane, path.end), planePoint(path.plane, path.start));
    return { point, tangent: scaled(chord, 1 / length(chord)), centre: null };
  }
  const centre = centreOf(path);
  const radial = minus(point, centre);
  return { point, tangent: scaled(rightOf(radial), Math.sign(path.sweep) / length(radial)), centre };
}

/** The tool centre, `offset` to the right of the corner as seen along one side. */
export function offsetPoint({ point, tangent }: Side, offset: number): Point {
  return advance(point, rightOf(tangent), offset);
}

function crossLines(a: Point, aTangent: Point, b: Point, bTangent: Point): Point[] {
  const sine = inner(rightOf(aTangent), bTangent);
  return Math.abs(sine) < PARALLEL ? [] : [advance(a, aTangent, inner(rightOf(minus(b, a)), bTangent) / sine)];
}

function crossLineAndCircle(onLine: Point, tangent: Point, onCircle: Point, centre: Point): Point[] {
  const foot = advance(onLine, tangent, inner(minus(centre, onLine), tangent));
  const radial = minus(onCircle, centre);
  const squared = inner(radial, radial) - inner(minus(foot, centre), minus(foot, centre));
  return squared < 0 ? [] : [advance(foot, tangent, Math.sqrt(squared)), advance(foot, tangent, -Math.sqrt(squared))];
}

/** Two circles cross on a line at right angles to that between their centres. */
function crossCircles(a: Point, aCentre: Point, b: Point, bCentre: Point): Point[] {
  const between = minus(bCentre, aCentre);
  const distance = length(between);
  const aRadius = length(minus(a, aCentre));
  const bRadius = length(minus(b, bCentre));
  if (!(distance > PARALLEL * aRadius)) return [];
  const along = (aRadius * aRadius - bRadius * bRadius + distance * distance) / (2 * distance);
  const direction = scaled(between, 1 / distance);
  return crossLineAndCircle(advance(aCentre, direction, along), rightOf(direction), a, aCentre);
}

function crossings(before: Side, a: Point, after: Side, b: Point): Point[] {
  if (before.centre && after.centre) return crossCircles(a, before.centre, b, after.centre);
  if (before.centre) return crossLineAndCircle(b, after.tangent, a, before.centre);
  if (after.centre) return crossLineAndCircle(a, before.tangent, b, after.centre);
  return crossLines(a, before.tangent, b, after.tangent);
}

/** Where the two offset paths meet, nearest to the corner; null if they do not. */
export function meetingPoint(before: Side, beforeOffset: number, after: Side, afterOffset: number): Point | null {
  const a = offsetPoint(before, beforeOffset);
  const b = offsetPoint(after, afterOffset);
  const cosine = inner(before.tangent, after.tangent);
  if (beforeOffset === afterOffset && cosine > WITHIN_ONE_DEGREE) {
    return advance(before.point, advance(minus(a, before.point), minus(b, before.point), 1), 1 / (1 + cosine));
  }
  // At a reversal both crossings are equally near, and the one to take lies back along the move that is ending.
  const isReversal = cosine < -WITHIN_ONE_DEGREE;
  const rank = (point: Point): number =>
    isReversal ? inner(minus(point, before.point), before.tangent) : length(minus(point, before.point));
  return crossings(before, a, after, b).sort((one, other) => rank(one) - rank(other))[0] ?? null;
}
