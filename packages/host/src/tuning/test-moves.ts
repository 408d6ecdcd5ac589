import {
  cycleSeconds,
  parabolicMove,
  peak,
  profileMove,
  type Recording,
  type Segment,
  type Sweep,
  sweepPositions,
  updateSeconds,
} from '@pmac/tuning';
import { keepPointer, readPointer } from './borrow-system';
import { SIXTEENTHS, TuningError, unitsPerCount } from './motor';
import { borrowPlayer } from './player';
import { prepareGather, recordingSources, toRecording } from './record';
import { constant, programWords, runLines, segmentLines, superviseProgram } from './run-program';
import type { Session } from './session';
import type { FullSpec, TestValues } from './test-spec';

/** At rest before a move, after it, and between out and back. */
const LEAD_MS = 10;
const PAUSE_MS = 60;
const LONGEST_MS = 600_000;
const LARGEST_WORD = 2 ** 23 - 1;
const FEWEST_STEPS_PER_CYCLE = 4;

export interface Recorded {
  readonly recording: Recording;
  /** Why the test ended early, if it did. The recording goes as far as that. */
  readonly stopped?: string;
}

async function recordLines(session: Session, lines: readonly string[], durationMs: number): Promise<Recorded> {
  const all = [`DWELL${LEAD_MS}`, ...lines];
  const plan = { sources: recordingSources(session.motor), durationMs, reserve: programWords(all.length) };
  const gatherer = await prepareGather(session, plan);
  const stopped = await runLines(session, all, LEAD_MS + durationMs);
  return { recording: toRecording(session, gatherer.periodMs, await gatherer.collect()), stopped };
}

/** Feedforward would turn the jump into one cycle at the output limit, so it is off meanwhile. */
export async function recordStep(session: Session, { size, timeMs }: TestValues<'step'>): Promise<Recorded> {
  const { motor, gains, master, scales } = session;
  const fatal = gains.ix11 / SIXTEENTHS;
  if (fatal > 0 && Math.abs(size) >= fatal) {
    throw new TuningError(
      `A step of ${size} counts would trip the fatal following error of ${fatal} counts (I${motor}11).`,
    );
  }
  await session.requireRoom(size);
  await session.useGains({ ix32: 0, ix35: 0, ix68: 0 });
  await session.closeLoop();
  const jump = (counts: number): string[] => [
    `${master.name}=${master.name}+(${constant(counts * unitsPerCount(scales))})`,
    `DWELL${timeMs}`,
  ];
  return recordLines(session, [...jump(size), ...jump(-size)], 2 * timeMs);
}

async function recordMoves(
  session: Session,
  move: (counts: number) => Segment[],
  distance: number,
  repeats: number,
): Promise<Recorded> {
  const legs = [distance, -distance].map(move);
  const durationMs = repeats * legs.flat().reduce((sum, { ms }) => sum + ms, 2 * PAUSE_MS);
  if (durationMs > LONGEST_MS) {
    throw new TuningError(
      `The test would take ${(durationMs / 1000).toFixed(0)} s, and the most is ${LONGEST_MS / 1000} s.`,
    );
  }
  await session.requireRoom(distance);
  await session.closeLoop();
  const once = legs.flatMap((segments) => [...segmentLines(segments), `DWELL${PAUSE_MS}`]);
  return recordLines(session, Array.from({ length: repeats }, () => once).flat(), durationMs);
}

/** PVT segments are too coarse for a fast sine, so the program plays a table of movements. */
async function recordSweep(session: Session, sweep: Sweep): Promise<Recorded> {
  const { scales, master, motor } = session;
  await session.requireRoom(sweep.amplitude, -sweep.amplitude);
  const player = await borrowPlayer(session);
  const stepSeconds = player.hold * cycleSeconds(scales);
  const highest = 1 / (FEWEST_STEPS_PER_CYCLE * Math.max(stepSeconds, updateSeconds(scales)));
  if (Math.max(sweep.fromHertz, sweep.toHertz) > highest) {
    throw new TuningError(`This card can command a sine of up to ${Math.floor(highest)} Hz.`);
  }
  const steps = Math.ceil(sweep.seconds / stepSeconds);
  const durationMs = LEAD_MS + 1000 * steps * stepSeconds + PAUSE_MS;
  const plan = {
    sources: recordingSources(motor),
    durationMs,
    reserve: steps + programWords(FEWEST_STEPS_PER_CYCLE * 2),
  };
  const gatherer = await prepareGather(session, plan);
  const positions = sweepPositions(sweep, stepSeconds).map((counts) => Math.round(counts * unitsPerCount(scales)));
  const table = [...positions.slice(1).map((position, k) => position - positions[k])];
  if (peak(table) > LARGEST_WORD) throw new TuningError('The sine is too fast. Lower its amplitude or its frequency.');
  await session.closeLoop();
  const loop = await player.load(table, gatherer.address, `${master.name}=${master.name}+${player.entry.name}`);
  const stopped = await runLines(session, [`DWELL${LEAD_MS}`, ...loop, `DWELL${PAUSE_MS}`], durationMs);
  return { recording: toRecording(session, gatherer.periodMs, await gatherer.collect()), stopped };
}

/** A program that is still running when the time is up is aborted. */
async function recordProgram(session: Session, { program, timeMs }: TestValues<'program'>): Promise<Recorded> {
  const { client, motor, loan } = session;
  const { system } = session.start.status;
  if (system === 0) throw new TuningError(`Motor ${motor} is in no coordinate system, so no program can move it.`);
  const pointer = await readPointer(client, system);
  await client.ask(`&${system}B${program}`);
  if (pointer) keepPointer(loan, pointer);
  await session.closeLoop();
  const gatherer = await prepareGather(session, { sources: recordingSources(motor), durationMs: timeMs + PAUSE_MS });
  const { stopped } = await superviseProgram(session, system, 'GATHER R', timeMs);
  await client.wait(PAUSE_MS);
  return { recording: toRecording(session, gatherer.periodMs, await gatherer.collect()), stopped };
}

export function recordMove(session: Session, spec: Exclude<FullSpec, { kind: 'openLoop' }>): Promise<Recorded> {
  switch (spec.kind) {
    case 'step':
      return recordStep(session, spec);
    case 'program':
      return recordProgram(session, spec);
    case 'sine': {
      const { amplitude, hertz, cycles } = spec;
      return recordSweep(session, {
        amplitude,
        fromHertz: hertz,
        toHertz: hertz,
        seconds: cycles / hertz,
        logarithmic: false,
      });
    }
    case 'sweep':
      return recordSweep(session, { ...spec, seconds: spec.timeMs / 1000, logarithmic: spec.logarithmic === 1 });
    case 'parabolic':
      return recordMoves(session, (counts) => parabolicMove(counts, spec.timeMs), spec.distance, spec.repeats);
    default: {
      const acceleration = spec.kind === 'ramp' ? Infinity : spec.acceleration;
      const share = spec.kind === 'sCurve' ? spec.sCurvePercent / 100 : 0;
      return recordMoves(
        session,
        (counts) => profileMove(counts, spec.velocity, acceleration, share),
        spec.distance,
        spec.repeats,
      );
    }
  }
}
