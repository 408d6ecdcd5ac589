import type { Card } from '../../card';
import { SEGMENTED_ACCELERATION } from '../../memory/status-bits';
import { charge, COSTS } from '../../scheduler/costs';
import { publishTarget } from '../motor/command';
import type { SystemMotion } from '../state';
import { findSequel, handoverTime, planBlend, takeSequel } from './blend';
import { sampleBlendedPath, sampleMove } from './blend-path';
import { copyLabel } from './state';
import { addSection, isRunningLow } from './timeline';

// With I13>0 the blended path is sampled every I13 ms, and the samples steer a uniform cubic B-spline. The first and
// last segments are tied to the ends of the path, so a sequence takes the same time as it would unsegmented.

export function beginSegments({ feeder, timeline }: SystemMotion): void {
  feeder.startedSerial = feeder.current.label.serial;
  feeder.sampleTime = feeder.current.segmentTime;
  feeder.samples = 1;
  feeder.newer.set(timeline.tail.position);
  copyLabel(feeder.newerLabel, feeder.current.label);
}

/** Goes from move to move until the current one holds the sample's time. */
function reachSampleTime(card: Card, system: SystemMotion): 'reached' | 'stalled' | 'ended' {
  const { feeder } = system;
  while (feeder.sampleTime >= feeder.current.ramp.time) {
    if (feeder.current.kind === 'stop') return 'ended';
    feeder.current.label.status &= ~SEGMENTED_ACCELERATION;
    const sequel = findSequel(system);
    planBlend(card, system, sequel);
    const handover = handoverTime(feeder);
    if (feeder.sampleTime < handover) break;
    if (sequel === 'unknown' && !system.starved) return 'stalled';
    takeSequel(system, sequel);
    feeder.sampleTime -= handover;
    feeder.startedSerial = feeder.current.label.serial;
  }
  return 'reached';
}

function addSegment(card: Card, system: SystemMotion, duration: number): void {
  const { feeder, members } = system;
  addSection(card, system, duration, feeder.knot, feeder.olderLabel);
  for (const index of members) publishTarget(card, card.motion.motors[index], feeder.knot.position[index]);
  charge(card, COSTS.segment + COSTS.segmentMotor * members.length);
}

/** Runs from the last knot to the end of the path, which takes between one and two segment times. */
function addLastSegment(card: Card, system: SystemMotion): void {
  const { feeder } = system;
  const { previous, current } = feeder;
  const runsOn = current.ramp.time === 0;
  const sinceLastKnot = Math.min(feeder.samples, 2) * current.segmentTime;
  sampleMove(system, previous, 1, runsOn ? 1 / previous.time : 0);
  copyLabel(feeder.olderLabel, current.label);
  addSegment(card, system, sinceLastKnot - (feeder.sampleTime - current.ramp.time));
  feeder.sequence = runsOn ? 'pvt' : 'none';
}

/** Takes one more sample if the timeline needs it. Gives false if it does not, or the next move is not ready. */
export function feedSegments(card: Card, system: SystemMotion): boolean {
  const { feeder } = system;
  const { knot, older, newer } = feeder;
  const { segmentTime } = feeder.current;
  if (!isRunningLow(card, system, segmentTime)) return false;
  const outcome = reachSampleTime(card, system);
  if (outcome === 'stalled') return false;
  if (outcome === 'ended') {
    addLastSegment(card, system);
    return true;
  }

  sampleBlendedPath(system, feeder.sampleTime);
  for (const index of system.members) {
    const before = newer[index] - older[index];
    const after = knot.position[index] - newer[index];
    older[index] = newer[index];
    newer[index] = knot.position[index];
    knot.position[index] = older[index] + (after - before) / 6;
    knot.velocity[index] = (after + before) / (2 * segmentTime);
  }
  if (++feeder.samples > 2) addSegment(card, system, segmentTime);
  copyLabel(feeder.olderLabel, feeder.newerLabel);
  copyLabel(feeder.newerLabel, feeder.current.label);
  feeder.committed = feeder.sampleTime;
  feeder.sampleTime += segmentTime;
  return true;
}
