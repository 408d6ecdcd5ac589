import type { Card } from '../card';
import { hasBacklash, takeUpBacklash } from '../feedback/backlash';
import {
  blockOffset,
  FOLLOWING_ERROR,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  MOTORS,
  servoOffset,
  SYSTEM_STATUS_2,
  SYSTEMS,
} from '../memory/addresses';
import {
  ACTIVATED,
  AMPLIFIER_FAULT,
  ASSIGNED,
  DESIRED_VELOCITY_ZERO,
  DWELLING,
  FATAL_FOLLOWING_ERROR,
  HOME_SEARCH,
  IN_POSITION,
  MOVE_TIMER_ACTIVE,
  OPEN_LOOP,
  SYSTEM_IN_POSITION,
  WARNING_FOLLOWING_ERROR,
} from '../memory/status-bits';
import { readD } from '../memory/words';
import { isEnabled, isLoopClosed } from '../servo/loop';
import { followEnableState } from '../servo/output-stage';
import {
  FATAL_ERROR_LIMIT,
  IN_POSITION_BAND,
  INTEGRATED_CURRENT_LIMIT,
  motorSetting,
  unitsPerSixteenth,
  WARNING_ERROR_LIMIT,
} from '../servo/registers';
import { checkChecksums, noteProgramEdits } from './checksums';
import {
  checkHeating,
  hasAmplifierFault,
  tripOnAmplifierFault,
  tripOnFollowingError,
  tripOnIntegratedError,
} from './faults';
import { checkLimits } from './limits';

/** I7. */
const IN_POSITION_SCANS = 7;
const MOTION_BITS = OPEN_LOOP | DESIRED_VELOCITY_ZERO | MOVE_TIMER_ACTIVE | DWELLING | HOME_SEARCH;

/** A coordinate system's four summary bits are in the same order as these, from `SYSTEM_IN_POSITION` up. */
const SUMMARISED = IN_POSITION | WARNING_FOLLOWING_ERROR | FATAL_FOLLOWING_ERROR | AMPLIFIER_FAULT;
const SYSTEM_NUMBER_SHIFT = 20;

/** The background checks. Feedback changes only once a servo cycle, so further scans in a cycle are just counted. */
export function checkSafety(card: Card): void {
  const { hardware } = card;
  const scans = ++hardware.uncheckedScans;
  noteProgramEdits(card);
  const cycles = card.cycle - hardware.checkedCycle;
  if (cycles === 0) return;
  hardware.checkedCycle = card.cycle;
  hardware.uncheckedScans = 0;

  for (let motor = 1; motor <= MOTORS; motor++) {
    if ((card.x[MOTOR_STATUS_1 + servoOffset(motor)] & ACTIVATED) === 0) continue;
    followEnableState(card, motor);
    if (motorSetting(card, motor, INTEGRATED_CURRENT_LIMIT) !== 0) checkHeating(card, motor, cycles);
    if (!isEnabled(card, motor)) continue;
    if (hasAmplifierFault(card, motor)) {
      tripOnAmplifierFault(card, motor);
      continue;
    }
    checkLimits(card, motor);
    if (!isLoopClosed(card, motor)) continue;
    if (hasBacklash(card, motor)) takeUpBacklash(card, motor, scans);
    checkFollowingError(card, motor, scans);
  }
  summariseSystems(card);
  checkChecksums(card);
}

function checkFollowingError(card: Card, motor: number, scans: number): void {
  const state = card.hardware.motors[motor - 1];
  const block = blockOffset(motor);
  const error = Math.abs(readD(card, FOLLOWING_ERROR + block));
  const sixteenth = unitsPerSixteenth(card, motor);
  const fatal = motorSetting(card, motor, FATAL_ERROR_LIMIT);
  if (fatal !== 0 && error > fatal * sixteenth) tripOnFollowingError(card, motor);
  else if (state.integratorFull) tripOnIntegratedError(card, motor);
  else {
    const warning = motorSetting(card, motor, WARNING_ERROR_LIMIT);
    const atRest = (card.x[MOTOR_STATUS_1 + servoOffset(motor)] & MOTION_BITS) === DESIRED_VELOCITY_ZERO;
    const settled = atRest && error < motorSetting(card, motor, IN_POSITION_BAND) * sixteenth;
    const needed = (card.i[IN_POSITION_SCANS] | 0) + 1;
    state.scansInPosition = settled ? Math.min(state.scansInPosition + scans, needed) : 0;
    card.y[MOTOR_STATUS_2 + block] =
      (card.y[MOTOR_STATUS_2 + block] & ~(IN_POSITION | WARNING_FOLLOWING_ERROR)) |
      (state.scansInPosition === needed ? IN_POSITION : 0) |
      (warning !== 0 && error > warning * sixteenth ? WARNING_FOLLOWING_ERROR : 0);
  }
}

/** A system shows a fault or warning if any of its motors does, and is in position if it has motors and all are. */
export function summariseSystems(card: Card): void {
  const { y } = card;
  // Four bits for each system. In-position is gathered inverted, so that all four combine by OR.
  let summaries = 0;
  let occupied = 0;
  for (let motor = 1; motor <= MOTORS; motor++) {
    const status = y[MOTOR_STATUS_2 + blockOffset(motor)];
    if ((status & ASSIGNED) === 0) continue;
    const shift = 4 * ((status >> SYSTEM_NUMBER_SHIFT) & 7);
    summaries |= ((status ^ IN_POSITION) & SUMMARISED) << shift;
    occupied |= IN_POSITION << shift;
  }
  summaries ^= occupied;
  for (let system = 1; system <= SYSTEMS; system++, summaries >>= 4) {
    const address = SYSTEM_STATUS_2 + blockOffset(system);
    y[address] = (y[address] & ~(SUMMARISED * SYSTEM_IN_POSITION)) | ((summaries & SUMMARISED) * SYSTEM_IN_POSITION);
  }
}
