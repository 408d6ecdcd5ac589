import { atan2 } from '@pmac/maths';
import { transformNormal } from '../axes/matrix';
import { MoveError } from '../move-error';
import type { SystemMotion } from '../state';
import { cross, dot, normalise, X_AXIS } from '../vector';
import type { Path, Plane } from './state';

/** In a plane's own axes. Positive angles are clockwise arcs (CIRCLE1), and a quarter turn leads to the right. */
export interface Point {
  readonly u: number;
  readonly v: number;
}

export const FULL_TURN = 2 * Math.PI;

/** Sets the plane that NORMAL and the matrix now give. */
export function loadPlane(system: SystemMotion, { normal, along, across }: Plane): void {
  transformNormal(system, normal);
  if (!normalise(normal)) throw new MoveError('The selected matrix is singular: it flattens the plane of NORMAL.');
  // Any axis that is well away from the normal will do to start from.
  along.fill(0);
  along[Math.abs(normal[0]) < Math.SQRT1_2 ? 0 : 1] = 1;
  cross(normal, along, across);
  normalise(across);
  cross(across, normal, along);
}

/** The projection of X, Y and Z, which are at `at` in `values`. */
export function planePoint(plane: Plane, values: Float64Array, at = X_AXIS): Point {
  return { u: dot(plane.along, values, at), v: dot(plane.across, values, at) };
}

/** Moves X, Y and Z, at `at` in `values`, parallel to the plane until they project onto a point. */
export function placeInPlane(plane: Plane, values: Float64Array, point: Point, at = X_AXIS): void {
  const shift = minus(point, planePoint(plane, values, at));
  for (let k = 0; k < 3; k++) values[at + k] += shift.u * plane.along[k] + shift.v * plane.across[k];
}

export function centreOf(path: Path): Point {
  return planePoint(path.plane, path.centre, 0);
}

export function minus(a: Point, b: Point): Point {
  return { u: a.u - b.u, v: a.v - b.v };
}

/** The point `distance` times a vector away from another. */
export function advance(from: Point, vector: Point, distance: number): Point {
  return { u: from.u + distance * vector.u, v: from.v + distance * vector.v };
}

export function scaled(vector: Point, factor: number): Point {
  return { u: factor * vector.u, v: factor * vector.v };
}

export function rightOf(vector: Point): Point {
  return { u: -vector.v, v: vector.u };
}

export function inner(a: Point, b: Point): number {
  return a.u * b.u + a.v * b.v;
}

export function length(vector: Point): number {
  return Math.sqrt(inner(vector, vector));
}

/** From -π to π. */
export function angleBetween(from: Point, to: Point): number {
  return atan2(inner(rightOf(from), to), inner(from, to));
}
