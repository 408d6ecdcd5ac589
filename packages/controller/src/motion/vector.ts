/** Three numbers along X, Y and Z, at `at` and after. */
export type Vector = Float64Array;

/** Where X, Y and Z lie among the nine axes. */
export const X_AXIS = 6;
export const AXIS_COUNT = 9;
export const ALL_AXES = (1 << AXIS_COUNT) - 1;

export function dot(a: Vector, b: Vector, at = 0): number {
  return a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];
}

export function cross(a: Vector, b: Vector, out: Vector): void {
  out[0] = a[1] * b[2] - a[2] * b[1];
  out[1] = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
}

/** Scales to length 1. Gives false, and changes nothing, if the vector has no direction. */
export function normalise(vector: Vector): boolean {
  const length = Math.sqrt(dot(vector, vector));
  if (!(length > 0 && length < Infinity)) return false;
  for (let k = 0; k < 3; k++) vector[k] /= length;
  return true;
}
