export interface Range {
  readonly min: number;
  readonly max: number;
}

export type Side = 'left' | 'right';

/** One series of samples. */
export interface Line {
  readonly id: string;
  readonly label: string;
  /** What it measures, for the axis: "Velocity". */
  readonly quantity: string;
  readonly units: string;
  /** Each sample's time or frequency, rising. */
  readonly at: Float64Array;
  readonly values: Float64Array;
  /** Lines of one group share a colour, and a lane when they are stacked. */
  readonly group: string;
  readonly dashed?: boolean;
  /** From another capture: drawn behind. */
  readonly faint?: boolean;
  /** Without it, the units decide. */
  readonly side?: Side;
  /** Makes it a path: what goes across in place of `at`. */
  readonly across?: Line;
}

export interface DrawnLine extends Line {
  readonly colour: number;
}

export type Lane = Readonly<Record<Side, readonly DrawnLine[]>>;

/** What the user has zoomed to. A range that is missing fits the lines. */
export interface Zoom {
  readonly x?: Range;
  /** By lane. */
  readonly y?: Readonly<Partial<Record<number, Partial<Record<Side, Range>>>>>;
}

/** A dotted line that marks a place: a cursor, or a trigger. */
export interface Mark {
  readonly label: string;
  readonly at: number;
}

export const SIDES = ['left', 'right'] as const;

export const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

export function withColours(lines: readonly Line[]): DrawnLine[] {
  const key = ({ group, faint, id }: Line): string => (faint ? `${id.split('|')[0]}|${group}` : group);
  const groups = distinct(lines.map(key));
  return lines.map((line) => ({ ...line, colour: groups.indexOf(key(line)) }));
}

/** A lane for each group, or one lane with the first units on the left axis and any others on the right. */
export function lanesOf(lines: readonly DrawnLine[], stacked: boolean): Lane[] {
  if (stacked && lines.length > 0) {
    const key = ({ group, units }: Line): string => `${group}|${units}`;
    return distinct(lines.map(key)).map((lane) => ({ left: lines.filter((line) => key(line) === lane), right: [] }));
  }
  const leftUnits = lines.find(({ side }) => side !== 'right')?.units;
  const isLeft = ({ side, units }: Line): boolean => (side ? side === 'left' : units === leftUnits);
  const left = lines.filter(isLeft);
  return [left.length === 0 ? { left: lines, right: [] } : { left, right: lines.filter((line) => !isLeft(line)) }];
}

export const withUnits = (text: string, units: string): string => (units === '' ? text : `${text} (${units})`);

export function axisLabel(lines: readonly Line[]): string {
  const units = distinct(lines.map((line) => line.units).filter((name) => name !== ''));
  return withUnits(distinct(lines.map((line) => line.quantity)).join(', '), units.join(', '));
}

/** Short enough for a table cell. */
export function figureText(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e7 || size < 1e-4)) return value.toExponential(digits - 3).replace(/\.?0*e\+?/, 'e');
  return String(Number(value.toPrecision(size < 1 ? digits - 2 : digits)));
}
