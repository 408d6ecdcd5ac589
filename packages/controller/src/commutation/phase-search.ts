import { atan2 } from '@pmac/maths';
import type { Card } from '../card';
import { logEvent } from '../events';
import { blockOffset, MOTOR_STATUS_2 } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { PHASING_ERROR } from '../memory/status-bits';
import { closeLoop, disableMotor, openLoop } from '../servo/loop';
import { COMMUTATION_CYCLES, POWER_UP_MODE, SEARCH_OUTPUT, SEARCH_TIME } from '../servo/registers';
import { sendPhaseCurrents, toSteps } from './phase-outputs';
import { phaseCycleLength, readPhase, setPhaseReference, takePhaseCounts } from './phase-position';

/** Ix80. */
const STEPPER_METHOD = 1 << 1;
/** Servo cycles in one unit of Ix74. */
const STEPPER_TIME_UNIT = 256;
// In commutation cycles.
const FIRST_LOCK = 1 / 6;
const LEAST_STEP = 1 / 16;
const SECOND_GUESS = 1 / 4;

/** The sign of the output in each step of the two-guess search. */
const GUESS_PUSHES = [1, -1, 0, 1, -1];
const PAUSE = 2;

/** Enables the motor and starts the search that Ix80 chooses. The loop closes when it succeeds. */
export function startPhaseSearch(card: Card, motor: number, watchLimits: boolean): void {
  openLoop(card, motor, 0);
  takePhaseCounts(card, motor);
  const state = card.hardware.motors[motor - 1];
  const stepper = (readIx(card, motor, POWER_UP_MODE) & STEPPER_METHOD) !== 0;
  const cycles = readIx(card, motor, SEARCH_TIME) * (stepper ? STEPPER_TIME_UNIT : 1);
  const { search } = state;
  state.phased = false;
  search.method = stepper ? 'stepper' : 'twoGuess';
  search.watchLimits = watchLimits;
  search.stepLength = search.stepLeft = cycles * card.options.phasesPerServoCycle;
  search.step = search.travel = 0;
}

/** One phase cycle of a search, in which the rotor has turned by `counts`. */
export function continuePhaseSearch(card: Card, motor: number, counts: number): void {
  const { search } = card.hardware.motors[motor - 1];
  search.travel += counts * readIx(card, motor, COMMUTATION_CYCLES);
  const stepEnded = search.stepLeft === 0;
  if (stepEnded) {
    search.step++;
    search.stepLeft = search.stepLength;
  }
  search.stepLeft--;
  if (search.method === 'stepper') lockLikeStepper(card, motor, stepEnded);
  else guessTwice(card, motor, stepEnded);
}

/** Kills the motor and says why. */
export function failPhaseSearch(
  card: Card,
  motor: number,
  cause: string,
  figures: { value?: number; limit?: number } = {},
): void {
  disableMotor(card, motor);
  card.y[MOTOR_STATUS_2 + blockOffset(motor)] |= PHASING_ERROR;
  logEvent(card, {
    kind: 'trip',
    motor,
    ...figures,
    message: `Motor ${motor} failed its phasing search and was killed: ${cause}.`,
  });
}

/** Pulls the rotor to 60 degrees and then to 0, where it must have come to rest. */
function lockLikeStepper(card: Card, motor: number, stepEnded: boolean): void {
  const { search } = card.hardware.motors[motor - 1];
  if (stepEnded && search.step === 1) search.travel = 0;
  if (search.step < 2) {
    const angle = toSteps(search.step === 0 ? FIRST_LOCK : 0);
    sendPhaseCurrents(card, motor, angle, 0, Math.abs(readIx(card, motor, SEARCH_OUTPUT)));
    return;
  }
  const value = (360 * Math.abs(search.travel)) / phaseCycleLength(card, motor);
  const limit = 360 * LEAST_STEP;
  if (value >= limit) finish(card, motor, 0);
  else {
    const cause = `the rotor moved ${value.toFixed(1)} electrical degrees between the two steps, and at least ${limit} are needed`;
    failPhaseSearch(card, motor, cause, { value, limit });
  }
}

/**
 * Tries two guesses a quarter of a cycle apart. Each pushes and then pulls for as long, which leaves the rotor nearly
 * at rest, a distance away that goes as the cosine of the guess's error. A pause between them measures any drift.
 */
function guessTwice(card: Card, motor: number, stepEnded: boolean): void {
  const { search } = card.hardware.motors[motor - 1];
  const length = phaseCycleLength(card, motor);
  const output = readIx(card, motor, SEARCH_OUTPUT);
  if (stepEnded && search.step === PAUSE) {
    search.firstTravel = search.travel;
    search.travel = 0;
  }
  // The second guess lasts two steps, in which the rotor would have drifted twice as far.
  if (stepEnded && search.step === PAUSE + 1) search.travel *= -2;
  if (search.step < GUESS_PUSHES.length) {
    const guess = readPhase(card, motor) / length + (search.step < PAUSE ? 0 : SECOND_GUESS);
    sendPhaseCurrents(card, motor, toSteps(guess), GUESS_PUSHES[search.step] * output, 0);
  } else if (search.firstTravel === 0 && search.travel === 0) {
    failPhaseSearch(card, motor, `neither guess moved the rotor with I${motor}73=${output}`);
  } else {
    const sign = output < 0 ? -1 : 1;
    const error = atan2(sign * search.travel, sign * search.firstTravel) / (2 * Math.PI);
    finish(card, motor, readPhase(card, motor) + error * length);
  }
}

function finish(card: Card, motor: number, phase: number): void {
  card.hardware.motors[motor - 1].search.method = 'none';
  setPhaseReference(card, motor, phase);
  sendPhaseCurrents(card, motor, 0, 0, 0);
  closeLoop(card, motor);
}

export function isAnyMotorSearching(card: Card): boolean {
  return card.hardware.motors.some(({ search }) => search.method !== 'none');
}
