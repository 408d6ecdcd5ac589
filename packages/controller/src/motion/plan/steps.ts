import type { Card } from '../../card';
import { readIx } from '../../memory/ix-variables';
import { SEGMENTED_MOVE } from '../../memory/status-bits';
import { unitsPerCount } from '../../servo/registers';
import { countsFor } from '../axes/definition';
import { motorPositionAt } from '../axes/positions';
import { MAX_MOVE_TIME, setRamp, type Ramp } from '../cubic';
import { addStep } from '../feed/queue';
import type { Step, StepKind } from '../feed/state';
import { publishTarget } from '../motor/command';
import type { MotorMotion } from '../motor/state';
import { MoveError } from '../move-error';
import { ACCELERATION_TIME, positionReach, S_CURVE_TIME } from '../registers';
import { isBlending } from '../run/gate';
import type { SystemMotion } from '../state';
import { AXIS_COUNT, dot, X_AXIS } from '../vector';
import { centreOf, length, minus, planePoint } from './plane';
import type { Path } from './state';

/** Position units. A target this close to the last one differs from it only by the rounding of the position bias. */
const SAME_TARGET = 0.501;
/** An axis whose share of the normal is below this has a part in the arc. */
const ALONG_NORMAL = 1 - 1e-12;

/** Calculating ahead: LINEAR moves with I13=0 and splines need a move more than the others, and SPLINE2 two. */
function movesAheadFor(kind: StepKind, segmentTime: number): number {
  if (kind === 'unevenSpline') return 3;
  return kind === 'spline' || (kind === 'blend' && segmentTime === 0) ? 2 : 1;
}

export function readProgramRamp(card: Card, { number }: SystemMotion, ramp: Ramp): void {
  setRamp(ramp, readIx(card, number, ACCELERATION_TIME), readIx(card, number, S_CURVE_TIME));
}

/** Queues a step that counts as a move. The caller fills in what is particular to its kind. */
export function queueStep(card: Card, system: SystemMotion, kind: StepKind, serial: number, place: number): Step {
  const { planner } = system;
  const step = addStep(system.feeder, kind);
  planner.isSequenceOpen = kind === 'blend' || kind === 'pvt' || kind === 'spline' || kind === 'unevenSpline';
  planner.movesAhead = movesAheadFor(kind, 0);
  planner.queuedSerial = step.label.serial = serial;
  step.label.place = place;
  step.label.status = 0;
  step.label.continuous = planner.isSequenceOpen && isBlending(card, system);
  system.starved = false;
  return step;
}

/** Ends the sequence of moves, if one is open. The deceleration has the given TA and TS, or else the present ones. */
export function queueStop(card: Card, system: SystemMotion, ramp?: Ramp): void {
  if (!system.planner.isSequenceOpen) return;
  system.planner.isSequenceOpen = false;
  const stop = addStep(system.feeder, 'stop');
  if (ramp) setRamp(stop.ramp, ramp.time, ramp.sCurve);
  else readProgramRamp(card, system, stop.ramp);
}

export function requireInRange(card: Card, motor: MotorMotion, counts: number): void {
  const reach = positionReach(card, motor);
  if (Math.abs(counts) < reach) return;
  throw new MoveError(
    `The move would take motor ${motor.number} past ±${Math.floor(reach)} counts, the most it can hold.`,
  );
}

/** Makes a point in base coordinates the end of a step. */
export function setStepEnd(card: Card, system: SystemMotion, step: Step, end: Float64Array): void {
  const { targets, tool } = system.planner;
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    const target = motorPositionAt(card, motor, end);
    requireInRange(card, motor, target);
    if (Math.abs(target - targets[index]) * unitsPerCount(card, motor.number) > SAME_TARGET) targets[index] = target;
    motor.preJog = step.end[index] = targets[index];
    if (step.kind !== 'blend' || step.segmentTime === 0) publishTarget(card, motor, targets[index]);
  }
  tool.set(end);
}

/** The distance that F applies to. The axes of an arc always count. */
export function feedDistance({ start, end, sweep, plane, centre, feedrateAxes }: Path): number {
  let squared = 0;
  for (let axis = 0; axis < (sweep === 0 ? AXIS_COUNT : X_AXIS); axis++) {
    if (feedrateAxes & (1 << axis)) squared += (end[axis] - start[axis]) * (end[axis] - start[axis]);
  }
  if (sweep === 0) return Math.sqrt(squared);

  const rise = dot(plane.normal, end, X_AXIS) - dot(plane.normal, start, X_AXIS);
  for (let k = 0; k < 3; k++) {
    const share = plane.normal[k] * plane.normal[k];
    if (share < ALONG_NORMAL || feedrateAxes & (1 << (X_AXIS + k))) squared += rise * rise * share;
  }
  const middle = planePoint(plane, centre, 0);
  const startRadius = length(minus(planePoint(plane, start), middle));
  const growth = length(minus(planePoint(plane, end), middle)) - startRadius;
  const around = (startRadius + growth / 2) * sweep;
  return Math.sqrt(squared + around * around + growth * growth);
}

/** Sets each motor's counts per unit of distance in the direction (a, b) of the path's plane. */
function countsAlong(card: Card, system: SystemMotion, out: Float64Array, a: number, b: number, path: Path): void {
  const { change } = system.planner;
  const { along, across } = path.plane;
  change.fill(0);
  for (let k = 0; k < 3; k++) change[X_AXIS + k] = a * along[k] + b * across[k];
  for (const index of system.members) out[index] = countsFor(card, card.motion.motors[index], change);
}

function setStepArc(card: Card, system: SystemMotion, step: Step, path: Path): void {
  const centre = centreOf(path);
  const radial = minus(planePoint(path.plane, path.start), centre);
  step.sweep = path.sweep;
  step.radius = length(radial);
  step.growth = length(minus(planePoint(path.plane, path.end), centre)) - step.radius;
  countsAlong(card, system, step.cosine, radial.u / step.radius, radial.v / step.radius, path);
  countsAlong(card, system, step.sine, -radial.v / step.radius, radial.u / step.radius, path);
  const reach = (step.radius + Math.abs(step.growth)) * Math.min(Math.abs(step.sweep), 2);
  for (const index of system.members) {
    const amplitude = reach * (Math.abs(step.cosine[index]) + Math.abs(step.sine[index]));
    requireInRange(card, card.motion.motors[index], amplitude);
  }
}

/** Queues a LINEAR or CIRCLE move. */
export function queuePath(card: Card, system: SystemMotion, path: Path): Step {
  const step = queueStep(card, system, 'blend', path.serial, path.place);
  const distance = path.byTime ? 0 : feedDistance(path);
  step.time = Math.min(path.byTime ? path.rate : distance > 0 ? distance / path.rate : 0, MAX_MOVE_TIME);
  step.segmentTime = path.segmentTime;
  step.label.status = path.segmentTime > 0 ? SEGMENTED_MOVE : 0;
  system.planner.movesAhead = movesAheadFor('blend', path.segmentTime);
  setRamp(step.ramp, path.ramp.time, path.ramp.sCurve);
  if (path.sweep !== 0) setStepArc(card, system, step, path);
  setStepEnd(card, system, step, path.end);
  return step;
}
