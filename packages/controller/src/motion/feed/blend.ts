import type { Card } from '../../card';
import { CUTTER_OUTSIDE_CORNER, SEGMENTED_ACCELERATION, SEGMENTED_STOP_REQUEST } from '../../memory/status-bits';
import type { Ramp } from '../cubic';
import type { SystemMotion } from '../state';
import { aimMove, lengthRate, measureCorner } from './blend-path';
import { blendWithinAccelerationLimits, timeWithinSpeedLimits } from './limits';
import { dropStep, peekStep, retireCurrent, takeStep } from './queue';
import { copyLabel, type Feeder, type Step } from './state';

//            |<- A(i) ->|          |<- A(i+1) ->|
//   speed    |       ___|__________|__          |       Move i takes T(i) from corner to corner, and each
//            |    __/   :          :  \___      |       blend is centred on its corner. Times here count
//          __|___/      :          :      \_____|___    from the start of the current move's blend.
//                 |<-------- T(i) ------->|

/** What comes after the current move. A PVT move takes over at full speed. */
type Sequel = 'move' | 'stop' | 'pvt' | 'unknown';

export function findSequel({ feeder, pause }: SystemMotion): Sequel {
  const next = peekStep(feeder, 0);
  // `/` stops after the arc that cutter compensation adds to a corner, not before it.
  if (pause === 'endOfBlock' && !(next?.kind === 'blend' && next.label.status & CUTTER_OUTSIDE_CORNER)) return 'stop';
  if (!next) return 'unknown';
  if (next.kind === 'pvt') return 'pvt';
  return next.kind === 'blend' && next.segmentTime === feeder.current.segmentTime ? 'move' : 'stop';
}

function cornerTime({ current }: Feeder): number {
  return current.ramp.time / 2 + current.time;
}

/** When the blend that `planBlend` worked out begins. */
export function handoverTime(feeder: Feeder): number {
  return cornerTime(feeder) - feeder.nextRamp.time / 2;
}

function setNextRamp({ nextRamp }: Feeder, shape: Ramp, time: number): void {
  nextRamp.sCurve = (shape.sCurve / shape.time) * time;
  nextRamp.time = time;
}

/** Times the move and gives the blend into it that it asks for. Ix16 and Ix17 count only without segmentation. */
function timeMove(card: Card, system: SystemMotion, next: Step): number {
  const isLimited = next.segmentTime === 0;
  if (isLimited) {
    aimMove(system, next, system.feeder.current.end);
    next.time = timeWithinSpeedLimits(card, system, next);
  }
  next.time = Math.max(next.time, next.ramp.time);
  const blend = isLimited ? blendWithinAccelerationLimits(card, system, next.ramp, next) : next.ramp.time;
  next.time = Math.max(next.time, blend);
  return blend;
}

/** A stop has the TA and TS that were in force when the sequence ended; failing those, the last move's. */
function stopRamp(feeder: Feeder): Ramp {
  const next = peekStep(feeder, 0);
  return next?.kind === 'stop' ? next.ramp : feeder.askedRamp;
}

/** Works out `nextRamp`. It cannot begin before the last blend has ended, nor in time that is already committed. */
export function planBlend(card: Card, system: SystemMotion, sequel: Sequel): void {
  const { feeder } = system;
  const next = sequel === 'move' ? peekStep(feeder, 0) : null;
  const shape = next?.ramp ?? stopRamp(feeder);
  let blend = shape.time;
  if (next) blend = timeMove(card, system, next);
  else if (sequel === 'pvt') blend = 0;
  else if (feeder.current.segmentTime === 0) blend = blendWithinAccelerationLimits(card, system, shape, null);
  const room = cornerTime(feeder) - Math.max(feeder.committed, feeder.current.ramp.time);
  setNextRamp(feeder, shape, Math.min(blend, 2 * room));
}

function adoptNextRamp(system: SystemMotion): void {
  const { feeder } = system;
  feeder.current.ramp.time = feeder.nextRamp.time;
  feeder.current.ramp.sCurve = feeder.nextRamp.sCurve;
  feeder.committed = 0;
  aimMove(system, feeder.current, feeder.previous.end);
  measureCorner(system);
}

function takeMove(system: SystemMotion): void {
  const { feeder } = system;
  const { ramp } = takeStep(feeder);
  feeder.askedRamp.time = ramp.time;
  feeder.askedRamp.sCurve = ramp.sCurve;
  adoptNextRamp(system);
}

/** The end of a sequence is one more move, of no length, to blend into. */
function takeStop(system: SystemMotion): void {
  const { feeder } = system;
  if (peekStep(feeder, 0)?.kind === 'stop') dropStep(feeder);
  const stop = retireCurrent(feeder);
  const last = feeder.previous;
  stop.kind = 'stop';
  stop.time = 1;
  stop.sweep = 0;
  stop.segmentTime = last.segmentTime;
  stop.end.set(last.end);
  copyLabel(stop.label, last.label);
  if (stop.segmentTime > 0) stop.label.status = (stop.label.status & ~SEGMENTED_ACCELERATION) | SEGMENTED_STOP_REQUEST;
  adoptNextRamp(system);
}

/** Goes on to the blend that `planBlend` worked out. */
export function takeSequel(system: SystemMotion, sequel: Sequel): void {
  if (sequel === 'move') takeMove(system);
  else takeStop(system);
}

/** A PVT move cannot be blended back into, so the corner is put half a blend further on, and the move keeps its speed. */
function moveCornerAhead(system: SystemMotion, first: Step): void {
  const { current: entry, nextRamp } = system.feeder;
  aimMove(system, first, entry.end);
  const whole = lengthRate(system, first, 0);
  for (const index of system.members) entry.end[index] += (entry.travel[index] * nextRamp.time) / 2;
  aimMove(system, first, entry.end);
  if (whole > 0) first.time = Math.max(first.time * Math.min(lengthRate(system, first, 0) / whole, 1), nextRamp.time);
}

/** The start of a sequence is a blend out of a straight move at the timeline's last velocity, which is mostly 0. */
export function beginBlending(card: Card, system: SystemMotion, first: Step): void {
  const { feeder, timeline } = system;
  const entry = feeder.current;
  entry.time = 1;
  entry.sweep = 0;
  entry.end.set(timeline.tail.position);
  entry.travel.set(timeline.tail.velocity);
  setNextRamp(feeder, first.ramp, timeMove(card, system, first));
  if (feeder.sequence === 'pvt') moveCornerAhead(system, first);
  if (first.segmentTime > 0) first.label.status |= SEGMENTED_ACCELERATION;
  feeder.sequence = 'blend';
  takeMove(system);
}
