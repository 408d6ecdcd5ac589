import type { Card } from '../card';
import { PRESENT_TIME_BASE } from '../memory/addresses';
import { joinDefinedSystem } from './axes/definition';
import { setAxisMode } from './plan/modes';
import { SERVO_PERIOD } from './registers';
import { createMotion } from './state';
import { commandTimeBase } from './time-base';

/** After a reset has cleared memory and restored the I-variables and the axis definitions. */
export function resetMotion(card: Card): void {
  Object.assign(card.motion, createMotion());
  for (const system of card.motion.systems) {
    commandTimeBase(card, system, 100);
    card.x[PRESENT_TIME_BASE + system.block] = card.i[SERVO_PERIOD];
    setAxisMode(card, system.number, 'feedrateAxes', ['X', 'Y', 'Z']);
    setAxisMode(card, system.number, 'incremental', ['R']);
  }
  for (const motor of card.motion.motors) joinDefinedSystem(card, motor);
}
