import type { Card } from '../../card';
import type { SystemMotion } from '../state';
import { peekStep, takeStep } from './queue';
import { copyLabel, type Step } from './state';
import { addSection, isRunningLow } from './timeline';

// The programmed points are the control points of a cubic B-spline whose knots are the segment times. The current
// step's `travel` holds the slope of its leg of the control polygon: 3 × distance / (its time and both neighbours').

export function isSpline(step: Step): boolean {
  return step.kind === 'spline' || step.kind === 'unevenSpline';
}

/** SPLINE1 cannot change its segment time without a stop. */
function continues(step: Step | null, timeBefore: number): step is Step {
  return step !== null && isSpline(step) && (step.kind === 'unevenSpline' || step.time === timeBefore);
}

/** The segment of no distance that is added in front. */
export function beginSpline({ feeder, timeline }: SystemMotion, first: Step): void {
  const added = feeder.current;
  added.time = first.time;
  added.end.set(timeline.tail.position);
  added.travel.fill(0);
  copyLabel(added.label, first.label);
  feeder.sequence = 'spline';
}

/** Adds the current step's segment. Its end depends on the next leg, which is flat if there is none. */
function addSegment(card: Card, system: SystemMotion, next: Step | null): void {
  const { current, knot } = system.feeder;
  const time = current.time;
  const nextTime = next?.time ?? time;
  for (const index of system.members) {
    const slope = current.travel[index];
    const nextSlope = next?.travel[index] ?? 0;
    knot.position[index] =
      current.end[index] + (time * time * nextSlope - nextTime * nextTime * slope) / (3 * (time + nextTime));
    knot.velocity[index] = (nextTime * slope + time * nextSlope) / (time + nextTime);
  }
  addSection(card, system, time, knot, current.label);
}

function endSpline(card: Card, system: SystemMotion): void {
  const { feeder } = system;
  addSegment(card, system, null);
  feeder.current.travel.fill(0);
  addSegment(card, system, null);
  feeder.sequence = 'none';
}

/** Adds one segment. Gives false if that needs a point or a time that has not been calculated. */
export function feedSpline(card: Card, system: SystemMotion): boolean {
  const { feeder } = system;
  const { current } = feeder;
  const next = peekStep(feeder, 0);
  const afterNext = peekStep(feeder, 1);
  const isKnown = next !== null && (next.kind !== 'unevenSpline' || afterNext !== null);
  if (!isKnown && !(system.starved && isRunningLow(card, system, 0))) return false;
  if (!continues(next, current.time)) {
    endSpline(card, system);
    return true;
  }
  const span = current.time + next.time + (continues(afterNext, next.time) ? afterNext.time : next.time);
  for (const index of system.members) next.travel[index] = (3 * (next.end[index] - current.end[index])) / span;
  addSegment(card, system, next);
  takeStep(feeder);
  return true;
}
