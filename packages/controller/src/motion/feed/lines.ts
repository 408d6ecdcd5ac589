import type { Card } from '../../card';
import type { SystemMotion } from '../state';
import { findSequel, handoverTime, planBlend, takeSequel } from './blend';
import { sampleBlendedPath } from './blend-path';
import { addSection, isRunningLow } from './timeline';

// With I13=0 every move is straight, so each part of a blend, and the run between two blends, is exactly one cubic.

/** Milliseconds. A shorter section is rounding, and the next one makes up for it. */
const NO_TIME = 1e-9;

function commitUpTo(card: Card, system: SystemMotion, time: number): void {
  const { feeder } = system;
  if (time - feeder.committed < NO_TIME) return;
  sampleBlendedPath(system, time);
  addSection(card, system, time - feeder.committed, feeder.knot, feeder.current.label);
  feeder.committed = time;
}

export function addBlendSections(card: Card, system: SystemMotion): void {
  const { time, sCurve } = system.feeder.current.ramp;
  commitUpTo(card, system, sCurve);
  commitUpTo(card, system, time - sCurve);
  commitUpTo(card, system, time);
}

/** Adds the rest of the current move and the blend after it. Gives false if that has to wait. */
export function feedLines(card: Card, system: SystemMotion): boolean {
  const { feeder } = system;
  const sequel = findSequel(system);
  if (sequel === 'unknown' && !isRunningLow(card, system, 0)) return false;
  planBlend(card, system, sequel);
  commitUpTo(card, system, handoverTime(feeder));
  // The program is late, but has until the move would have to start slowing down.
  if (sequel === 'unknown' && !system.starved) return false;
  takeSequel(system, sequel);
  addBlendSections(card, system);
  if (sequel !== 'move') feeder.sequence = sequel === 'pvt' ? 'pvt' : 'none';
  return true;
}
