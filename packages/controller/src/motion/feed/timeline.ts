import type { Card } from '../../card';
import { PRESENT_TIME_BASE } from '../../memory/addresses';
import {
  BLOCK_REQUEST,
  CONTINUOUS_MOTION,
  CUTTER_OUTSIDE_CORNER,
  DWELLING,
  SEGMENTED_ACCELERATION,
  SEGMENTED_MOVE,
  SEGMENTED_STOP_REQUEST,
} from '../../memory/status-bits';
import { ENDLESS } from '../cubic';
import { commandedPosition, markMoveStart } from '../motor/command';
import { runAssignments } from '../plan/synchronous';
import {
  INTERRUPT_PERIOD,
  replaceSystemBits2,
  SERVO_PERIOD,
  setMemberBits,
  setSystemBits1,
  TIME_BASE_UNIT,
} from '../registers';
import { mayCalculate } from '../run/gate';
import type { SystemMotion } from '../state';
import { coefficientsAt, copyLabel, SECTIONS, type Knot, type Label } from './state';

const LABEL_STATUS = CUTTER_OUTSIDE_CORNER | SEGMENTED_MOVE | SEGMENTED_ACCELERATION | SEGMENTED_STOP_REQUEST;

/** Shows which move is being executed. If it is a new one, its synchronous assignments happen now. */
export function beginExecuting(card: Card, system: SystemMotion, label: Label): void {
  const { executing } = system.timeline;
  const isNewMove = label.serial > executing.serial;
  if (label.status !== executing.status) replaceSystemBits2(card, system, LABEL_STATUS, label.status);
  if (label.continuous !== executing.continuous) setSystemBits1(card, system, CONTINUOUS_MOTION, label.continuous);
  copyLabel(executing, label);
  if (!isNewMove) return;
  system.feeder.startedSerial = Math.max(system.feeder.startedSerial, label.serial);
  if (mayCalculate(card, system.number)) setMemberBits(card, system, BLOCK_REQUEST, true);
  runAssignments(card, system, label.serial);
}

export function endExecuting(card: Card, system: SystemMotion): void {
  const { executing } = system.timeline;
  executing.place = -1;
  executing.status = 0;
  executing.continuous = false;
  replaceSystemBits2(card, system, LABEL_STATUS, 0);
  setSystemBits1(card, system, CONTINUOUS_MOTION, false);
}

/** A DWELL runs in real time. The rest of the cycle in which one begins or ends is converted to the new clock. */
function setRealTime(card: Card, system: SystemMotion, realTime: boolean): void {
  const { clock } = system.timeline;
  if (clock.realTime === realTime) return;
  const tick = (realTime ? card.i[SERVO_PERIOD] : card.x[PRESENT_TIME_BASE + system.block]) * TIME_BASE_UNIT;
  clock.time = clock.tick === 0 ? 0 : (clock.time * tick) / clock.tick;
  clock.tick = tick;
  clock.realTime = realTime;
  setMemberBits(card, system, DWELLING, realTime);
}

function enterSection(card: Card, system: SystemMotion): void {
  const { timeline } = system;
  timeline.clock.duration = timeline.durations[timeline.head];
  setRealTime(card, system, timeline.dwells[timeline.head] === 1);
  beginExecuting(card, system, timeline.labels[timeline.head]);
}

/** Leaves the section whose time is up. Gives false if no other follows. */
export function enterNextSection(card: Card, system: SystemMotion): boolean {
  const { timeline } = system;
  timeline.clock.time -= timeline.clock.duration;
  timeline.head = (timeline.head + 1) % SECTIONS;
  if (--timeline.count > 0) {
    enterSection(card, system);
    return true;
  }
  timeline.clock.duration = ENDLESS;
  setRealTime(card, system, false);
  return false;
}

export function attachMotors(card: Card, system: SystemMotion): void {
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    motor.source = 'timeline';
    markMoveStart(card, motor, true);
  }
}

/** Before the first section after a rest: the timeline starts from wherever the motors have been commanded to. */
export function anchorTimeline(card: Card, system: SystemMotion): void {
  const { tail } = system.timeline;
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    tail.position[index] = motor.position = commandedPosition(card, motor);
    tail.velocity[index] = 0;
  }
}

function append(card: Card, system: SystemMotion, duration: number, end: Knot, label: Label, isDwell: boolean): void {
  const { timeline } = system;
  const { cubics, tail } = timeline;
  const section = (timeline.head + timeline.count) % SECTIONS;
  const perTime = duration > 0 ? 1 / duration : 0;
  for (const index of system.members) {
    const at = coefficientsAt(section, index);
    const from = tail.velocity[index];
    const to = end.velocity[index];
    const mean = (end.position[index] - tail.position[index]) * perTime;
    cubics[at] = tail.position[index];
    cubics[at + 1] = from;
    cubics[at + 2] = (3 * mean - 2 * from - to) * perTime;
    cubics[at + 3] = (from + to - 2 * mean) * perTime * perTime;
    tail.position[index] = end.position[index];
    tail.velocity[index] = to;
  }
  timeline.durations[section] = duration;
  timeline.dwells[section] = isDwell ? 1 : 0;
  copyLabel(timeline.labels[section], label);
  if (++timeline.count > 1) return;
  timeline.clock.time = 0;
  attachMotors(card, system);
  enterSection(card, system);
}

/** Adds the one cubic that leads from the end of the timeline to a knot in the given time. */
export function addSection(card: Card, system: SystemMotion, duration: number, end: Knot, label: Label): void {
  append(card, system, duration, end, label, false);
}

export function addStandstill(
  card: Card,
  system: SystemMotion,
  duration: number,
  label: Label,
  isDwell: boolean,
): void {
  const { tail } = system.timeline;
  tail.velocity.fill(0);
  append(card, system, duration, tail, label, isDwell);
}

/** Whether the sections in hand might run out before the next real-time interrupt, at the fastest time base. */
export function isRunningLow(card: Card, { timeline }: SystemMotion, reserve: number): boolean {
  let time = timeline.count > 0 ? -timeline.clock.time : 0;
  for (let k = 0; k < timeline.count; k++) time += timeline.durations[(timeline.head + k) % SECTIONS];
  return time <= card.i[INTERRUPT_PERIOD] + 1 + reserve;
}

export function clearTimeline(card: Card, system: SystemMotion): void {
  const { timeline } = system;
  timeline.count = 0;
  timeline.clock.duration = ENDLESS;
  setRealTime(card, system, false);
  timeline.clock.time = 0;
  endExecuting(card, system);
}
