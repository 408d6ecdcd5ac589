import type { Card } from '../card';
import type { Trap } from '../debug/trap';
import { GLOBAL_STATUS, MOTOR_STATUS_1, MOTORS, servoOffset } from '../memory/addresses';
import { ACTIVATED, COMMUTATED, SERVO_ERROR } from '../memory/status-bits';
import { runBackground } from './background';
import { COSTS, cycleTime } from './costs';
import { countDownToInterrupt, runInterrupt } from './interrupt';
import { closeLoadWindow } from './load';
import { BACKGROUND_DEBT, BUDGET, INTERRUPT_DEBT, NO_INTERRUPT, NO_TASK, TASK_COMMUTATION, TASK_SERVO } from './state';
import { checkWatchdog } from './watchdog';

const LOAD_WINDOW_CYCLES = 512;

/** Gives the time that the servo and commutation leave of this cycle. */
function chargeServo(card: Card): number {
  const { scheduler } = card;
  let active = 0;
  let commutated = 0;
  for (let motor = 1; motor <= MOTORS; motor++) {
    const status = card.x[MOTOR_STATUS_1 + servoOffset(motor)];
    if (status & ACTIVATED) active++;
    if (status & ACTIVATED && status & COMMUTATED) commutated++;
  }
  const servo = COSTS.servo + COSTS.servoMotor * active;
  const commutation = COSTS.phase * card.options.phasesPerServoCycle * commutated;
  scheduler.activeMotors = active;
  scheduler.spent[TASK_SERVO] += servo;
  scheduler.spent[TASK_COMMUTATION] += commutation;
  return cycleTime(card) - servo - commutation;
}

function endCycle(card: Card): void {
  const { scheduler } = card;
  if (scheduler.state === 'running') checkWatchdog(card);
  if (card.cycle - scheduler.windowStart >= LOAD_WINDOW_CYCLES && scheduler.state === 'running') closeLoadWindow(card);
}

function spendOnBackground(card: Card, trap: Trap | null): void {
  const { scheduler } = card;
  runBackground(card, trap);
  if (scheduler.stoppedTask !== NO_TASK) return;
  scheduler.time[BACKGROUND_DEBT] = Math.max(-scheduler.time[BUDGET], 0);
  endCycle(card);
}

function spendOnInterrupt(card: Card, trap: Trap | null): void {
  const { time } = card.scheduler;
  runInterrupt(card, trap);
  if (card.scheduler.stoppedTask !== NO_TASK) return;
  time[INTERRUPT_DEBT] = Math.max(-time[BUDGET], 0);
  if (time[BUDGET] <= 0) return endCycle(card);
  time[BUDGET] -= time[BACKGROUND_DEBT];
  spendOnBackground(card, trap);
}

/** Gives what the servo leaves of the cycle to the real-time interrupt, and what that leaves to the background. */
export function shareCardTime(card: Card, trap: Trap | null): void {
  const { time } = card.scheduler;
  const left = chargeServo(card);
  if (left <= 0) card.x[GLOBAL_STATUS] |= SERVO_ERROR;
  countDownToInterrupt(card);
  time[BUDGET] = Math.max(left, 0) - time[INTERRUPT_DEBT];
  spendOnInterrupt(card, trap);
}

/** Goes on with the task that a trap stopped, and with what is left of its cycle's time. */
export function resumeCardTime(card: Card, trap: Trap | null): void {
  card.scheduler.stoppedTask = NO_TASK;
  if (card.scheduler.interruptStep === NO_INTERRUPT) spendOnBackground(card, trap);
  else spendOnInterrupt(card, trap);
}
