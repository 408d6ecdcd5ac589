import { AXES } from '@pmac/language';
import type { Card } from '../../card';
import { readIx } from '../../memory/ix-variables';
import type { MoveBlock } from '../../programs/move-block';
import { axisScale, firstAxis, groupSize } from '../axes/definition';
import { transform } from '../axes/matrix';
import { publishAxis } from '../axes/positions';
import { ROLLOVER_RANGE } from '../registers';
import type { SystemMotion } from '../state';
import { AXIS_COUNT, X_AXIS } from '../vector';
import { incrementalAxes, requireSize } from './modes';

/** Turns. Rounding must not make a move to the present angle go all the way round. */
const SAME_ANGLE = 1e-10;

/** Ix27 in axis units, from the axis's first motor that has one; 0 if the axis does not roll over. */
function rolloverRange(card: Card, system: SystemMotion, axis: number): number {
  if (groupSize(axis) > 1) return 0;
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    const counts = readIx(card, motor.number, ROLLOVER_RANGE);
    const scale = Math.abs(axisScale(card, motor, 0));
    if (counts !== 0 && scale > 0 && firstAxis(card, motor) === axis) return counts / scale;
  }
  return 0;
}

/** A positive range takes the shorter way round; a negative one goes the way of the value's sign. */
function rolledOver(value: number, from: number, range: number): number {
  const turns = (value - from) / Math.abs(range);
  if (range > 0) return value - range * Math.floor(turns + 0.5 + SAME_ANGLE);
  return value + range * (value < 0 ? Math.ceil(turns - SAME_ANGLE) : Math.floor(turns + SAME_ANGLE));
}

export function requireSaneValues(block: MoveBlock): void {
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    if (block.axes & (1 << axis)) requireSize(AXES[axis], block.values[axis]);
    if (block.velocityAxes & (1 << axis)) requireSize('A velocity', block.velocities[axis]);
    if (block.triggerAxes & (1 << axis)) requireSize('A distance after a trigger', block.triggers[axis]);
  }
  for (let part = 0; part < 3; part++) requireSize('The vector', block.vector[part]);
  if (block.hasRadius) requireSize('R', block.radius);
}

/** Moves the planner's programmed and base positions on to the end of a move. */
export function applyAxisWords(card: Card, system: SystemMotion, block: MoveBlock): void {
  const { axes, carries, base, change } = system.planner;
  const incremental = incrementalAxes(card, system);
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    if (!(block.axes & (1 << axis))) continue;
    const from = axes[axis];
    if (incremental & (1 << axis)) {
      // Kahan's sum: what each addition rounds away is carried into the next, so increments never drift.
      const increment = block.values[axis] + carries[axis];
      axes[axis] = from + increment;
      carries[axis] = increment - (axes[axis] - from);
    } else {
      const range = rolloverRange(card, system, axis);
      axes[axis] = range === 0 ? block.values[axis] : rolledOver(block.values[axis], from, range);
      carries[axis] = 0;
    }
    publishAxis(card, system, axis);
  }
  change.set(axes);
  transform(system, change, X_AXIS, true);
  for (let axis = 0; axis < AXIS_COUNT; axis++) requireSize(AXES[axis], change[axis]);
  base.set(change);
}
