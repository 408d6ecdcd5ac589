import { cos, sin } from '@pmac/maths';
import type { Ramp } from '../cubic';
import type { SystemMotion } from '../state';
import type { Step } from './state';

// Over a blend, the move before slows to rest while the move after speeds up, and the two are added. For lines this
// is the card's S-curve between two velocities, centred on the corner. Moves that meet at a tangent share one
// distance along the path instead, so that a circle made of several arcs stays round.

/** The cosine of 0.1°, which allows for coordinates that were rounded to a few decimals. */
const TANGENT = 0.9999985;

/** How much of the change of velocity has been made at a time within a ramp. */
function rampShare({ time, sCurve }: Ramp, t: number): number {
  const peak = 1 / (time - sCurve);
  if (t < sCurve) return (peak * t * t) / (2 * sCurve);
  if (t <= time - sCurve) return peak * (t - sCurve / 2);
  return 1 - (peak * (time - t) * (time - t)) / (2 * sCurve);
}

/** The integral of that share: the time at full speed that would cover the same distance. */
function rampProgress({ time, sCurve }: Ramp, t: number): number {
  const peak = 1 / (time - sCurve);
  if (t < sCurve) return (peak * t * t * t) / (6 * sCurve);
  if (t <= time - sCurve) return peak * ((t * (t - sCurve)) / 2 + (sCurve * sCurve) / 6);
  const left = time - t;
  return time / 2 - left + (peak * left * left * left) / (6 * sCurve);
}

function resetKnot({ members, feeder }: SystemMotion, step: Step): void {
  for (const index of members) {
    feeder.knot.position[index] = step.end[index];
    feeder.knot.velocity[index] = 0;
  }
}

/** Adds to the knot the offset of a point of a move from the move's end, and its velocity if u grows at `rate`. */
function addMove({ members, feeder }: SystemMotion, step: Step, u: number, rate: number): void {
  const { position, velocity } = feeder.knot;
  const { sweep, growth } = step;
  for (const index of members) {
    position[index] -= step.travel[index] * (1 - u);
    velocity[index] += step.travel[index] * rate;
  }
  if (sweep === 0) return;
  const radius = step.radius + growth * u;
  const endRadius = step.radius + growth;
  const c = cos(sweep * u);
  const s = sin(sweep * u);
  const along = radius * c - endRadius * cos(sweep);
  const across = radius * s - endRadius * sin(sweep);
  const alongRate = (growth * c - radius * sweep * s) * rate;
  const acrossRate = (growth * s + radius * sweep * c) * rate;
  for (const index of members) {
    position[index] += step.cosine[index] * along + step.sine[index] * across;
    velocity[index] += step.cosine[index] * alongRate + step.sine[index] * acrossRate;
  }
}

/** Sets the knot to a point of one move alone. */
export function sampleMove(system: SystemMotion, step: Step, u: number, rate: number): void {
  resetKnot(system, step);
  addMove(system, step, u, rate);
}

/** Fixes the straight part of a move so that it leads from `start` to its end. */
export function aimMove(system: SystemMotion, step: Step, start: Float64Array): void {
  step.travel.fill(0);
  sampleMove(system, step, 0, 0);
  for (const index of system.members) step.travel[index] = system.feeder.knot.position[index] - start[index];
}

function knotSpeed({ members, feeder }: SystemMotion): number {
  let squared = 0;
  for (const index of members) squared += feeder.knot.velocity[index] * feeder.knot.velocity[index];
  return Math.sqrt(squared);
}

/** Counts of all the motors together for each unit of u, at a point of a move. For a line this is its length. */
export function lengthRate(system: SystemMotion, step: Step, u: number): number {
  sampleMove(system, step, u, 1);
  return knotSpeed(system);
}

/** Notes whether an arc is involved and the corner is a tangent. Unit vectors at an angle a add up to 2 cos(a/2). */
export function measureCorner(system: SystemMotion): void {
  const { feeder } = system;
  const { previous, current } = feeder;
  feeder.tangentRatio = 0;
  if (previous.sweep === 0 && current.sweep === 0) return;
  const before = lengthRate(system, previous, 1);
  const after = lengthRate(system, current, 0);
  if (before === 0 || after === 0) return;
  addMove(system, previous, 1, after / before);
  const sum = knotSpeed(system) / after;
  if ((sum * sum) / 2 - 1 > TANGENT) feeder.tangentRatio = after / before;
}

/** Sets the knot to the blended path at `t` milliseconds from the start of the current move's blend. */
export function sampleBlendedPath(system: SystemMotion, t: number): void {
  const { previous, current, tangentRatio } = system.feeder;
  const { ramp, time } = current;
  if (t >= ramp.time) return sampleMove(system, current, (t - ramp.time / 2) / time, 1 / time);

  const progress = rampProgress(ramp, t);
  const share = rampShare(ramp, t);
  const done = progress / time;
  const left = (ramp.time / 2 - t + progress) / previous.time;
  const rate = share / time;
  const previousRate = (1 - share) / previous.time;
  if (tangentRatio === 0) {
    sampleMove(system, current, done, rate);
    return addMove(system, previous, 1 - left, previousRate);
  }
  const pastCorner = done * tangentRatio - left;
  const pathRate = rate * tangentRatio + previousRate;
  if (pastCorner < 0) sampleMove(system, previous, 1 + pastCorner, pathRate);
  else sampleMove(system, current, pastCorner / tangentRatio, pathRate / tangentRatio);
}
