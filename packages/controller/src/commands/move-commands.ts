import type { Command } from '@pmac/language';
import type { Card } from '../card';
import { logEvent } from '../events';
import { VARIABLE_JOG } from '../memory/addresses';
import { readL } from '../memory/float';
import { readIx } from '../memory/ix-variables';
import { roundHalfUp } from '../memory/words';
import { commandedPosition, setReturning, standAt } from '../motion/motor/command';
import { requestSpeed, requestTarget } from '../motion/motor/request';
import type { MotorMotion } from '../motion/motor/state';
import { homeWithoutMoving, startHoming, watchForTrigger } from '../motion/motor/trigger';
import { HOME_SPEED, JOG_SPEED, positionReach, visibleFollowing } from '../motion/registers';
import { isProgramRunning, requireNoProgram } from '../motion/run/gate';
import { releaseHold, timeKeeperOf } from '../motion/time-base';
import { ERR_DATA, Refusal } from '../refusal';
import { closeLoop } from '../servo/loop';
import { actualInCommandFrame } from '../servo/readings';
import type { CommandHandlers, Sender } from './handler';

type JogKind = 'jogTo' | 'jogToNewPreJog' | 'jogFromCommanded' | 'jogFromActual';

function freeMotor(card: Card, sender: Sender): MotorMotion {
  requireNoProgram(card, sender.motor);
  return card.motion.motors[sender.motor - 1];
}

/** Closes the loop, and ends a feed hold that no program is waiting in. Gives false if the motor cannot move. */
function prepareToMove(card: Card, motor: MotorMotion): boolean {
  if (!closeLoop(card, motor.number)) return false;
  const system = timeKeeperOf(motor);
  if (!isProgramRunning(card, system)) releaseHold(card, card.motion.systems[system - 1]);
  return true;
}

/** The card accepts a move at no speed, and nothing happens. That would be a puzzle without a word of why. */
function warnIfZero(card: Card, { number: motor }: MotorMotion, speed: number): void {
  if (readIx(card, motor, speed) !== 0) return;
  logEvent(card, {
    kind: 'warning',
    motor,
    message: `Motor ${motor} will not move: its speed, I${motor}${speed}, is 0.`,
  });
}

function jogSpeed(card: Card, motor: MotorMotion): number {
  warnIfZero(card, motor, JOG_SPEED);
  return Math.abs(readIx(card, motor.number, JOG_SPEED));
}

function jogWithoutEnd(card: Card, sender: Sender, direction: number): void {
  const motor = freeMotor(card, sender);
  if (prepareToMove(card, motor)) requestSpeed(card, motor, direction === 0 ? 0 : direction * jogSpeed(card, motor));
}

function jogToTarget(card: Card, motor: MotorMotion, target: number, trigger: number | undefined): boolean {
  const reach = positionReach(card, motor);
  if (Math.abs(target) + Math.abs(trigger ?? 0) >= reach) {
    throw new Refusal(ERR_DATA, `Motor ${motor.number} cannot go past ±${Math.floor(reach)} counts.`);
  }
  if (!prepareToMove(card, motor)) return false;
  requestTarget(card, motor, target, jogSpeed(card, motor));
  if (trigger !== undefined) watchForTrigger(card, motor, trigger);
  return true;
}

function jogOrigin(card: Card, motor: MotorMotion, kind: JogKind): number {
  if (kind === 'jogFromCommanded') return commandedPosition(card, motor);
  return kind === 'jogFromActual' ? actualInCommandFrame(card, motor.number) : -visibleFollowing(card, motor);
}

function jogByCounts(card: Card, sender: Sender, { kind, counts, trigger }: Command<JogKind>): void {
  const motor = freeMotor(card, sender);
  const target = jogOrigin(card, motor, kind) + (counts === '*' ? readL(card, VARIABLE_JOG + motor.block) : counts);
  if (jogToTarget(card, motor, target, trigger) && kind === 'jogToNewPreJog') motor.preJog = target;
}

export const MOVE_COMMANDS: CommandHandlers<
  JogKind | 'home' | 'homeZero' | 'jogPositive' | 'jogNegative' | 'jogStop' | 'jogPreJog' | 'jogRound'
> = {
  home(card, sender) {
    const motor = freeMotor(card, sender);
    if (!prepareToMove(card, motor)) return;
    warnIfZero(card, motor, HOME_SPEED);
    startHoming(card, motor);
  },
  homeZero: (card, sender) => homeWithoutMoving(card, freeMotor(card, sender)),
  jogPositive: (card, sender) => jogWithoutEnd(card, sender, 1),
  jogNegative: (card, sender) => jogWithoutEnd(card, sender, -1),
  jogStop: (card, sender) => jogWithoutEnd(card, sender, 0),
  jogPreJog(card, sender, { trigger }) {
    const motor = freeMotor(card, sender);
    if (jogToTarget(card, motor, motor.preJog, trigger)) setReturning(card, motor, true);
  },
  jogTo: jogByCounts,
  jogToNewPreJog: jogByCounts,
  jogFromCommanded: jogByCounts,
  jogFromActual: jogByCounts,
  jogRound(card, sender) {
    const motor = freeMotor(card, sender);
    if (motor.source === 'rest') standAt(card, motor, roundHalfUp(commandedPosition(card, motor)));
  },
};
