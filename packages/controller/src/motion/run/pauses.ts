import type { Card } from '../../card';
import { PRESENT_TIME_BASE } from '../../memory/addresses';
import { DWELLING, END_OF_BLOCK_STOP, PROGRAM_HOLD_STOP, RUNNING_PROGRAM } from '../../memory/status-bits';
import { ERR_NOT_AT_STOP, Refusal } from '../../refusal';
import { coefficientsAt } from '../feed/state';
import { attachMotors } from '../feed/timeline';
import { comeToRest, commandedPosition, followCubic } from '../motor/command';
import { PROGRAM_HOLD_SLEW, setMemberBits, setSystemBits1, setSystemBits2 } from '../registers';
import type { SystemMotion } from '../state';
import { isHeld, releaseHold } from '../time-base';

// `/` and `\` park a program: its moves stay queued, and the motors may be jogged away and brought back with `J=`.

/** Counts. */
const AT_STOP_POINT = 1 / 16;

function park(card: Card, system: SystemMotion, statusBit: number): void {
  const { timeline } = system;
  system.parked = true;
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    if (motor.source === 'timeline') {
      followCubic(card, motor, timeline.cubics, coefficientsAt(timeline.head, index), timeline.clock);
    }
    motor.preJog = system.stopPoint[index] = commandedPosition(card, motor);
    comeToRest(card, motor);
  }
  setSystemBits1(card, system, RUNNING_PROGRAM, false);
  setSystemBits2(card, system, statusBit, true);
}

export function parkAtEndOfBlock(card: Card, system: SystemMotion): void {
  park(card, system, END_OF_BLOCK_STOP);
}

/** The time base has come down to 0. It goes back up at once, because jogs need it. */
export function parkInHold(card: Card, system: SystemMotion): void {
  if (!isHeld(card, system)) return;
  park(card, system, PROGRAM_HOLD_STOP);
  releaseHold(card, system);
}

export function requireAtStopPoint(card: Card, system: SystemMotion): void {
  for (const index of system.members) {
    const away = commandedPosition(card, card.motion.motors[index]) - system.stopPoint[index];
    if (Math.abs(away) <= AT_STOP_POINT) continue;
    throw new Refusal(
      ERR_NOT_AT_STOP,
      `Motor ${index + 1} is not where the program stopped: send #${index + 1}J= first.`,
    );
  }
}

export function unpark(card: Card, system: SystemMotion): void {
  const { timeline } = system;
  system.parked = false;
  setSystemBits1(card, system, RUNNING_PROGRAM, system.phase !== 'finishing');
  setSystemBits2(card, system, PROGRAM_HOLD_STOP | END_OF_BLOCK_STOP, false);
  if (timeline.count === 0) {
    timeline.clock.time = 0;
    return;
  }
  attachMotors(card, system);
  setMemberBits(card, system, DWELLING, timeline.clock.realTime);
  card.x[PRESENT_TIME_BASE + system.block] = 0;
  system.holdSlew = PROGRAM_HOLD_SLEW;
}
