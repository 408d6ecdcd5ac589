import type { Card } from '../card';
import { HALL_SENSORS } from '../commutation/absolute-phase';
import { reportNotEmulated } from '../events';
import { reportMissingSensor } from '../feedback/absolute';
import { ABSOLUTE_ADDRESS, ABSOLUTE_PHASE_ADDRESS, FLAG_ADDRESS, FLAGS_OVER_MACRO, USER_ALGORITHM } from './registers';

const FIRST_EXTENDED_GAIN = 40;
const LAST_EXTENDED_GAIN = 56;

/** Says so if a motor's I-variable now asks for something that the emulator lacks. */
export function reportMissingFeature(card: Card, variable: number, value: number): void {
  if (value === 0) return;
  if (variable >= FIRST_EXTENDED_GAIN && variable <= LAST_EXTENDED_GAIN) reportNotEmulated(card, 'extendedServo');
  else if (variable === USER_ALGORITHM) reportNotEmulated(card, 'userServo');
  else if (variable === FLAG_ADDRESS && (value & FLAGS_OVER_MACRO) !== 0) reportNotEmulated(card, 'macro');
  else if (variable === ABSOLUTE_ADDRESS || (variable === ABSOLUTE_PHASE_ADDRESS && (value & HALL_SENSORS) === 0)) {
    reportMissingSensor(card, value);
  }
}
