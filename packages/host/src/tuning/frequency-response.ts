import {
  chooseAmplitudes,
  chooseLines,
  cycleSeconds,
  type Drag,
  estimateDrag,
  estimatePlant,
  guessMobility,
  LEAST_COHERENCE,
  median,
  multisine,
  type Pass,
  type PlantEstimate,
  type PlantResponse,
  smoothMobility,
  stiffness,
  variableName,
} from '@pmac/tuning';
import type { Client } from '../client';
import { signed24 } from '../words';
import type { MotorTuning } from './gains';
import {
  ACTUAL,
  limitInTheWay,
  OUTPUT,
  servoAddress,
  SUBCOUNTS,
  TuningError,
  unitsPerCount,
  VELOCITY,
  WORD_PER_DAC_BIT,
} from './motor';
import { borrowPlayer, type Player } from './player';
import { prepareGather } from './record';
import { programWords, runLines } from './run-program';
import { type Noted, type Session, withMotor } from './session';
import { checkedValues, TRAVEL } from './test-spec';

/** In servo cycles: about 0.9 s, so that the lines start near 1 Hz. */
const PERIOD = 2048;
/** For the start to die away. A loop that rings is given the longer. */
const LEAD_IN = { short: 512, long: 512 + PERIOD };
const LOW_HERTZ = { stiff: 8, soft: 24 };
const SETTLED_COHERENCE = 0.95;
const LEAD_OUT = 32;
const LOOP_LINES = 8;
const REST_MS = 60;
const ADDRESS_MASK = 0xffff;
/** The rest of the travel is room for following error. */
export const DRIFT_SHARE = 0.75;
/** Of the output limit. */
export const INJECTION_SHARE = 0.4;
/** Of the drift's speed, so that the axis never turns back and its friction stays constant. */
const RIPPLE_SHARE = 0.8;
const SCOUT_PASSES = 2;
const PASSES = 4;

export interface Measured {
  readonly plant: PlantResponse;
  readonly drag: Drag;
}

export interface Excitation {
  readonly player: Player;
  /** Counts, with the sign of the side that has room. */
  readonly travel: number;
  /** The most to inject, in DAC bits. */
  readonly output: number;
}

export async function planExcitation(session: Session, travel: number, outputLimit: number): Promise<Excitation> {
  const { client, motor, scales } = session;
  const side = (await limitInTheWay(client, motor, scales, travel)) === undefined ? 1 : -1;
  await session.requireRoom(side * travel);
  return { player: await borrowPlayer(session), travel: side * travel, output: INJECTION_SHARE * outputLimit };
}

/** Plays one period, with its lead-in, while the command drifts by `drift` position units in each step. */
async function runPass(
  session: Session,
  player: Player,
  signal: Float64Array,
  drift: number,
  leadIn: number,
): Promise<Pass> {
  const { motor, scales, master, gains, loan } = session;
  // On a commutated motor Ix29 biases one phase only. Ix68 is added at the same point, with the sign of the drift.
  const { commutated } = session.start.status;
  const [name, sign] = commutated ? (['ix68', Math.sign(drift)] as const) : (['ix29', 1] as const);
  const variable = variableName(motor, name);
  const lead = leadIn / player.hold;
  const injected = Array.from({ length: (leadIn + PERIOD + LEAD_OUT) / player.hold }, (_, k) =>
    Math.round(signal[k % signal.length]),
  );
  const durationMs = 1000 * injected.length * player.hold * cycleSeconds(scales);
  const sources = [
    { type: 'Y', address: servoAddress(motor, ACTUAL) },
    { type: 'X', address: servoAddress(motor, VELOCITY) },
    { type: 'X', address: servoAddress(motor, OUTPUT) },
    { type: 'Y', address: player.entry.address },
  ] as const;
  const reserve = injected.length + programWords(LOOP_LINES);
  const gatherer = await prepareGather(session, { sources, durationMs, reserve, period: 1 });
  const table = injected.map((bits) => gains[name] + sign * bits);
  const statements = `${variable}=${player.entry.name} ${master.name}=${master.name}+(${drift})`;
  const loop = await player.load(table, gatherer.address, statements);
  await loan.lendVariable(variable);
  const stopped = await runLines(session, [...loop, `${variable}=${gains[name]}`, `DWELL${REST_MS}`], durationMs);
  const [position, velocity, output, pointer] = await gatherer.collect();
  await session.useGains({ [name]: gains[name] });
  if (stopped !== undefined) throw new TuningError(stopped);

  const steps = pointer.map((word) => (word & ADDRESS_MASK) - (gatherer.address - table.length));
  const first = steps.indexOf(lead);
  if (first < 0 || steps[first + PERIOD] !== lead + signal.length) {
    throw new TuningError('The card had too little time to spare to play the multisine evenly. Disable its PLC 0.');
  }
  const column = (read: (k: number) => number): Float64Array =>
    new Float64Array(PERIOD + 1).map((_, k) => read(first + k));
  return {
    injected: column((k) => injected[steps[k]]),
    output: column((k) => output[k] / WORD_PER_DAC_BIT + (commutated ? 0 : injected[steps[k]])),
    movement: column((k) => signed24(position[k] - position[k - 1]) / unitsPerCount(scales)),
    velocity: column((k) => velocity[k] / (SUBCOUNTS * scales.ix09)),
  };
}

