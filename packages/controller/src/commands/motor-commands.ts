import { formatHex, formatValue } from '@pmac/language';
import type { Card } from '../card';
import { setPhaseReference } from '../commutation/phase-position';
import { readAbsolutePosition } from '../feedback/absolute';
import { blockOffset, MOTOR_STATUS_1, MOTOR_STATUS_2, MOTORS, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { clamp, roundHalfUp, WORD_MASK } from '../memory/words';
import { cancelMove, requireNoProgram, systemOf } from '../motion';
import { summariseSystems } from '../safety/checks';
import { killMotor } from '../safety/kill';
import { tenths } from '../safety/trip';
import { checkActivated, openLoop } from '../servo/loop';
import { actualVelocity, followingError, reportedPosition } from '../servo/readings';
import { OUTPUT_LIMIT, PHASE_OFFSET } from '../servo/registers';
import { restartMotor } from '../servo/reset';
import type { CommandHandlers } from './handler';

type MotorCommand =
  | 'motorStatus'
  | 'position'
  | 'velocity'
  | 'followingError'
  | 'kill'
  | 'openLoop'
  | 'resetMotor'
  | 'readAbsolute'
  | 'setPhase'
  | 'resetSystemMotors'
  | 'readSystemAbsolute';

export const MOTOR_COMMANDS: CommandHandlers<MotorCommand> = {
  motorStatus(card, sender) {
    const first = card.x[MOTOR_STATUS_1 + servoOffset(sender.motor)];
    const second = card.y[MOTOR_STATUS_2 + blockOffset(sender.motor)];
    sender.reply(formatHex(first & WORD_MASK, 6) + formatHex(second & WORD_MASK, 6));
  },
  position: (card, sender) => sender.reply(formatValue(tenths(reportedPosition(card, sender.motor)))),
  velocity: (card, sender) => sender.reply(formatValue(tenths(actualVelocity(card, sender.motor)))),
  followingError: (card, sender) => sender.reply(formatValue(tenths(followingError(card, sender.motor)))),

  openLoop(card, { motor }, { percent }) {
    requireNoProgram(card, motor);
    if (!checkActivated(card, motor)) return;
    openLoop(card, motor, roundHalfUp((clamp(percent, -100, 100) * readIx(card, motor, OUTPUT_LIMIT)) / 100));
    cancelMove(card, motor);
    summariseSystems(card);
    // Phasing by hand starts with O0, and from then on the phase is the user's business.
    card.hardware.motors[motor - 1].phased = true;
  },
  setPhase: (card, { motor }) => setPhaseReference(card, motor, readIx(card, motor, PHASE_OFFSET)),

  kill: (card, { motor }) => killThen(card, [motor]),
  resetMotor: (card, { motor }) => killThen(card, [motor], restartMotor),
  readAbsolute: (card, { motor }) => killThen(card, [motor], readAbsolutePosition),
  resetSystemMotors: (card, { system }) => killThen(card, motorsOf(card, system), restartMotor),
  readSystemAbsolute: (card, { system }) => killThen(card, motorsOf(card, system), readAbsolutePosition),
};

function killThen(card: Card, motors: readonly number[], action?: (card: Card, motor: number) => void): void {
  for (const motor of motors) requireNoProgram(card, motor);
  for (const motor of motors) {
    killMotor(card, motor);
    action?.(card, motor);
  }
  summariseSystems(card);
}

function motorsOf(card: Card, system: number): number[] {
  return Array.from({ length: MOTORS }, (_, index) => index + 1).filter((motor) => systemOf(card, motor) === system);
}
