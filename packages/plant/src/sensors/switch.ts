import { gaussian, type Noise } from '@pmac/maths';
import type { Mount } from './shaft';

/** Anything that is on over a stretch of travel: a limit, a home switch, an index mark, a Hall sensor. */
export interface SwitchSpec {
  /** A label for whoever connects it. */
  readonly wire: number;
  readonly mount: Mount;
  readonly from: number;
  readonly to: number;
  /** The stretch repeats at this spacing. */
  readonly period?: number;
  /** How far the shaft must leave the stretch before the switch lets go. */
  readonly hysteresis?: number;
  /** RMS scatter of the point where it trips. */
  readonly noise?: number;
  readonly inverted?: boolean;
}

export interface Switch extends Required<SwitchSpec> {
  /** Counts the stretches and the gaps between them along the travel. Odd ones are stretches. */
  region: number;
  /** The ends of that region. */
  low: number;
  high: number;
}

/** No draw of `gaussian` is as large. A switch lets go this far out, so that scatter cannot trip it again at once. */
const NOISE_PEAK = 3.5;

export function createSwitch(spec: SwitchSpec): Switch {
  const { wire, mount, from, to, period = 0, hysteresis = 0, noise = 0, inverted = false } = spec;
  const release = hysteresis + NOISE_PEAK * noise;
  return { wire, mount, from, to, period, hysteresis: release, noise, inverted, region: 0, low: from, high: to };
}

export function isSwitchOn({ region, inverted }: Switch): boolean {
  return (region % 2 !== 0) !== inverted;
}

function upperEnd({ from, to, period }: Switch, region: number): number {
  const repeats = Math.floor(region / 2);
  if (period === 0 && repeats !== 0) return repeats * Infinity;
  return (region % 2 === 0 ? from : to) + repeats * period;
}

export function enterRegion(sensor: Switch, region: number, noise: Noise): void {
  const isGap = region % 2 === 0;
  const margin = !isGap ? sensor.hysteresis : sensor.noise > 0 ? sensor.noise * gaussian(noise) : 0;
  sensor.region = region;
  sensor.low = upperEnd(sensor, region - 1) - margin;
  sensor.high = upperEnd(sensor, region) + margin;
}

/** Sets the switch as it is at a position, however the shaft came there. */
export function placeSwitch(sensor: Switch, position: number, noise: Noise): void {
  const { from, to, period } = sensor;
  const repeats = period === 0 ? 0 : Math.floor((position - from) / period);
  const within = position - repeats * period;
  enterRegion(sensor, 2 * repeats + (within < from ? 0 : within < to ? 1 : 2), noise);
}
