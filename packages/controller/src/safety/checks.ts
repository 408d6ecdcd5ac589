import type { Card } from '../card';
import { takeUpBacklash } from '../feedback/backlash';
import {
  blockOffset,
  FOLLOWING_ERROR,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  MOTORS,
  POSITION_SETUP,
  servoOffset,
  SYSTEM_STATUS_2,
  SYSTEMS,
} from '../memory/addresses';
import {
  ACTIVATED,
  AMPLIFIER_ENABLED,
  AMPLIFIER_FAULT,
  ASSIGNED,
  DESIRED_VELOCITY_ZERO,
  DWELLING,
  FATAL_FOLLOWING_ERROR,
  HOME_SEARCH,
  IN_POSITION,
  MOVE_TIMER_ACTIVE,
  NEGATIVE_LIMIT,
  OPEN_LOOP,
  POSITIVE_LIMIT,
  SYSTEM_IN_POSITION,
  WARNING_FOLLOWING_ERROR,
} from '../memory/status-bits';
import { readD } from '../memory/words';
import { enableLineWanted, followEnableState } from '../servo/output-stage';
import {
  ADDRESS_MASK,
  BACKLASH_SIZE,
  FATAL_ERROR_LIMIT,
  FLAG_ADDRESS,
  IN_POSITION_BAND,
  INTEGRATED_CURRENT_LIMIT,
  NEGATIVE_SOFT_LIMIT,
  POSITIVE_SOFT_LIMIT,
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
import { checkLimits, hardwareLimits } from './limits';

/** I7. */
const IN_POSITION_SCANS = 7;
const MOST_SCANS = 256;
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
    if ((card.x[MOTOR_STATUS_1 + servoOffset(motor)] & ACTIVATED) !== 0) checkMotor(card, motor, cycles, scans);
  }
  summariseSystems(card);
  checkChecksums(card);
}

/** Runs for every motor in every cycle, so it calls out only for what is in use or has gone wrong. */
function checkMotor(card: Card, motor: number, cycles: number, scans: number): void {
  const { x, y, i } = card;
  const state = card.hardware.motors[motor - 1];
  const servo = servoOffset(motor);
  const block = blockOffset(motor);
  const ix = 100 * motor;
  const mode = i[ix + FLAG_ADDRESS] | 0;
  const flags = x[mode & ADDRESS_MASK];

  if (i[ix + INTEGRATED_CURRENT_LIMIT] !== 0) checkHeating(card, motor, cycles);
  const enabled = (y[MOTOR_STATUS_2 + block] & AMPLIFIER_ENABLED) !== 0;
  if (enableLineWanted(mode, enabled) !== state.enableDriven) followEnableState(card, motor);
  if (!enabled) return;
  if (hasAmplifierFault(mode, flags)) return tripOnAmplifierFault(card, motor);
  const limitBits = hardwareLimits(mode, flags) | (x[MOTOR_STATUS_1 + servo] & (POSITIVE_LIMIT | NEGATIVE_LIMIT));
  if (limitBits !== 0 || i[ix + POSITIVE_SOFT_LIMIT] !== 0 || i[ix + NEGATIVE_SOFT_LIMIT] !== 0)
    checkLimits(card, motor);
  const status = x[MOTOR_STATUS_1 + servo];
  if ((status & OPEN_LOOP) !== 0) return;
  if (i[ix + BACKLASH_SIZE] !== 0 || state.backlash !== 0 || card.buffers.blcomp[motor - 1] !== null) {
    takeUpBacklash(card, motor, scans);
  }

  // In 1/16 count, as the limits are.
  const error = Math.abs(readD(card, FOLLOWING_ERROR + block)) / (2 * y[POSITION_SETUP + servo] || 2);
  if (error > i[ix + FATAL_ERROR_LIMIT] && i[ix + FATAL_ERROR_LIMIT] !== 0) return tripOnFollowingError(card, motor);
  if (state.integratorFull) return tripOnIntegratedError(card, motor);
  const warning = error > i[ix + WARNING_ERROR_LIMIT] && i[ix + WARNING_ERROR_LIMIT] !== 0;
  const settled = (status & MOTION_BITS) === DESIRED_VELOCITY_ZERO && error < i[ix + IN_POSITION_BAND];
  state.scansInPosition = settled ? Math.min(state.scansInPosition + scans, MOST_SCANS) : 0;
  y[MOTOR_STATUS_2 + block] =
    (y[MOTOR_STATUS_2 + block] & ~(IN_POSITION | WARNING_FOLLOWING_ERROR)) |
    (state.scansInPosition > i[IN_POSITION_SCANS] ? IN_POSITION : 0) |
    (warning ? WARNING_FOLLOWING_ERROR : 0);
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
