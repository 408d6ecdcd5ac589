import { formatValue } from '@pmac/language';
import type { Card } from '../../card';
import { logEvent } from '../../events';
import { CUTTER_LEFT, CUTTER_ON, CUTTER_OUTSIDE_CORNER } from '../../memory/status-bits';
import { describePlace } from '../../programs/pointer';
import { MoveError } from '../move-error';
import { CORNER_BREAK, hasSystemBits2 } from '../registers';
import type { SystemMotion } from '../state';
import { AXIS_COUNT, dot } from '../vector';
import { isSamePoint, minimumArcAngle } from './arc';
import { meetingPoint, offsetPoint, sideOf, WITHIN_ONE_DEGREE, type Side } from './corner';
import { angleBetween, centreOf, FULL_TURN, inner, length, minus, placeInPlane, planePoint, type Point } from './plane';
import type { Path } from './state';
import { feedDistance, queuePath, queueStep, queueStop } from './steps';

/** Radians. A smaller change of direction is the rounding of a tangent. */
const NO_TURN = 1e-6;
/** The cosine of the angle within which two normals are the same. */
const SAME_PLANE = 1 - 1e-12;
/** The share by which a cutter may exceed an inside radius through rounding alone. */
const FITS = 1 + 1e-9;

/** How the tool centre gets round a corner: the held move ends at `end`, and an arc may lead on from there. */
interface Turn {
  readonly end: Point;
  readonly arc?: { readonly end: Point; readonly sweep: number };
}

function copyPath(to: Path, from: Path): void {
  to.start.set(from.start);
  to.end.set(from.end);
  to.centre.set(from.centre);
  to.plane.normal.set(from.plane.normal);
  to.plane.along.set(from.plane.along);
  to.plane.across.set(from.plane.across);
  to.sweep = from.sweep;
  to.byTime = from.byTime;
  to.rate = from.rate;
  to.feedrateAxes = from.feedrateAxes;
  to.ramp.time = from.ramp.time;
  to.ramp.sCurve = from.ramp.sCurve;
  to.segmentTime = from.segmentTime;
  to.serial = from.serial;
  to.place = from.place;
}

/** An arc's sweep once its ends have been moved. One that the cutter leaves nothing of becomes a line. */
function adjustedSweep(card: Card, system: SystemMotion, move: Path, start: Point, end: Point): number {
  const centre = centreOf(move);
  if (isSamePoint(start, centre) || isSamePoint(end, centre)) return 0;
  const lost = angleBetween(minus(planePoint(move.plane, move.start), centre), minus(start, centre));
  const gained = angleBetween(minus(planePoint(move.plane, move.end), centre), minus(end, centre));
  const turn = Math.sign(move.sweep);
  const angle = turn * (move.sweep - lost + gained);
  if (angle - FULL_TURN < minimumArcAngle(card)) return turn * Math.max(angle, 0);
  logEvent(card, {
    kind: 'warning',
    message: 'Cutter compensation stretched a circle past 360°, so only the excess is cut. Raise I90 to cut it all.',
    system: system.number,
    place: describePlace(card, move.place),
  });
  return turn * (angle - FULL_TURN);
}

/** Queues a programmed move as the tool centre makes it: from where the tool is, to `end` in the plane. */
function queueToolMove(card: Card, system: SystemMotion, move: Path, end: Point): void {
  const { tool, cutter } = system.planner;
  const { toolPath } = cutter;
  copyPath(toolPath, move);
  toolPath.start.set(tool);
  placeInPlane(move.plane, toolPath.end, end);
  if (move.sweep !== 0) toolPath.sweep = adjustedSweep(card, system, move, planePoint(move.plane, tool), end);
  queuePath(card, system, toolPath);
}

/** Queues a move that the program does not have: an arc about a corner, or a line back from an overcut. */
function queueAddedMove(card: Card, system: SystemMotion, corner: Point, end: Point, sweep: number): void {
  const { tool, cutter, queuedSerial } = system.planner;
  const { toolPath, move } = cutter;
  copyPath(toolPath, move);
  toolPath.serial = queuedSerial;
  toolPath.sweep = sweep;
  toolPath.start.set(tool);
  toolPath.end.set(tool);
  placeInPlane(move.plane, toolPath.end, end);
  placeInPlane(move.plane, toolPath.centre, corner, 0);
  // A move time becomes the time that keeps up the speed of the move before.
  if (move.byTime) toolPath.rate *= Math.min(feedDistance(toolPath) / feedDistance(move), 1) || 0;
  const step = queuePath(card, system, toolPath);
  if (sweep !== 0) step.label.status |= CUTTER_OUTSIDE_CORNER;
}

function queueBufferedDwell(card: Card, system: SystemMotion): void {
  const { cutter } = system.planner;
  if (!cutter.dwell) return;
  const { time, serial, place, ramp } = cutter.dwell;
  queueStop(card, system, ramp);
  queueStep(card, system, 'dwell', serial, place).time = time;
  cutter.dwell = null;
}

