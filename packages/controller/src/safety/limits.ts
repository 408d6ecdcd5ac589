import type { Card } from '../card';
import { failPhaseSearch } from '../commutation/phase-search';
import { logEvent } from '../events';
import { MINUS_LIMIT_INPUT, PLUS_LIMIT_INPUT } from '../feedback/channel';
import { blockOffset, FILTER_RESULT, MOTOR_STATUS_1, MOTOR_STATUS_2, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import {
  ABORT_DECELERATION,
  HOME_SEARCH,
  NEGATIVE_LIMIT,
  POSITIVE_LIMIT,
  STOPPED_ON_LIMIT,
  TRIGGER_MOVE,
} from '../memory/status-bits';
import { commandedDirection, stopOnLimit } from '../motion';
import { closeLoop, isLoopClosed, openLoop } from '../servo/loop';
import { correctedPosition } from '../servo/readings';
import {
  ADDRESS_MASK,
  FLAG_ADDRESS,
  LIMITS_IGNORED,
  NEGATIVE_SOFT_LIMIT,
  POSITIVE_SOFT_LIMIT,
  unitsPerCount,
} from '../servo/registers';
import { quantity, tenths } from './trip';

/** Brings an enabled motor's limit bits up to date, and stops it if it is heading into a limit. */
export function checkLimits(card: Card, motor: number): void {
  const status = MOTOR_STATUS_1 + servoOffset(motor);
  const before = card.x[status];
  const limits = switchesOpen(card, motor) | softwareLimits(card, motor);
  card.x[status] = (before & ~(POSITIVE_LIMIT | NEGATIVE_LIMIT)) | limits;
  if (limits !== 0) enforceLimits(card, motor, limits);
}

/**
 * The limit bits for a motor's Ix25 and the flag word that it points to. The inputs are named for the direction that
 * they allow: -LIM is at the positive end.
 */
export function hardwareLimits(mode: number, flags: number): number {
  if ((mode & LIMITS_IGNORED) !== 0) return 0;
  return (
    ((flags & MINUS_LIMIT_INPUT) !== 0 ? POSITIVE_LIMIT : 0) | ((flags & PLUS_LIMIT_INPUT) !== 0 ? NEGATIVE_LIMIT : 0)
  );
}

function switchesOpen(card: Card, motor: number): number {
  const mode = readIx(card, motor, FLAG_ADDRESS) | 0;
  return hardwareLimits(mode, card.x[mode & ADDRESS_MASK]);
}

function softwareLimits(card: Card, motor: number): number {
  const high = readIx(card, motor, POSITIVE_SOFT_LIMIT);
  const low = readIx(card, motor, NEGATIVE_SOFT_LIMIT);
  if ((high === 0 && low === 0) || isHoming(card, motor)) return 0;
  const position = motorCounts(card, motor);
  return (high !== 0 && position > high ? POSITIVE_LIMIT : 0) | (low !== 0 && position < low ? NEGATIVE_LIMIT : 0);
}

function isHoming(card: Card, motor: number): boolean {
  return (
    (card.x[MOTOR_STATUS_1 + servoOffset(motor)] & HOME_SEARCH) !== 0 &&
    (card.y[MOTOR_STATUS_2 + blockOffset(motor)] & TRIGGER_MOVE) === 0
  );
}

function motorCounts(card: Card, motor: number): number {
  return correctedPosition(card, servoOffset(motor)) / unitsPerCount(card, motor);
}

function enforceLimits(card: Card, motor: number, limits: number): void {
  const state = card.hardware.motors[motor - 1];
  const { search, heldBack } = state;
  state.heldBack = 0;
  if (search.method !== 'none') {
    if (search.watchLimits) failPhaseSearch(card, motor, 'an overtravel limit is active');
    return;
  }
  const servo = servoOffset(motor);
  const status2 = MOTOR_STATUS_2 + blockOffset(motor);
  const closed = isLoopClosed(card, motor);
  let direction = closed ? commandedDirection(card, motor) : card.x[FILTER_RESULT + servo];
  if (direction === 0 && closed && (card.y[status2] & STOPPED_ON_LIMIT) === 0) direction = heldBack;
  const limit = limits & (direction > 0 ? POSITIVE_LIMIT : direction < 0 ? NEGATIVE_LIMIT : 0);
  const stopping =
    (card.x[MOTOR_STATUS_1 + servo] & ABORT_DECELERATION) !== 0 && (card.y[status2] & STOPPED_ON_LIMIT) !== 0;
  if (limit === 0 || stopping) return;

  if (closed || closeLoop(card, motor)) stopOnLimit(card, motor);
  else openLoop(card, motor, 0);
  card.y[status2] |= STOPPED_ON_LIMIT;
  logLimit(card, motor, limit);
}

function logLimit(card: Card, motor: number, limit: number): void {
  const positive = limit === POSITIVE_LIMIT;
  const value = motorCounts(card, motor);
  const end = positive ? 'positive' : 'negative';
  const stopped = `Motor ${motor} was stopped at ${quantity(tenths(value), 'count')} by its ${end}`;
  const switches = switchesOpen(card, motor);
  if ((switches & limit) !== 0) {
    const cause =
      switches === limit
        ? `the ${positive ? '-LIM' : '+LIM'} input is high`
        : `both limit inputs are high, as they are when nothing is wired to the flags of I${motor}25`;
    logEvent(card, { kind: 'trip', motor, value, message: `${stopped} hardware limit: ${cause}.` });
    return;
  }
  const variable = positive ? POSITIVE_SOFT_LIMIT : NEGATIVE_SOFT_LIMIT;
  const counts = readIx(card, motor, variable);
  const message = `${stopped} software limit of ${quantity(counts, 'count')} (I${motor}${variable}).`;
  logEvent(card, { kind: 'trip', motor, value, limit: counts, message });
}
