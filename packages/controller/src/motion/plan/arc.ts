import { formatValue } from '@pmac/language';
import type { Card } from '../../card';
import { ixNumber, readIx } from '../../memory/ix-variables';
import { CIRCLE_RADIUS_ERROR, VECTOR_INCREMENTAL } from '../../memory/status-bits';
import type { MoveBlock } from '../../programs/move-block';
import { transform } from '../axes/matrix';
import { MoveError } from '../move-error';
import { CIRCLE_ERROR_LIMIT, hasSystemBits1, MINIMUM_ARC_ANGLE } from '../registers';
import type { SystemMotion } from '../state';
import { X_AXIS } from '../vector';
import {
  advance,
  angleBetween,
  centreOf,
  FULL_TURN,
  length,
  minus,
  placeInPlane,
  planePoint,
  rightOf,
  type Point,
} from './plane';
import type { Path } from './state';

/** Half turns: what I90=0 stands for. */
const LEAST_ARC = 1 / 2 ** 20;
/** A distance below this share of the coordinates is their rounding, to a 36-bit mantissa. */
const ROUNDING = 1e-10;

/** Radians. An arc that sweeps less is a full circle, and that much more. */
export function minimumArcAngle(card: Card): number {
  return Math.PI * (card.i[MINIMUM_ARC_ANGLE] > 0 ? card.i[MINIMUM_ARC_ANGLE] : LEAST_ARC);
}

export function isSamePoint(a: Point, b: Point): boolean {
  return length(minus(a, b)) <= ROUNDING * Math.max(length(a), length(b));
}

function shapeByVector(card: Card, system: SystemMotion, path: Path, block: MoveBlock, turn: number): void {
  const isIncremental = hasSystemBits1(card, system, VECTOR_INCREMENTAL);
  path.centre.set(block.vector);
  transform(system, path.centre, 0, !isIncremental);
  if (isIncremental) for (let k = 0; k < 3; k++) path.centre[k] += path.start[X_AXIS + k];

  const centre = centreOf(path);
  const start = planePoint(path.plane, path.start);
  const end = planePoint(path.plane, path.end);
  if (isSamePoint(start, centre) || isSamePoint(end, centre)) {
    const which = isSamePoint(start, centre) ? 'starts' : 'ends';
    throw new MoveError(`The arc ${which} on its own centre. Check I, J and K against the plane that NORMAL gives.`);
  }
  let angle = turn * angleBetween(minus(start, centre), minus(end, centre));
  if (angle < 0) angle += FULL_TURN;
  path.sweep = turn * (angle < minimumArcAngle(card) ? angle + FULL_TURN : angle);
}

function shapeByRadius(card: Card, system: SystemMotion, path: Path, radius: number, turn: number): void {
  const start = planePoint(path.plane, path.start);
  const end = planePoint(path.plane, path.end);
  if (radius === 0) throw new MoveError('The arc has a radius of 0.');
  if (isSamePoint(start, end))
    throw new MoveError('An arc by R cannot end where it starts: give I, J or K for a circle.');

  const chord = minus(end, start);
  const span = length(chord);
  const excess = span - 2 * Math.abs(radius);
  const limit = readIx(card, system.number, CIRCLE_ERROR_LIMIT);
  if (limit > 0 && excess > limit) {
    const limitName = `I${ixNumber(system.number, CIRCLE_ERROR_LIMIT)}`;
    throw new MoveError(
      `The arc's ends are ${formatValue(span)} apart, too far for R${formatValue(radius)} by more than ${limitName}.`,
      CIRCLE_RADIUS_ERROR,
    );
  }
  if (excess >= 0) {
    placeInPlane(path.plane, path.centre, advance(start, chord, Math.abs(radius) / span), 0);
    path.sweep = turn * Math.PI;
    return;
  }
  const height = Math.sqrt(radius * radius - (span * span) / 4);
  const centre = advance(advance(start, chord, 0.5), rightOf(chord), (turn * Math.sign(radius) * height) / span);
  const angle = Math.abs(angleBetween(minus(start, centre), minus(end, centre)));
  placeInPlane(path.plane, path.centre, centre, 0);
  path.sweep = turn * (radius > 0 ? angle : FULL_TURN - angle);
}

/** Gives a path, whose ends and plane are set, its centre and sweep. `turn` is 1 for CIRCLE1 and -1 for CIRCLE2. */
export function shapeArc(card: Card, system: SystemMotion, path: Path, block: MoveBlock, turn: number): void {
  path.centre.fill(0);
  if (block.vectorParts !== 0) shapeByVector(card, system, path, block, turn);
  else shapeByRadius(card, system, path, block.radius, turn);
}
