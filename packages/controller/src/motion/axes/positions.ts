import type { Card } from '../../card';
import { AXIS_OFFSET, AXIS_TARGETS, POSITION_BIAS } from '../../memory/addresses';
import { readL, writeL } from '../../memory/float';
import { readD, roundHalfUp, writeD } from '../../memory/words';
import { unitsPerCount } from '../../servo/registers';
import { commandedPosition } from '../motor/command';
import type { MotorMotion } from '../motor/state';
import { readCounts, visibleFollowing } from '../registers';
import type { SystemMotion } from '../state';
import { AXIS_COUNT, dot, X_AXIS } from '../vector';
import { axisScale, countsFor, firstAxis, groupSize } from './definition';
import { loadMatrix, transform, untransform } from './matrix';

/** A definition with less than this share of its squared length left is a combination of earlier ones. */
const DEPENDENT = 1e-18;

/** The commanded position, in counts, at which the axis definition puts a motor for nine base positions. */
export function motorPositionAt(card: Card, motor: MotorMotion, base: Float64Array): number {
  const offset = readL(card, AXIS_OFFSET + motor.block) - readCounts(card, motor, POSITION_BIAS + motor.block);
  return countsFor(card, motor, base) + offset - visibleFollowing(card, motor);
}

export function publishAxis(card: Card, { planner, block }: SystemMotion, axis: number): void {
  writeL(card, AXIS_TARGETS + block + axis, planner.axes[axis]);
  planner.published[axis] = readL(card, AXIS_TARGETS + block + axis);
}

/** Works out the programmed positions from the base ones, as after a change of matrix. */
export function renameFromBase(card: Card, system: SystemMotion): void {
  const { planner } = system;
  planner.axes.set(planner.base);
  planner.carries.fill(0);
  untransform(system, planner.axes);
  for (let axis = 0; axis < AXIS_COUNT; axis++) publishAxis(card, system, axis);
}

/** Takes over an axis position that a program or the host has written to its target register. */
export function adoptWrittenTargets(card: Card, system: SystemMotion): void {
  const { planner } = system;
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    const value = readL(card, AXIS_TARGETS + system.block + axis);
    if (value === planner.published[axis]) continue;
    planner.axes[axis] = planner.published[axis] = value;
    planner.base.set(planner.axes);
    transform(system, planner.base, X_AXIS, true);
    planner.tool.set(planner.base);
  }
}

/**
 * Moves `base` by the least that satisfies each motor's definition in turn, from the lowest number up. So a second
 * motor on an axis has no say, and a phantom axis keeps its position.
 */
function solveDefinitions(card: Card, system: SystemMotion, base: Float64Array): void {
  const settled: { first: number; direction: Float64Array }[] = [];
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    const first = firstAxis(card, motor);
    const row = new Float64Array(3).map((_, term) => (term < groupSize(first) ? axisScale(card, motor, term) : 0));
    const direction = row.slice();
    for (const earlier of settled.filter((other) => other.first === first)) {
      const share = dot(direction, earlier.direction) / dot(earlier.direction, earlier.direction);
      for (let term = 0; term < 3; term++) direction[term] -= share * earlier.direction[term];
    }
    const squared = dot(direction, direction);
    const distance = (commandedPosition(card, motor) - motorPositionAt(card, motor, base)) / squared;
    if (!(squared > DEPENDENT * dot(row, row)) || !Number.isFinite(distance)) continue;
    for (let term = 0; term < groupSize(first); term++) base[first + term] += distance * direction[term];
    settled.push({ first, direction });
  }
}

/** The programmed positions that the motors' commanded positions stand for. */
export function axesAtMotors(card: Card, system: SystemMotion): Float64Array {
  const positions = system.planner.base.slice();
  solveDefinitions(card, system, positions);
  loadMatrix(card, system);
  untransform(system, positions);
  return positions;
}

/** PMATCH. Cutter compensation starts afresh from there. */
export function matchPositions(card: Card, system: SystemMotion): void {
  const { planner } = system;
  loadMatrix(card, system);
  adoptWrittenTargets(card, system);
  solveDefinitions(card, system, planner.base);
  planner.tool.set(planner.base);
  planner.cutter.state = 'off';
  renameFromBase(card, system);
  for (const index of system.members) planner.targets[index] = commandedPosition(card, card.motion.motors[index]);
}

/** A PMATCH that leaves a program under way, or stepped under cutter compensation, alone. */
export function matchIfIdle(card: Card, system: SystemMotion): void {
  if (system.phase === 'idle' && system.planner.cutter.state !== 'held') matchPositions(card, system);
}

/** PSET and `{axis}=`: gives the present position new names, by way of the position bias. */
export function renameAxes(card: Card, system: SystemMotion, axes: number, values: Float64Array): void {
  const { planner } = system;
  const shift = planner.axes.map((position, axis) => (axes & (1 << axis) ? values[axis] - position : 0));
  loadMatrix(card, system);
  transform(system, shift, X_AXIS, false);
  for (let axis = 0; axis < AXIS_COUNT; axis++) {
    planner.base[axis] += shift[axis];
    planner.tool[axis] += shift[axis];
    planner.cutter.move.start[axis] += shift[axis];
    planner.cutter.move.end[axis] += shift[axis];
    if (!(axes & (1 << axis))) continue;
    planner.axes[axis] = values[axis];
    planner.carries[axis] = 0;
    publishAxis(card, system, axis);
  }
  for (let k = 0; k < 3; k++) planner.cutter.move.centre[k] += shift[X_AXIS + k];
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    const address = POSITION_BIAS + motor.block;
    writeD(
      card,
      address,
      readD(card, address) + roundHalfUp(countsFor(card, motor, shift) * unitsPerCount(card, motor.number)),
    );
  }
}
