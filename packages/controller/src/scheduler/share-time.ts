import type { Card } from '../card';
import { GLOBAL_STATUS, MOTOR_STATUS_1, MOTORS, servoOffset } from '../memory/addresses';
import { ACTIVATED, COMMUTATED, SERVO_ERROR } from '../memory/status-bits';
import { runBackground } from './background';
import { COSTS, cycleTime } from './costs';
import { countDownToInterrupt, runInterrupt } from './interrupt';
import { closeLoadWindow } from './load';
import { BACKGROUND_DEBT, BUDGET, INTERRUPT_DEBT, TASK_COMMUTATION, TASK_SERVO } from './state';
import { checkWatchdog } from './watchdog';

const LOAD_WINDOW_CYCLES = 512;

/** Gives what the servo leaves of the cycle to the real-time interrupt, and what that leaves to the background. */
export function shareCardTime(card: Card): void {
  const { scheduler } = card;
  const { time, spent } = scheduler;
  let activeMotors = 0;
  let commutated = 0;
  for (let motor = 1; motor <= MOTORS; motor++) {
    const status = card.x[MOTOR_STATUS_1 + servoOffset(motor)];
    if (status & ACTIVATED) activeMotors++;
    if (status & ACTIVATED && status & COMMUTATED) commutated++;
  }
  const servo = COSTS.servo + COSTS.servoMotor * activeMotors;
  const commutation = COSTS.phase * card.options.phasesPerServoCycle * commutated;
  spent[TASK_SERVO] += servo;
  spent[TASK_COMMUTATION] += commutation;
  const left = cycleTime(card) - servo - commutation;
  if (left <= 0) card.x[GLOBAL_STATUS] |= SERVO_ERROR;

  countDownToInterrupt(card);
  time[BUDGET] = Math.max(left, 0) - time[INTERRUPT_DEBT];
  runInterrupt(card);
  time[INTERRUPT_DEBT] = Math.max(-time[BUDGET], 0);

  if (time[BUDGET] > 0) {
    time[BUDGET] -= time[BACKGROUND_DEBT];
    runBackground(card, activeMotors);
    time[BACKGROUND_DEBT] = Math.max(-time[BUDGET], 0);
  }

  if (scheduler.state === 'running') checkWatchdog(card);
  if (card.cycle - scheduler.windowStart >= LOAD_WINDOW_CYCLES && scheduler.state === 'running') closeLoadWindow(card);
}
