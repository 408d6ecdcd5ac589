import { cos, exp, log, sin } from '@pmac/maths';
import { TURN } from './complex';

/** A cubic, as a PVT move gives it: so many counts further, ending at a speed in counts/ms. Its time is whole ms. */
export interface Segment {
  readonly ms: number;
  readonly counts: number;
  readonly endVelocity: number;
}

/** A ramp needs a moment to change speed in, because a segment cannot start with a jump in velocity. */
const SHORTEST_MS = 2;

export const parabolicMove = (counts: number, ms: number): Segment[] => [{ ms, counts, endVelocity: 0 }];

/**
 * Speeds up, cruises and slows down, in counts, counts/s and counts/s². `sCurve` is the share of each change of speed
 * in which the acceleration is itself changing. Times are rounded to whole ms, and the speed is trimmed to suit.
 */
export function profileMove(counts: number, velocity: number, acceleration = Infinity, sCurve = 0): Segment[] {
  const distance = Math.abs(counts);
  const stretch = 1 / (1 - sCurve / 2);
  const top = Math.min(velocity, Math.sqrt((distance * acceleration) / stretch));
  const rampMs = Math.max(SHORTEST_MS, Math.round((1000 * stretch * top) / acceleration));
  const rounded = Math.floor((rampMs * sCurve) / 2);
  const curveMs = rounded < SHORTEST_MS ? 0 : rounded;
  const cruiseMs = Math.max(0, Math.round((1000 * distance) / top) - rampMs);
  const rate = counts / (rampMs + cruiseMs) / (rampMs - curveMs);

  // Each phase is a time, with the acceleration at its start and at its end.
  const ramp = (sign: number): number[][] => [
    [curveMs, 0, sign * rate],
    [rampMs - 2 * curveMs, sign * rate, sign * rate],
    [curveMs, sign * rate, 0],
  ];
  let speed = 0;
  const segments = [...ramp(1), [cruiseMs, 0, 0], ...ramp(-1)]
    .filter(([ms]) => ms > 0)
    .map(([ms, from, to]) => {
      const moved = speed * ms + ((2 * from + to) * ms * ms) / 6;
      speed += ((from + to) * ms) / 2;
      return { ms, counts: moved, endVelocity: speed };
    });
  return segments.map((segment, k) => (k === segments.length - 1 ? { ...segment, endVelocity: 0 } : segment));
}

export interface Sweep {
  readonly amplitude: number;
  readonly fromHertz: number;
  readonly toHertz: number;
  readonly seconds: number;
  readonly logarithmic: boolean;
}

/** Positions of a sine whose frequency slides. It swells and fades over half a cycle, so that the speed never jumps. */
export function sweepPositions(sweep: Sweep, stepSeconds: number): Float64Array {
  const { amplitude, fromHertz, toHertz, seconds } = sweep;
  const growth = log(toHertz / fromHertz) / seconds;
  const cyclesAt = (t: number): number =>
    sweep.logarithmic && growth !== 0
      ? (fromHertz * (exp(growth * t) - 1)) / growth
      : t * (fromHertz + ((toHertz - fromHertz) * t) / (2 * seconds));
  const steps = Math.ceil(seconds / stepSeconds);
  const total = cyclesAt(steps * stepSeconds);
  return Float64Array.from({ length: steps + 1 }, (_, k) => {
    const cycles = cyclesAt(k * stepSeconds);
    const swell = (1 - cos(TURN * Math.min(0.5, cycles, total - cycles))) / 2;
    return amplitude * swell * sin(TURN * cycles);
  });
}
