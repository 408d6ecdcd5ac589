import type { Card } from '../../card';
import { ixNumber, readIx } from '../../memory/ix-variables';
import { ACTIVATED, CUTTER_ON, MOVE_BY_TIME } from '../../memory/status-bits';
import type { MoveBlock } from '../../programs/move-block';
import { calculatingPlace } from '../../programs/pointer';
import { charge, COSTS } from '../../scheduler/costs';
import { closeLoop } from '../../servo/loop';
import { countsFor, dependsOn } from '../axes/definition';
import { loadMatrix, transform } from '../axes/matrix';
import { adoptWrittenTargets } from '../axes/positions';
import { rapidSpeed } from '../feed/motor-steps';
import { addStep } from '../feed/queue';
import type { Step, StepKind } from '../feed/state';
import { MoveError } from '../move-error';
import {
  ACCELERATION_TIME,
  FEEDRATE,
  FEEDRATE_TIME_UNIT,
  hasMotorBits1,
  hasSystemBits1,
  hasSystemBits2,
  HOME_SPEED,
  SEGMENTATION_TIME,
} from '../registers';
import { isProgramRunning } from '../run/gate';
import type { SystemMotion } from '../state';
import { AXIS_COUNT, X_AXIS } from '../vector';
import { shapeArc } from './arc';
import { compensate, leaveCutter, releaseHeldMove } from './cutter';
import { checkedTime, feedrateAxes, moveMode, type MoveMode } from './modes';
import { loadPlane } from './plane';
import { waitForRest } from './sequence';
import type { Path } from './state';
import { queuePath, queueStep, readProgramRamp, requireInRange, setStepEnd } from './steps';
import { applyAxisWords, requireSaneValues } from './targets';

function queueNextStep(card: Card, system: SystemMotion, kind: StepKind): Step {
  return queueStep(card, system, kind, ++system.planner.serial, calculatingPlace(card, system.number));
}

function feedrateTimeUnit(card: Card, { number }: SystemMotion): number {
  const unit = readIx(card, number, FEEDRATE_TIME_UNIT);
  if (unit > 0) return unit;
  throw new MoveError(`I${ixNumber(number, FEEDRATE_TIME_UNIT)}, the time unit of speeds, must be above 0.`);
}

/** A straight path of no length from the present position, with the modes that are in force. */
function beginPath(card: Card, system: SystemMotion): Path {
  const { planner } = system;
  const { path } = planner;
  path.start.set(planner.base);
  path.end.set(planner.base);
  path.sweep = 0;
  path.feedrateAxes = feedrateAxes(card, system);
  path.segmentTime = card.i[SEGMENTATION_TIME];
  path.serial = ++planner.serial;
  path.place = calculatingPlace(card, system.number);
  readProgramRamp(card, system, path.ramp);
  return path;
}

function queueThroughCutter(card: Card, system: SystemMotion, path: Path): void {
  if (system.planner.cutter.state === 'off' && !hasSystemBits2(card, system, CUTTER_ON)) {
    queuePath(card, system, path);
    return;
  }
  charge(card, COSTS.cutter);
  loadPlane(system, path.plane);
  compensate(card, system, path);
}

function planBlended(card: Card, system: SystemMotion, block: MoveBlock, mode: MoveMode): void {
  const path = beginPath(card, system);
  const rate = readIx(card, system.number, FEEDRATE);
  if (rate < 0) throw new MoveError(`I${ixNumber(system.number, FEEDRATE)}, the feedrate or move time, is negative.`);
  path.byTime = hasSystemBits1(card, system, MOVE_BY_TIME);
  path.rate = path.byTime ? rate : rate / feedrateTimeUnit(card, system);
  applyAxisWords(card, system, block);
  path.end.set(system.planner.base);
  if (mode !== 'linear' && path.segmentTime > 0 && (block.vectorParts !== 0 || block.hasRadius)) {
    charge(card, COSTS.arc);
    loadPlane(system, path.plane);
    shapeArc(card, system, path, block, mode === 'circle1' ? 1 : -1);
  }
  queueThroughCutter(card, system, path);
}

/** Puts each motor's share of a value per axis, such as a PVT velocity, into the step's `values`. */
function setMotorValues(card: Card, system: SystemMotion, step: Step, axes: number, values: Float64Array): void {
  const { change } = system.planner;
  for (let axis = 0; axis < AXIS_COUNT; axis++) change[axis] = axes & (1 << axis) ? values[axis] : 0;
  transform(system, change, X_AXIS, false);
  for (const index of system.members) step.values[index] = countsFor(card, card.motion.motors[index], change);
}

/** A move that goes to the programmed point whatever the cutter's state. */
function queueUncompensated(card: Card, system: SystemMotion, block: MoveBlock, kind: StepKind): Step {
  leaveCutter(card, system);
  if (kind === 'rapid') waitForRest(card, system);
  applyAxisWords(card, system, block);
  const step = queueNextStep(card, system, kind);
  setStepEnd(card, system, step, system.planner.base);
  return step;
}

