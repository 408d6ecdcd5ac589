import type { Card } from '../../card';
import { PROGRAM_START_DELAY } from '../registers';
import { mayCalculate } from '../run/gate';
import type { SystemMotion } from '../state';
import { beginBlending } from './blend';
import { addBlendSections, feedLines } from './lines';
import { finishMotorStep, startMotorStep } from './motor-steps';
import { dropStep, peekStep } from './queue';
import { beginSegments, feedSegments } from './segments';
import { beginSpline, feedSpline, isSpline } from './splines';
import { SECTIONS, type Step } from './state';
import { addSection, addStandstill, anchorTimeline } from './timeline';

/** The most that one turn can add: a wait or a run at constant speed, and the three parts of a blend. */
const SECTIONS_PER_TURN = 4;

function addPvtSection(card: Card, system: SystemMotion, step: Step): void {
  const { feeder } = system;
  for (const index of system.members) {
    feeder.knot.position[index] = step.end[index];
    feeder.knot.velocity[index] = step.values[index];
  }
  addSection(card, system, step.time, feeder.knot, step.label);
  feeder.sequence = 'pvt';
  dropStep(feeder);
}

/** What is left of I11 since R, or since the last motion ended. */
function addStartDelay(card: Card, system: SystemMotion): void {
  const { clock, executing } = system.timeline;
  const delay = card.i[PROGRAM_START_DELAY] - Math.max(clock.time, 0);
  if (delay > 0) addStandstill(card, system, delay, executing, false);
}

function beginMove(card: Card, system: SystemMotion, step: Step): void {
  if (step.kind === 'pvt') return addPvtSection(card, system, step);
  if (isSpline(step)) return beginSpline(system, step);
  if (step.kind === 'blend') {
    beginBlending(card, system, step);
    return step.segmentTime > 0 ? beginSegments(system) : addBlendSections(card, system);
  }
  addStandstill(card, system, step.time, step.label, step.kind === 'dwell');
  dropStep(system.feeder);
}

function isMotorStep({ kind }: Step): boolean {
  return kind === 'rapid' || kind === 'home' || kind === 'homeZero' || kind === 'pset';
}

/** Starts on the first waiting step, with no sequence under way but perhaps one of PVT moves. */
function beginStep(card: Card, system: SystemMotion): boolean {
  const { feeder, timeline } = system;
  const step = peekStep(feeder, 0);
  if (!step) return false;
  if (step.kind !== 'pvt' && step.kind !== 'blend') {
    // If the last PVT move ends at speed, the stop is instant.
    feeder.sequence = 'none';
    timeline.tail.velocity.fill(0);
  }
  if (step.kind === 'stop') {
    dropStep(feeder);
    return true;
  }
  if (system.pause === 'endOfBlock') return false;
  if (isMotorStep(step)) {
    if (timeline.count > 0 || system.pause !== 'none') return false;
    startMotorStep(card, system);
    return true;
  }
  if (timeline.count === 0) {
    // Motion starts when the program has been calculated as far ahead as it will be.
    if (mayCalculate(card, system.number) && !system.starved) return false;
    anchorTimeline(card, system);
    if (step.kind !== 'dwell') addStartDelay(card, system);
  }
  beginMove(card, system, step);
  return true;
}

function feedOnce(card: Card, system: SystemMotion): boolean {
  const { feeder } = system;
  if (feeder.awaited !== 0) return finishMotorStep(card, system);
  if (system.timeline.count > SECTIONS - SECTIONS_PER_TURN) return false;
  if (feeder.sequence === 'spline') return feedSpline(card, system);
  if (feeder.sequence !== 'blend') return beginStep(card, system);
  return feeder.current.segmentTime > 0 ? feedSegments(card, system) : feedLines(card, system);
}

/** Turns as many steps into sections as can be, and are needed, now. */
export function feed(card: Card, system: SystemMotion): void {
  while (feedOnce(card, system));
}
