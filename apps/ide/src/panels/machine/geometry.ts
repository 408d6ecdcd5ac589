import type { Range } from '../../plotting/figure';
import type { AxisSpec } from './arrangement';

export const TURN = 360;
export const RADIANS_PER_DEGREE = Math.PI / 180;
/** Where a scale of the machine, in mm, lies in a drawing. */
export interface Track extends Range {
  readonly from: number;
  readonly to: number;
}

/** In mm. An overshoot or a count of hunting must not change the view. */
const SLACK = 0.5;
const FINEST_GRID = 10;
const TRAVEL_MARGIN = 0.03;
const NEWTONS_PER_BAR_CM2 = 10;
const MM_PER_METRE = 1000;

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period);
export const widened = ({ min, max }: Range, place: number): Range => ({
  min: Math.min(min, place),
  max: Math.max(max, place),
});

export const pixelsPerUnit = ({ from, to, min, max }: Track): number => (to - from) / (max - min);
export const along = (track: Track, place: number): number => track.from + (place - track.min) * pixelsPerUnit(track);
export const within = (track: Track, place: number): number => along(track, clamp(place, track.min, track.max));

/** Clockwise from the top, as every angle in the view is. */
export function polar(radius: number, degrees: number): { x: number; y: number } {
  return { x: radius * Math.sin(degrees * RADIANS_PER_DEGREE), y: -radius * Math.cos(degrees * RADIANS_PER_DEGREE) };
}

export function arcPath(radius: number, from: number, to: number): string {
  const [start, end] = [polar(radius, from), polar(radius, to)];
  return `M${start.x} ${start.y}A${radius} ${radius} 0 ${Number(to - from > TURN / 2)} 1 ${end.x} ${end.y}`;
}

/** So many angles, evenly round a turn. */
export const spokes = (count: number): number[] => Array.from({ length: count }, (_, k) => (k * TURN) / count);

/** Round numbers, at least `least` apart. */
export function ticksIn({ min, max }: Range, least: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(min / step);
  const length = Math.max(0, Math.floor(max / step) - first + 1);
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

/** A range round where an axis has been. It grows in steps, so that the axis is seen to move and not the scale. */
export function closeUp({ min, max }: Range, leastLength: number, steps = 5): Range {
  const grid = FINEST_GRID * 2 ** Math.max(0, Math.ceil(Math.log2((max - min) / steps / FINEST_GRID)));
  const [low, high] = [Math.floor((min + SLACK) / grid) * grid, Math.ceil((max - SLACK) / grid) * grid];
  const missing = Math.max(0, leastLength - (high - low));
  return { min: low - missing / 2, max: high + missing / 2 };
}

/** Undefined for an axis with no ends. */
export function travelOf({ hardStops, limitSwitches }: AxisSpec): Range | undefined {
  const ends = [hardStops, limitSwitches].flatMap((pair) => (pair ? [pair.negative, pair.positive] : []));
  if (ends.length === 0) return undefined;
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  return { min: min - TRAVEL_MARGIN * (max - min), max: max + TRAVEL_MARGIN * (max - min) };
}

/** The most that the drive can hold against, in N or N·m at the load. */
export function stallForce({ kind, amplifier, motor, travelPerRev }: AxisSpec): number {
  const most = amplifier.type === 'hydraulicValve' ? amplifier.supplyPressure : amplifier.currentLimit;
  if (motor.type === 'cylinder') return NEWTONS_PER_BAR_CM2 * most * motor.area;
  const gearing = (kind === 'linear' ? 2 * Math.PI * MM_PER_METRE : TURN) / travelPerRev;
  return motor.torqueConstant * most * gearing;
}