/**
 * Injects a multisine into the closed loop while the axis drifts out and back. The drift keeps dry friction constant,
 * and lets the card's 1/T interpolation resolve parts of a count. A gentle first round tells how hard each line may push.
 */
export async function measurePlant(session: Session, { player, travel, output }: Excitation): Promise<Measured> {
  const { scales, motor } = session;
  if (!(Math.abs(stiffness(session.gains, scales)) > 0)) {
    throw new TuningError(
      `The response is measured in closed loop, so I${motor}30 must not be 0. Auto-tune needs no gains.`,
    );
  }
  const seconds = cycleSeconds(scales);
  const lines = chooseLines(PERIOD / Math.max(player.hold, scales.ix60 + 1));
  const frequencies = lines.map((line) => line / (PERIOD * seconds));
  const clarity = ({ coherence }: PlantResponse): number => median(coherence.slice(0, lines.length / 3));

  async function round(mobility: readonly number[], count: number, leadIn: number): Promise<Pass[]> {
    const countsPerCycle = (DRIFT_SHARE * travel) / (leadIn + PERIOD + LEAD_OUT);
    const drift = Math.trunc(countsPerCycle * unitsPerCount(scales) * player.hold);
    const velocity = (RIPPLE_SHARE * Math.abs(countsPerCycle)) / seconds;
    const lowHertz = leadIn === LEAD_IN.long ? LOW_HERTZ.soft : LOW_HERTZ.stiff;
    const amplitudes = chooseAmplitudes(frequencies, mobility, { velocity, output, lowHertz });
    const passes: Pass[] = [];
    for (let pass = 0; pass < count; pass++) {
      const signal = multisine(PERIOD / player.hold, lines, amplitudes, count + pass);
      passes.push(await runPass(session, player, signal, pass % 2 === 0 ? drift : -drift, leadIn));
    }
    return passes;
  }

  // The integrator holds its value while the command moves, and so adds no slow tail.
  await session.useGains({ ix34: 1 });
  // A drift that comes in stairs would make acceleration feedforward hammer the output.
  if (player.hold > 1) await session.useGains({ ix35: 0 });
  await session.closeLoop();
  const guess = guessMobility(frequencies, session.gains, scales);
  const scout = async (mobility: readonly number[], leadIn: number): Promise<PlantEstimate> =>
    estimatePlant(await round(mobility, SCOUT_PASSES, leadIn), lines, seconds);
  let scouted = await scout(guess, LEAD_IN.short);
  if (!(median(scouted.mobility) > 0)) throw new TuningError(`Motor ${motor} did not move. Try the open-loop test.`);
  const isSoft = clarity(scouted.response) < SETTLED_COHERENCE;
  const leadIn = isSoft ? LEAD_IN.long : LEAD_IN.short;
  // Soft gains make the guess so timid that its high lines are lost in the noise, so it is refined twice.
  if (isSoft) scouted = await scout(smoothMobility(await scout(guess, leadIn)), leadIn);
  const passes = await round(smoothMobility(scouted), PASSES * (isSoft ? 3 : player.hold > 1 ? 2 : 1), leadIn);
  const plant = estimatePlant(passes, lines, seconds).response;
  if (clarity(plant) < LEAST_COHERENCE) {
    throw new TuningError(
      `Motor ${motor} did not answer the multisine clearly. Its loop may be oscillating, or it may need more travel or output.`,
    );
  }
  return { plant, drag: estimateDrag(passes, seconds) };
}

export interface FrequencyResponse extends Measured, MotorTuning {
  readonly motor: number;
}

/** Measures the plant inside the present loop, within `travel` counts of where the motor is. */
export async function measureResponse(
  client: Client,
  motor: number,
  limits: { travel?: number } = {},
): Promise<FrequencyResponse & Noted> {
  const { travel } = checkedValues({ travel: TRAVEL }, limits);
  return withMotor(client, motor, async (session) => {
    const { gains, scales } = session.start;
    return {
      motor,
      gains,
      scales,
      ...(await measurePlant(session, await planExcitation(session, travel, gains.ix69))),
    };
  });
}
