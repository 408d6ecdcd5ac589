import { COEFFICIENTS, ENDLESS, MAX_MOVE_TIME, meanToPeak } from '../cubic';
import type { MoveRequest, Profile } from './state';

//  speed |      ______________
//        |     /              \        Each ramp takes max(Ix20, 2 Ix21), or longer if its peak acceleration
//     v0 |____/                \       would exceed Ix19. A short move lowers its speed. One that cannot
//        +----------------------\---   stop in time takes a speed of the other sign, and so comes back.

/** Enough halvings to exhaust a double. */
const BISECTIONS = 64;
/** Counts. Less than this is rounding, not a move. */
const NO_DISTANCE = 1e-7;

export function clearProfile(profile: Profile, position: number): void {
  profile.count = profile.index = 0;
  profile.end = position;
  profile.clock.time = 0;
  profile.clock.duration = ENDLESS;
  profile.clock.realTime = false;
}

function addSection(profile: Profile, duration: number, velocity: number, acceleration: number, jerk: number): void {
  if (!(duration > 0)) return;
  const at = profile.count * COEFFICIENTS;
  profile.cubics[at] = profile.end;
  profile.cubics[at + 1] = velocity;
  profile.cubics[at + 2] = acceleration / 2;
  profile.cubics[at + 3] = jerk / 6;
  profile.durations[profile.count++] = duration;
  profile.clock.duration = profile.durations[0];
  profile.end += duration * (velocity + duration * (acceleration / 2 + (duration * jerk) / 6));
}

function rampTime({ ramp, maxAcceleration }: MoveRequest, change: number): number {
  if (maxAcceleration <= 0) return ramp.time;
  return Math.max(ramp.time, Math.min(Math.abs(change) / (maxAcceleration * meanToPeak(ramp)), MAX_MOVE_TIME));
}

function rampDistance(request: MoveRequest, from: number, to: number): number {
  return ((from + to) / 2) * rampTime(request, to - from);
}

function addRamp(profile: Profile, request: MoveRequest, from: number, to: number): void {
  const time = rampTime(request, to - from);
  const sCurve = (request.ramp.sCurve / request.ramp.time) * time;
  const peak = (to - from) / (time - sCurve);
  const gainInCurve = (peak * sCurve) / 2;
  addSection(profile, sCurve, from, 0, peak / sCurve);
  addSection(profile, time - 2 * sCurve, from + gainInCurve, peak, 0);
  addSection(profile, sCurve, to - gainInCurve, peak, -peak / sCurve);
}

/** The distance that it takes to change to a speed and then stop. */
function rampsDistance(request: MoveRequest, from: number, top: number): number {
  return rampDistance(request, from, top) + rampDistance(request, top, 0);
}

/** The speed, between 0 and `full`, at which the two ramps alone cover the distance. */
function loweredSpeed(request: MoveRequest, from: number, full: number, distance: number): number {
  let tooSlow = 0;
  let tooFast = full;
  for (let pass = 0; pass < BISECTIONS; pass++) {
    const middle = (tooSlow + tooFast) / 2;
    if ((distance - rampsDistance(request, from, middle)) * full > 0) tooSlow = middle;
    else tooFast = middle;
  }
  return tooFast;
}

function planToSpeed(profile: Profile, request: MoveRequest, from: number, speed: number): void {
  if (from !== speed) addRamp(profile, request, from, speed);
  if (speed !== 0) addSection(profile, ENDLESS, speed, 0, 0);
}

function planToTarget(profile: Profile, request: MoveRequest, from: number): void {
  const distance = request.target - profile.end;
  if (from !== 0 || Math.abs(distance) > NO_DISTANCE) {
    const full = distance < rampDistance(request, from, 0) ? -request.speed : request.speed;
    const cruise = (distance - rampsDistance(request, from, full)) / full;
    const top = cruise >= 0 ? full : loweredSpeed(request, from, full, distance);
    addRamp(profile, request, from, top);
    addSection(profile, Math.min(cruise, ENDLESS), top, 0, 0);
    addRamp(profile, request, top, 0);
  }
  profile.end = request.target;
}

/** The profile that meets a request from a position and velocity. At a speed of 0, any request is a stop. */
export function planProfile(profile: Profile, request: MoveRequest, position: number, velocity: number): void {
  clearProfile(profile, position);
  if (request.definite && request.speed > 0) planToTarget(profile, request, velocity);
  else planToSpeed(profile, request, velocity, request.speed);
}

/** A straight ramp to rest, in real time. At a rate of 0 the motor never stops. */
export function planDeceleration(profile: Profile, position: number, velocity: number, rate: number): void {
  clearProfile(profile, position);
  profile.clock.realTime = true;
  addSection(profile, Math.min(Math.abs(velocity) / rate, ENDLESS), velocity, -Math.sign(velocity) * rate, 0);
}

export function shiftProfile(profile: Profile, counts: number): void {
  for (let index = 0; index < profile.count; index++) profile.cubics[index * COEFFICIENTS] += counts;
  profile.end += counts;
}
