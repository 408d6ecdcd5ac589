/** What a motor did, sampled evenly by the card. Positions are in counts from the start, and the output in DAC bits. */
export interface Recording {
  readonly periodMs: number;
  readonly commanded: Float64Array;
  readonly actual: Float64Array;
  readonly output: Float64Array;
}

export type Series = Float64Array | readonly number[];

export function dot(a: Series, b: Series): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function mean(values: Series): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

export const rms = (values: Series): number => Math.sqrt(dot(values, values) / values.length);

export function largest(values: Series): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}

export const peak = (values: Series): number => largest(values.map(Math.abs));
export const range = (values: Series): number => largest(values) + largest(values.map((value) => -value));
export const median = (values: Series): number => Float64Array.from(values).sort()[Math.floor(values.length / 2)];
export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

export function centred(values: Series): Float64Array {
  const middle = mean(values);
  return Float64Array.from(values, (value) => value - middle);
}

export function followingError({ commanded, actual }: Recording): Float64Array {
  return commanded.map((position, k) => position - actual[k]);
}

/** Change in a second, across `reach` samples on each side. A longer reach hides the steps of an encoder. */
export function rateOfChange(values: Float64Array, periodMs: number, reach = 1): Float64Array {
  return values.map((_, k) => {
    const from = Math.max(0, k - reach);
    const to = Math.min(values.length - 1, k + reach);
    return to === from ? 0 : ((values[to] - values[from]) * 1000) / ((to - from) * periodMs);
  });
}

/** The first and last sample of each stretch in which the output is at its limit. */
export function saturatedSpans(output: Float64Array, limit: number): [number, number][] {
  const spans: [number, number][] = [];
  output.forEach((bits, k) => {
    if (Math.abs(bits) < limit) return;
    const last = spans.at(-1);
    if (last?.[1] === k - 1) last[1] = k;
    else spans.push([k, k]);
  });
  return spans;
}

/** A column with less than this share of its squared length left repeats the earlier ones. */
const DEPENDENT = 1e-12;

/** The weights of `columns` whose sum is nearest to `target`. A column that adds nothing new gets 0. */
export function leastSquares(columns: readonly Series[], target: Series): number[] {
  // Modified Gram-Schmidt. `recipe` says which sum of the columns each orthogonal vector is.
  const basis: { vector: Float64Array; recipe: number[] }[] = [];
  let weights = columns.map(() => 0);
  columns.forEach((column, index) => {
    let vector = Float64Array.from(column);
    let recipe = columns.map((_, other): number => (other === index ? 1 : 0));
    for (const earlier of basis) {
      const share = dot(vector, earlier.vector) / dot(earlier.vector, earlier.vector);
      vector = vector.map((value, k) => value - share * earlier.vector[k]);
      recipe = recipe.map((value, k) => value - share * earlier.recipe[k]);
    }
    if (dot(vector, vector) <= DEPENDENT * dot(column, column)) return;
    basis.push({ vector, recipe });
    const share = dot(target, vector) / dot(vector, vector);
    weights = weights.map((weight, k) => weight + share * recipe[k]);
  });
  return weights;
}
