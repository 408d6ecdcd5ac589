import { AXES, type AxisDefinition } from '@pmac/language';
import type { Card } from '../../card';
import { AXIS_DEFINITION, AXIS_OFFSET, AXIS_SCALES, MOTOR_STATUS_2, SYSTEMS } from '../../memory/addresses';
import { readL, writeL } from '../../memory/float';
import { ASSIGNED } from '../../memory/status-bits';
import { setBits, wrap24 } from '../../memory/words';
import { setReturning } from '../motor/command';
import type { MotorMotion } from '../motor/state';
import { pointToTimeBase } from '../time-base';
import { X_AXIS } from '../vector';

// Delta Tau's coding of the definition word is not published. Ours has the first axis of the motor's group
// (A, B, C, UVW or XYZ) in bits 0-3, the terms that were written in bits 4-6, and the system in bits 8-11.
const FIELD_MASK = 0xf;
const TERMS_SHIFT = 4;
const SYSTEM_SHIFT = 8;
const U_AXIS = 3;
const STATUS_SYSTEM_SHIFT = 20;
const STATUS_SYSTEM_MASK = 7 << STATUS_SYSTEM_SHIFT;

function groupStart(axis: number): number {
  return axis >= X_AXIS ? X_AXIS : axis >= U_AXIS ? U_AXIS : axis;
}

/** The first axis of the motor's group. */
export function firstAxis(card: Card, motor: MotorMotion): number {
  return groupStart(card.y[AXIS_DEFINITION + motor.block] & FIELD_MASK);
}

/** A, B and C stand alone, and may roll over; the others come in Cartesian threes. */
export function groupSize(first: number): number {
  return first < U_AXIS ? 1 : 3;
}

/** Counts per unit of the group's axis `term`. The registers are read each time, so a program can rescale an axis. */
export function axisScale(card: Card, motor: MotorMotion, term: number): number {
  return readL(card, AXIS_SCALES + motor.block + term);
}

/** The counts that a motor moves for a change in each of the nine axes. */
export function countsFor(card: Card, motor: MotorMotion, change: Float64Array): number {
  const first = firstAxis(card, motor);
  let counts = 0;
  for (let term = 0; term < groupSize(first); term++) counts += axisScale(card, motor, term) * change[first + term];
  return counts;
}

/** Whether a move of any of these axes, one bit each, moves the motor. */
export function dependsOn(card: Card, motor: MotorMotion, axes: number): boolean {
  const first = firstAxis(card, motor);
  for (let term = 0; term < groupSize(first); term++) {
    if (axes & (1 << (first + term)) && axisScale(card, motor, term) !== 0) return true;
  }
  return false;
}

/** Brings membership, status and time base into line with the motor's definition word. */
export function joinDefinedSystem(card: Card, motor: MotorMotion): void {
  const { motors, systems } = card.motion;
  const defined = (card.y[AXIS_DEFINITION + motor.block] >> SYSTEM_SHIFT) & FIELD_MASK;
  setReturning(card, motor, false);
  motor.system = defined <= SYSTEMS ? defined : 0;
  for (const system of systems) {
    system.members = motors.filter((other) => other.system === system.number).map((member) => member.number - 1);
  }
  const status = MOTOR_STATUS_2 + motor.block;
  setBits(card.y, status, ASSIGNED | STATUS_SYSTEM_MASK, false);
  if (motor.system > 0) setBits(card.y, status, ASSIGNED | ((motor.system - 1) << STATUS_SYSTEM_SHIFT), true);
  pointToTimeBase(card, motor);
}

/** With no definition, the motor leaves its system. */
export function storeDefinition(card: Card, motor: MotorMotion, system: number, definition?: AxisDefinition): void {
  let word = 0;
  for (let term = 0; term < 3; term++) writeL(card, AXIS_SCALES + motor.block + term, 0);
  for (const { axis, scale } of definition?.terms ?? []) {
    const first = groupStart(AXES.indexOf(axis));
    const term = AXES.indexOf(axis) - first;
    writeL(card, AXIS_SCALES + motor.block + term, scale);
    word |= first | (1 << (TERMS_SHIFT + term)) | (system << SYSTEM_SHIFT);
  }
  writeL(card, AXIS_OFFSET + motor.block, definition?.offset ?? 0);
  card.y[AXIS_DEFINITION + motor.block] = wrap24(word);
  joinDefinedSystem(card, motor);
}

/** Null for a motor that is in no coordinate system. */
export function axisDefinition(card: Card, number: number): { system: number; definition: AxisDefinition } | null {
  const motor = card.motion.motors[number - 1];
  if (motor.system === 0) return null;
  const first = firstAxis(card, motor);
  const written = card.y[AXIS_DEFINITION + motor.block] >> TERMS_SHIFT;
  const terms = AXES.slice(first, first + groupSize(first))
    .map((axis, term) => ({ axis, scale: axisScale(card, motor, term) }))
    .filter(({ scale }, term) => scale !== 0 || written & (1 << term));
  return { system: motor.system, definition: { terms, offset: readL(card, AXIS_OFFSET + motor.block) } };
}