/** Ends the held move without knowing the next: square to its own end, as for an outside corner. */
export function releaseHeldMove(card: Card, system: SystemMotion): void {
  const { cutter } = system.planner;
  if (cutter.state !== 'held') return;
  queueToolMove(card, system, cutter.move, offsetPoint(sideOf(cutter.move, 'end'), cutter.offset));
  queueBufferedDwell(card, system);
  cutter.state = 'released';
}

/** For a move that is not compensated. If compensation is still on, the move after it is a lead-in. */
export function leaveCutter(card: Card, system: SystemMotion): void {
  releaseHeldMove(card, system);
  system.planner.cutter.state = 'off';
}

/** An arc about the corner, on the side away from the work. */
function roundOutside(before: Side, after: Side, offset: number): Turn {
  const away = -Math.sign(offset);
  const angle = away * angleBetween(before.tangent, after.tangent);
  const arc = { end: offsetPoint(after, offset), sweep: away * (angle < 0 ? angle + FULL_TURN : angle) };
  return { end: offsetPoint(before, offset), arc };
}

/** `offset` is that of the next move, or null if it is a lead-out. */
function chooseTurn(card: Card, system: SystemMotion, before: Side, after: Side, offset: number | null): Turn {
  const { state, isLeadIn, offset: held } = system.planner.cutter;
  const square = { end: offsetPoint(before, held) };
  const angle = angleBetween(before.tangent, after.tangent);
  if (held === 0 || Math.abs(angle) < NO_TURN) return square;
  const cosine = inner(before.tangent, after.tangent);
  const isReversal = cosine < -WITHIN_ONE_DEGREE;
  const isInside = angle * held > 0 && !isReversal;
  if (offset === null) return isInside ? square : roundOutside(before, after, held);
  if (isLeadIn && state === 'held')
    return isInside ? { end: offsetPoint(after, held) } : roundOutside(before, after, held);
  if (offset * held < 0) return { end: meetingPoint(before, held, after, offset) ?? square.end };

  // A new radius is brought in along the next move, so the corner has the old one on both sides.
  const meeting = isReversal && !before.centre && !after.centre ? null : meetingPoint(before, held, after, held);
  if (isInside && !meeting) {
    throw new MoveError(
      `A cutter of radius ${formatValue(Math.abs(held))} does not fit into the corner before this move.`,
    );
  }
  const needsNoArc = isInside || isReversal || (cosine >= card.i[CORNER_BREAK] && state === 'held');
  return meeting && needsNoArc ? { end: meeting } : roundOutside(before, after, held);
}

function turnCorner(card: Card, system: SystemMotion, next: Path, offset: number | null): void {
  const { cutter, tool } = system.planner;
  const before = sideOf(cutter.move, 'end');
  const { end, arc } = chooseTurn(card, system, before, sideOf(next, 'start'), offset);
  if (cutter.state === 'held') queueToolMove(card, system, cutter.move, end);
  else if (!isSamePoint(end, planePoint(next.plane, tool))) queueAddedMove(card, system, before.point, end, 0);
  if (arc) queueAddedMove(card, system, before.point, arc.end, arc.sweep);
  queueBufferedDwell(card, system);
}

function requireRoomInArc(path: Path, offset: number): void {
  if (path.sweep * offset <= 0) return;
  const radius = length(minus(planePoint(path.plane, path.end), centreOf(path)));
  if (Math.abs(offset) <= radius * FITS) return;
  throw new MoveError(
    `A cutter of radius ${formatValue(Math.abs(offset))} does not fit inside an arc of radius ${formatValue(radius)}.`,
  );
}

/** A move along the normal, or of other axes, keeps the tool's offset as it is. */
function queueOutOfPlane(card: Card, system: SystemMotion, path: Path): void {
  const { tool } = system.planner;
  releaseHeldMove(card, system);
  for (let axis = 0; axis < AXIS_COUNT; axis++) path.end[axis] += tool[axis] - path.start[axis];
  path.start.set(tool);
  queuePath(card, system, path);
}

/** Takes a LINEAR or CIRCLE move, with its plane set, while compensation is on or has yet to be taken out. */
export function compensate(card: Card, system: SystemMotion, path: Path): void {
  const { cutter } = system.planner;
  const isOn = hasSystemBits2(card, system, CUTTER_ON) && path.segmentTime > 0;
  const end = planePoint(path.plane, path.end);
  const isInPlane = path.sweep !== 0 || !isSamePoint(planePoint(path.plane, path.start), end);
  if (dot(path.plane.normal, cutter.move.plane.normal) < SAME_PLANE) leaveCutter(card, system);
  if (!isOn) {
    if (isInPlane && cutter.state !== 'off') turnCorner(card, system, path, null);
    else releaseHeldMove(card, system);
    cutter.state = 'off';
    return queueToolMove(card, system, path, end);
  }
  if (!isInPlane) return queueOutOfPlane(card, system, path);

  const offset = hasSystemBits2(card, system, CUTTER_LEFT) ? -cutter.radius : cutter.radius;
  requireRoomInArc(path, offset);
  if (cutter.state !== 'off') turnCorner(card, system, path, offset);
  cutter.isLeadIn = cutter.state === 'off';
  cutter.state = 'held';
  cutter.offset = offset;
  copyPath(cutter.move, path);
}
