import type { Card } from '../card';
import { logEvent } from '../events';
import { blockOffset, MOTOR_STATUS_2, MOTORS } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { PHASING_ERROR } from '../memory/status-bits';
import { abortSystem, systemOf } from '../motion';
import { FLAG_ADDRESS, KILL_MOTOR_ONLY, KILL_SYSTEM_ONLY } from '../servo/registers';
import { killAll, killMotor } from './kill';

interface Fault {
  /** The bits to set in the motor's second status word. */
  readonly bits: number;
  /** Follows "Motor n" in the event. */
  readonly cause: string;
  readonly value: number;
  readonly limit?: number;
}

/** Kills a faulted motor and whichever others its Ix25 says, and logs why. */
export function trip(card: Card, motor: number, { bits, cause, ...figures }: Fault): void {
  const searching = card.hardware.motors[motor - 1].search.method !== 'none';
  const outcome = killInScope(card, motor);
  card.y[MOTOR_STATUS_2 + blockOffset(motor)] |= searching ? bits | PHASING_ERROR : bits;
  logEvent(card, { kind: 'trip', motor, ...figures, message: `Motor ${motor} ${cause}. ${outcome}.` });
}

/** To a tenth, as the card reports positions. */
export function tenths(value: number): number {
  return Math.floor(value * 10 + 0.5) / 10;
}

/** A figure with its unit, for an event. */
export function quantity(value: number, unit: 'count' | 'bit'): string {
  return `${value} ${unit}${Math.abs(value) === 1 ? '' : 's'}`;
}

function killInScope(card: Card, motor: number): string {
  const mode = readIx(card, motor, FLAG_ADDRESS);
  if ((mode & (KILL_MOTOR_ONLY | KILL_SYSTEM_ONLY)) === 0) {
    killAll(card);
    return `Every motor was killed, as I${motor}25 says`;
  }
  const system = systemOf(card, motor);
  if (system !== 0) abortSystem(card, system);
  killMotor(card, motor);
  if (system === 0) return 'It was killed';
  if ((mode & KILL_MOTOR_ONLY) !== 0) return `It was killed, and coordinate system ${system} was aborted`;
  for (let other = 1; other <= MOTORS; other++) if (systemOf(card, other) === system) killMotor(card, other);
  return `The motors of coordinate system ${system} were killed, as I${motor}25 says`;
}
