import type { Client } from '../client';
import { TuningError } from './motor';
import { holdingOutput, setOutput } from './open-loop';
import { interruption, returnToStart } from './run-program';
import { type Noted, type Session, withMotor } from './session';

const TRIAL_MS = 200;
const WATCH_MS = 5;
/** Counts that show that an output moves the motor. */
const MOVED = 8;
const STILL_MS = 60;
const MOST_STILL_CHECKS = 50;
const FIRST_STRIDE = 4;

export interface DacCalibration {
  /** The value for Ix29: midway between the outputs that just move the motor each way. */
  readonly ix29: number;
  /** DAC bits between those two outputs: friction, or a deadband in the amplifier. */
  readonly deadband: number;
}

async function holdStill(session: Session): Promise<void> {
  await session.closeLoop();
  for (let checks = 0; checks < MOST_STILL_CHECKS; checks++) {
    const before = await session.position();
    await session.client.wait(STILL_MS);
    if (Math.abs((await session.position()) - before) < 1) return;
  }
  throw new TuningError(
    `Motor ${session.motor} does not hold still in closed loop. Tune it before calibrating its DAC.`,
  );
}

/** Which way an output moves the motor from rest: -1, 0 or 1. */
async function effectOf(session: Session, bits: number): Promise<number> {
  const from = await session.position();
  await setOutput(session, bits);
  let moved = 0;
  for (let ms = 0; ms < TRIAL_MS && Math.abs(moved) < MOVED; ms += WATCH_MS) {
    await session.client.wait(WATCH_MS);
    const stopped = interruption(session, await session.status());
    if (stopped !== undefined) throw new TuningError(stopped);
    moved = (await session.position()) - from;
  }
  await holdStill(session);
  return Math.abs(moved) < MOVED ? 0 : Math.sign(moved);
}

/** The least output that moves the motor one way: bracketed in doubling strides, and then halved. */
async function breakaway(session: Session, centre: number, direction: number): Promise<number> {
  const moves = async (bits: number): Promise<boolean> => (await effectOf(session, bits)) === direction;
  const movesAtCentre = await moves(centre);
  const outwards = movesAtCentre ? -direction : direction;
  let [near, far] = [centre, centre + outwards * FIRST_STRIDE];
  while ((await moves(far)) === movesAtCentre) {
    if (Math.abs(far) >= session.gains.ix69) {
      throw new TuningError(
        `No output moves motor ${session.motor} both ways. Try the open-loop test, which checks polarity.`,
      );
    }
    [near, far] = [far, 2 * far - centre];
  }
  while (Math.abs(far - near) > 1) {
    const middle = Math.round((near + far) / 2);
    if ((await moves(middle)) === movesAtCentre) near = middle;
    else far = middle;
  }
  return movesAtCentre ? near : far;
}

/** Finds the output at which the amplifier gives nothing. It changes no setting: the caller applies `ix29`. */
export function calibrateDac(client: Client, motor: number): Promise<DacCalibration & Noted> {
  return withMotor(client, motor, async (session) => {
    if (session.start.status.commutated) {
      throw new TuningError(
        `The card commutates motor ${motor}, so I${motor}29 is the bias of one phase and not of its torque.`,
      );
    }
    await session.requireRoom(MOVED, -MOVED);
    await holdStill(session);
    const centre = await holdingOutput(session);
    const [upper, lower] = [await breakaway(session, centre, 1), await breakaway(session, centre, -1)];
    await returnToStart(session);
    return { ix29: Math.round(session.gains.ix29 + (upper + lower) / 2), deadband: Math.max(0, upper - lower - 2) };
  });
}