/** A PVT or spline segment, which takes TA. */
function planSegment(card: Card, system: SystemMotion, block: MoveBlock, kind: StepKind): void {
  const time = readIx(card, system.number, ACCELERATION_TIME);
  if (time === 0) throw new MoveError(`The segment time is 0: give ${kind === 'pvt' ? 'PVT' : 'TA'} 1 ms or more.`);
  const step = queueUncompensated(card, system, block, kind);
  step.time = time;
  if (kind !== 'pvt') return;
  setMotorValues(card, system, step, block.velocityAxes, block.velocities);
  for (const index of system.members) {
    step.values[index] /= feedrateTimeUnit(card, system);
    requireInRange(card, card.motion.motors[index], step.values[index] * time);
  }
}

function planRapid(card: Card, system: SystemMotion, block: MoveBlock): void {
  const step = queueUncompensated(card, system, block, 'rapid');
  setMotorValues(card, system, step, block.triggerAxes, block.triggers);
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    const isTriggered = dependsOn(card, motor, block.triggerAxes) || step.values[index] !== 0;
    if (isTriggered) step.mask |= 1 << index;
    requireInRange(card, motor, step.end[index] + step.values[index]);
    if (rapidSpeed(card, motor) === 0 && step.end[index] !== motor.position) {
      throw new MoveError(`Motor ${motor.number} has a RAPID speed of 0: set its Ix16, or its Ix22 if I50=0.`);
    }
  }
}

function countAxes(axes: number): number {
  let count = 0;
  for (let rest = axes; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** One line's axis words, in the mode that is in force. */
export function queueMove(card: Card, system: SystemMotion, block: MoveBlock): void {
  const { planner } = system;
  const mode = moveMode(card, system);
  if (block.axes === 0 && mode !== 'circle1' && mode !== 'circle2') return;
  requireSaneValues(block);
  loadMatrix(card, system);
  adoptWrittenTargets(card, system);
  charge(card, COSTS.move + COSTS.moveAxis * countAxes(block.axes) + (planner.selectedMatrix > 0 ? COSTS.matrix : 0));
  if (mode === 'rapid') planRapid(card, system, block);
  else if (mode === 'pvt') planSegment(card, system, block, 'pvt');
  else if (mode === 'spline') planSegment(card, system, block, planner.unevenSpline ? 'unevenSpline' : 'spline');
  else planBlended(card, system, block, mode);
}

export function queueDelay(card: Card, system: SystemMotion, milliseconds: number): void {
  const time = checkedTime('DELAY', milliseconds);
  const mode = moveMode(card, system);
  charge(card, COSTS.move);
  if (mode === 'rapid' || mode === 'pvt' || mode === 'spline') {
    releaseHeldMove(card, system);
    queueNextStep(card, system, 'pause').time = time;
    return;
  }
  const path = beginPath(card, system);
  path.byTime = true;
  path.rate = time;
  queueThroughCutter(card, system, path);
}

/** Cutter compensation looks past one DWELL for the next move, but not past two. */
export function queueDwell(card: Card, system: SystemMotion, milliseconds: number): void {
  const time = checkedTime('DWELL', milliseconds);
  const { planner } = system;
  const { cutter } = planner;
  if (cutter.state === 'held' && !cutter.dwell && hasSystemBits2(card, system, CUTTER_ON)) {
    const ramp = { time: 0, sCurve: 0 };
    readProgramRamp(card, system, ramp);
    cutter.dwell = { time, serial: ++planner.serial, place: calculatingPlace(card, system.number), ramp };
    return;
  }
  releaseHeldMove(card, system);
  waitForRest(card, system);
  queueNextStep(card, system, 'dwell').time = time;
}

export function queuePset(card: Card, system: SystemMotion, block: MoveBlock): void {
  requireSaneValues(block);
  releaseHeldMove(card, system);
  waitForRest(card, system);
  const step = addStep(system.feeder, 'pset');
  step.mask = block.axes;
  step.values.set(block.values);
}

export function queueHome(card: Card, system: SystemMotion, motors: number, zeroOnly: boolean): void {
  for (const motor of card.motion.motors.filter((_, index) => motors & (1 << index))) {
    const cannot = `Motor ${motor.number} cannot be homed`;
    if (motor.system > 0 && motor.system !== system.number && isProgramRunning(card, motor.system)) {
      throw new MoveError(`${cannot} while &${motor.system} runs a program.`);
    }
    if (!hasMotorBits1(card, motor, ACTIVATED)) throw new MoveError(`${cannot}: it is not activated.`);
    if (zeroOnly) continue;
    if (readIx(card, motor.number, HOME_SPEED) === 0) throw new MoveError(`${cannot}: its homing speed, Ix23, is 0.`);
    if (!closeLoop(card, motor.number)) throw new MoveError(`${cannot}: it has not been phased.`);
  }
  leaveCutter(card, system);
  waitForRest(card, system);
  const step = zeroOnly ? addStep(system.feeder, 'homeZero') : queueNextStep(card, system, 'home');
  step.mask = motors;
}
