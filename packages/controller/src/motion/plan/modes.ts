import { AXES, formatValue, type AxisOrVector } from '@pmac/language';
import type { Card } from '../../card';
import { SYSTEM_STATUS_1, SYSTEM_STATUS_2 } from '../../memory/addresses';
import { roundToFloat } from '../../memory/float';
import { ixNumber, readIx } from '../../memory/ix-variables';
import { CUTTER_LEFT, CUTTER_ON, MOVE_BY_TIME, VECTOR_INCREMENTAL } from '../../memory/status-bits';
import { roundHalfUp } from '../../memory/words';
import { runMatrixStatement, type MatrixStatement } from '../axes/matrix';
import { renameFromBase } from '../axes/positions';
import { MAX_MOVE_TIME } from '../cubic';
import { MoveError } from '../move-error';
import {
  ACCELERATION_TIME,
  FEEDRATE,
  MAX_FEEDRATE,
  POSITION_RANGE,
  replaceSystemBits2,
  S_CURVE_TIME,
  setSystemBits1,
} from '../registers';
import type { SystemMotion } from '../state';
import { AXIS_COUNT } from '../vector';
import { endBlock } from './sequence';

// The modes live in the status words and in Ix87-Ix89, so a write there changes them.

export type MoveMode = 'linear' | 'rapid' | 'circle1' | 'circle2' | 'spline' | 'pvt';

const MODE_BITS: Record<MoveMode, number> = { linear: 0, circle1: 1, rapid: 2, circle2: 3, spline: 0x11, pvt: 0x12 };
const MODE_MASK = 0x13;
const LOW_MODES = ['linear', 'circle1', 'rapid', 'circle2'] as const;
const PVT_OR_SPLINE = 0x10;
const FIRST_INCREMENTAL_BIT = 6;
const FIRST_FEEDRATE_BIT = 7;

export function moveMode(card: Card, system: SystemMotion): MoveMode {
  const bits = card.y[SYSTEM_STATUS_2 + system.block] & MODE_MASK;
  if (bits & PVT_OR_SPLINE) return bits & 1 ? 'spline' : 'pvt';
  return LOW_MODES[bits];
}

/** One bit for each axis, from every second bit of the first status word. */
function axesWithBit(card: Card, system: SystemMotion, firstBit: number): number {
  const word = card.x[SYSTEM_STATUS_1 + system.block] >> firstBit;
  let axes = 0;
  for (let axis = 0; axis < AXIS_COUNT; axis++) axes |= ((word >> (2 * axis)) & 1) << axis;
  return axes;
}

export function incrementalAxes(card: Card, system: SystemMotion): number {
  return axesWithBit(card, system, FIRST_INCREMENTAL_BIT);
}

export function feedrateAxes(card: Card, system: SystemMotion): number {
  return axesWithBit(card, system, FIRST_FEEDRATE_BIT);
}

/** ABS, INC or FRAX. With no list they apply to the nine axes, but not to the centre vector. */
export function setAxisMode(
  card: Card,
  number: number,
  kind: 'absolute' | 'incremental' | 'feedrateAxes',
  axes: readonly AxisOrVector[] = AXES,
): void {
  const system = card.motion.systems[number - 1];
  AXES.forEach((axis, k) => {
    if (kind === 'feedrateAxes') setSystemBits1(card, system, 1 << (FIRST_FEEDRATE_BIT + 2 * k), axes.includes(axis));
    else if (axes.includes(axis))
      setSystemBits1(card, system, 1 << (FIRST_INCREMENTAL_BIT + 2 * k), kind !== 'absolute');
  });
  if (axes.includes('R')) setSystemBits1(card, system, VECTOR_INCREMENTAL, kind === 'incremental');
}

/** A time as the card takes it. */
export function checkedTime(keyword: string, milliseconds: number): number {
  if (milliseconds < 0) throw new MoveError(`${keyword} cannot be negative, and was ${formatValue(milliseconds)}.`);
  return Math.min(milliseconds, MAX_MOVE_TIME);
}

export function requireSize(name: string, value: number): void {
  if (!(Math.abs(value) < POSITION_RANGE))
    throw new MoveError(`${name} is too large: the limit is ±${POSITION_RANGE}.`);
}

type Modal = (card: Card, system: SystemMotion, value: number) => void;

function setMoveMode(mode: MoveMode): Modal {
  return (card, system) => replaceSystemBits2(card, system, MODE_MASK, MODE_BITS[mode]);
}

function setSplineMode(isUneven: boolean): Modal {
  return (card, system) => {
    replaceSystemBits2(card, system, MODE_MASK, MODE_BITS.spline);
    system.planner.unevenSpline = isUneven;
  };
}

function setWholeTime(card: Card, system: SystemMotion, variable: number, keyword: string, value: number): void {
  card.i[ixNumber(system.number, variable)] = roundHalfUp(checkedTime(keyword, value));
}

function setRate(card: Card, system: SystemMotion, value: number, byTime: boolean): void {
  card.i[ixNumber(system.number, FEEDRATE)] = roundToFloat(value);
  setSystemBits1(card, system, MOVE_BY_TIME, byTime);
}

function setCutterSide(bits: number): Modal {
  return (card, system) => replaceSystemBits2(card, system, CUTTER_ON | CUTTER_LEFT, bits);
}

function changeMatrix(kind: MatrixStatement): Modal {
  return (card, system, value) => {
    runMatrixStatement(card, system, kind, value);
    renameFromBase(card, system);
  };
}

export const MODALS = {
  linear: setMoveMode('linear'),
  rapid: setMoveMode('rapid'),
  circle1: setMoveMode('circle1'),
  circle2: setMoveMode('circle2'),
  spline1: setSplineMode(false),
  spline2: setSplineMode(true),
  pvt(card, system, value) {
    setWholeTime(card, system, ACCELERATION_TIME, 'The PVT time', value);
    replaceSystemBits2(card, system, MODE_MASK, MODE_BITS.pvt);
  },
  ta: (card, system, value) => setWholeTime(card, system, ACCELERATION_TIME, 'TA', value),
  ts: (card, system, value) => setWholeTime(card, system, S_CURVE_TIME, 'TS', value),
  tm: (card, system, value) => setRate(card, system, checkedTime('TM', value), true),
  feedrate(card, system, value) {
    if (value < 0) throw new MoveError(`F cannot be negative, and was ${formatValue(value)}.`);
    const limit = readIx(card, system.number, MAX_FEEDRATE);
    setRate(card, system, limit > 0 ? Math.min(value, limit) : value, false);
  },
  cc0: setCutterSide(0),
  cc1: setCutterSide(CUTTER_ON | CUTTER_LEFT),
  cc2: setCutterSide(CUTTER_ON),
  ccr(_card, system, value) {
    requireSize('CCR', value);
    system.planner.cutter.radius = value;
  },
  tselect: changeMatrix('tselect'),
  tinit: changeMatrix('tinit'),
  adis: changeMatrix('adis'),
  idis: changeMatrix('idis'),
  arot: changeMatrix('arot'),
  irot: changeMatrix('irot'),
  blockStart(_card, system) {
    system.inBlock = true;
  },
  blockStop: endBlock,
} satisfies Record<string, Modal>;

export type ModalKind = keyof typeof MODALS;

export function isModalKind(kind: string): kind is ModalKind {
  return Object.hasOwn(MODALS, kind);
}
