import { clamp, cycleSeconds, mean, type Polarity, polarityOf, type Pulses, updateSeconds } from '@pmac/tuning';
import { OUTPUT, servoAddress, SUBCOUNTS, TuningError, VELOCITY, WORD_PER_DAC_BIT } from './motor';
import { prepareGather, recordingSources, toRecording } from './record';
import { constant, interruption, returnToStart } from './run-program';
import type { Session } from './session';
import type { Recorded } from './test-moves';
import type { TestValues } from './test-spec';

/** Between looks at the travel. */
const WATCH_MS = 4;
const HOLDING_MS = 100;
/** A wait is rounded to whole cycles. This much less makes sure that it is not rounded up. */
const SHORT_OF_A_CYCLE = 0.25;
/** Out, back through the start and out again leaves a free load at rest where it began. */
const PATTERN = [1, -1, -1, 1];

export interface PulsePlan {
  /** DAC bits. */
  readonly centre: number;
  readonly amplitude: number;
  readonly widthMs: number;
  readonly repeats: number;
  /** Counts, either way from where the test began. */
  readonly travel: number;
}

/** An `O` command also tells the card that a commutated motor is phased, which must not be claimed for one that is not. */
export function requireOpenLoopAllowed(session: Session): void {
  const { motor, gains, start } = session;
  if (gains.ix69 === 0) throw new TuningError(`I${motor}69 is 0, which allows no output.`);
  if (start.status.commutated && !start.status.enabled) {
    throw new TuningError(`The card commutates motor ${motor}. Phase it first with #${motor}$.`);
  }
}

export async function setOutput({ client, motor, gains }: Session, bits: number): Promise<void> {
  await client.ask(`#${motor}O${constant(clamp((100 * bits) / gains.ix69, -100, 100))}`);
}

/** What a closed loop puts out to hold the motor still, against gravity or an offset. */
export async function holdingOutput(session: Session): Promise<number> {
  if (!(await session.status()).loopClosed) return 0;
  const sources = [{ type: 'X', address: servoAddress(session.motor, OUTPUT) }] as const;
  const gatherer = await prepareGather(session, { sources, durationMs: HOLDING_MS });
  await session.client.ask('GATHER');
  await session.client.wait(HOLDING_MS);
  return Math.round(mean((await gatherer.collect())[0]) / WORD_PER_DAC_BIT);
}

async function pulse(session: Session, bits: number, cycles: number, travel: number): Promise<string | undefined> {
  const cycleMs = 1000 * cycleSeconds(session.scales);
  const stride = Math.ceil(WATCH_MS / cycleMs);
  await setOutput(session, bits);
  for (let left = cycles; left > 0; left -= stride) {
    await session.client.wait((Math.min(left, stride) - SHORT_OF_A_CYCLE) * cycleMs);
    const status = await session.status();
    const stopped = interruption(session, status);
    if (stopped !== undefined) return stopped;
    if (status.loopClosed) return `The loop of motor ${session.motor} was closed by a limit or a command.`;
    if (Math.abs(await session.position()) > travel)
      return `Motor ${session.motor} used up its travel of ${travel} counts.`;
  }
  return undefined;
}

/** The output is gathered with the position, so the result does not depend on when the commands arrive. */
export async function recordPulses(session: Session, plan: PulsePlan): Promise<Recorded & { pulses: Pulses }> {
  const { client, motor, scales } = session;
  const update = scales.ix60 + 1;
  const cycles = update * Math.ceil(plan.widthMs / (1000 * updateSeconds(scales)));
  const levels = [0, ...Array.from({ length: plan.repeats }, () => PATTERN).flat(), 0];
  const widthMs = 1000 * cycles * cycleSeconds(scales);
  const sources = [...recordingSources(motor), { type: 'X', address: servoAddress(motor, VELOCITY) } as const];
  const gatherer = await prepareGather(session, { sources, durationMs: levels.length * widthMs });
  await client.ask('GATHER');
  let stopped: string | undefined;
  for (const level of levels)
    stopped ??= await pulse(session, plan.centre + level * plan.amplitude, cycles, plan.travel);
  const { enabled, loopClosed } = await session.status();
  if (enabled && !loopClosed) await setOutput(session, plan.centre);

  const columns = await gatherer.collect();
  const recording = toRecording(session, gatherer.periodMs, columns);
  const pulses = {
    // An O command comes between two samples, so the later one is the first to show it.
    output: recording.output.map((bits, k) => recording.output[k + 1] ?? bits),
    position: recording.actual,
    velocity: columns[3].map((word) => word / (SUBCOUNTS * scales.ix09)),
    width: Math.round(widthMs / gatherer.periodMs),
  };
  return { recording, stopped, pulses };
}

export function polarityVerdict(motor: number, polarity: Polarity): string {
  if (polarity === 'right') return 'The polarity is right: a positive output makes the counts rise.';
  if (polarity === 'reversed') {
    return (
      `The polarity is reversed: a positive output makes the counts fall, so a closed loop would run away. Swap the ` +
      `decode of the encoder that I${motor}03 reads (3 for 7 in I900, I905 and so on), or swap the motor leads.`
    );
  }
  return 'The motor hardly moved, so its polarity is unknown. Raise the output, or check the amplifier, the brake and the encoder.';
}

export async function recordOpenLoop(
  session: Session,
  spec: TestValues<'openLoop'>,
): Promise<Recorded & { polarity: Polarity }> {
  requireOpenLoopAllowed(session);
  await session.requireRoom(1, -1);
  const centre = await holdingOutput(session);
  const amplitude = Math.round((spec.percent * session.gains.ix69) / 100);
  const { recording, stopped, pulses } = await recordPulses(session, {
    ...spec,
    centre,
    amplitude,
    widthMs: spec.timeMs,
  });
  const polarity = polarityOf(pulses);
  if (session.start.status.loopClosed && polarity === 'reversed') {
    await session.client.ask(`#${session.motor}K`);
    session.loan.notes.push(`Motor ${session.motor} has been left killed, so that it does not run away.`);
  } else if (session.start.status.loopClosed && stopped === undefined) await returnToStart(session);
  return { recording, stopped, polarity };
}
