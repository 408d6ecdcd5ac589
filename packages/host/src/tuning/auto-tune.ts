import {
  clamp,
  type Design,
  designGains,
  figure,
  fillIn,
  fitPulses,
  type Gains,
  LARGEST_GAIN,
  loopResponse,
  type Margins,
  marginsOf,
  NO_FILTER,
  peak,
  placePoles,
  polarityOf,
  type Pulses,
  type RoughModel,
  stepOscillates,
  stiffness,
  updateSeconds,
} from '@pmac/tuning';
import type { Client } from '../client';
import { readValues } from '../queries';
import {
  DRIFT_SHARE,
  type Excitation,
  type FrequencyResponse,
  INJECTION_SHARE,
  type Measured,
  measurePlant,
  planExcitation,
} from './frequency-response';
import { SIXTEENTHS, TuningError } from './motor';
import { holdingOutput, polarityVerdict, recordPulses, requireOpenLoopAllowed } from './open-loop';
import { returnToStart } from './run-program';
import type { TestRun } from './run-test';
import { type Noted, type Session, withMotor } from './session';
import { recordStep } from './test-moves';
import { AUTO_TUNE_PARAMETERS, checkedValues } from './test-spec';

const FIRST_AMPLITUDE = 16;
const FIRST_WIDTH_MS = 8;
const FEWEST_UPDATES = 12;
const LONGEST_WIDTH_MS = 400;
/** Pulses this long see a load that resonates at 50 Hz or more as rigid. */
const GOOD_WIDTH_MS = 40;
/** Just past the friction, a little more output gives much more movement. */
const GROWTH = { coarse: 1.4, fine: 1.15, width: 1.3 };
const STIRRING_COUNTS = 6;
/** The pulses grow until the motor moves this share of the travel, or this many counts. */
const PULSE_SHARE = 0.1;
const PULSE_COUNTS = 2000;
/** Tried in turn for the first closed loop. Few resonances upset one as soft as the first. */
const FIRST_BANDWIDTHS = [8, 4, 2];
const FIRST_DAMPING = 0.7;
/** Of Ix25: a fault kills this motor alone. */
const KILL_MOTOR_ONLY = 1 << 22;
const STEP = { counts: 200, overFriction: 30, outputShare: 0.5, travelShare: 0.12, cycles: 6, leastMs: 300 };

export type AutoTuneRequest = Partial<Record<keyof typeof AUTO_TUNE_PARAMETERS, number>>;
type Request = Required<AutoTuneRequest>;

/** `gains` are those that the motor had, and still has. The proposal is `design.gains`. */
export interface AutoTuneResult extends FrequencyResponse {
  readonly request: Request;
  readonly design: Design;
  readonly marginsBefore: Margins;
  /** The same step with the old gains, unless they are unstable, and with the proposed ones. */
  readonly before?: TestRun;
  readonly after: TestRun;
  /** Why the step with the proposed gains does not bear them out, if it does not. */
  readonly doubt?: string;
}

/** Open-loop pulses, stronger and longer until the motor moves well. They need no gains. */
async function identifyRoughly(session: Session, travel: number): Promise<RoughModel> {
  const { motor, scales, gains } = session;
  const centre = await holdingOutput(session);
  const most = Math.max(1, gains.ix69 - Math.abs(centre));
  const enough = Math.min(PULSE_COUNTS, PULSE_SHARE * travel);
  const runs: Pulses[] = [];
  let amplitude = Math.min(FIRST_AMPLITUDE, most);
  let widthMs = Math.max(FIRST_WIDTH_MS, 1000 * FEWEST_UPDATES * updateSeconds(scales));
  for (;;) {
    const { pulses, stopped } = await recordPulses(session, { centre, amplitude, widthMs, repeats: 1, travel });
    if (stopped !== undefined) throw new TuningError(`${stopped} That was during the open-loop pulses of auto-tune.`);
    runs.push(pulses);
    const moved = peak(pulses.position);
    if (moved >= enough || widthMs >= LONGEST_WIDTH_MS) {
      const polarity = polarityOf(pulses);
      if (polarity === 'right') return fitPulses(runs, updateSeconds(scales));
      if (polarity === 'reversed') await session.client.ask(`#${motor}K`);
      throw new TuningError(polarityVerdict(motor, polarity));
    }
    const isStirring = moved >= STIRRING_COUNTS;
    if (amplitude === most || (isStirring && widthMs < GOOD_WIDTH_MS)) widthMs *= GROWTH.width;
    else amplitude = Math.min(most, Math.ceil(amplitude * (isStirring ? GROWTH.fine : GROWTH.coarse)));
  }
}

/** Gains for a measurement: with no integrator, the steady load is carried by Ix29. */
function forMeasuring({ start }: Session, gains: Gains, bias: number): Gains {
  return { ...gains, ix33: 0, ix29: start.gains.ix29 + (start.status.commutated ? 0 : Math.round(bias)) };
}

async function measureSoftly(session: Session, model: RoughModel, excitation: Excitation): Promise<Measured> {
  const { motor, scales } = session;
  const base = { ...session.gains, ...NO_FILTER, ix68: Math.round(clamp(model.friction, 0, excitation.output)) };
  let failure = new TuningError(`Motor ${motor} answered the pulses like neither a torque nor a velocity amplifier.`);
  for (const bandwidthHertz of FIRST_BANDWIDTHS) {
    const gains = placePoles(model, { bandwidthHertz, damping: FIRST_DAMPING, integralShare: 0 }, base, scales);
    if (!gains) continue;
    try {
      await session.useGains(forMeasuring(session, gains, model.bias));
      await returnToStart(session);
      return await measurePlant(session, excitation);
    } catch (error) {
      // Only what our own guess at the gains may have caused is worth another try.
      const { enabled, fault } = await session.status();
      if (!(error instanceof TuningError && (enabled || fault?.includes('following error')))) throw error;
      failure = new TuningError(
        `No soft loop would carry the measurement. ${error.message} If the motor is tied to another, as on a gantry, ` +
          'kill that one first. If it has much friction, allow more travel.',
      );
    }
  }
  throw failure;
}

async function stepWith(session: Session, gains: Gains, size: number, timeMs: number): Promise<TestRun> {
  const { ix11, ix69 } = session.gains;
  await session.useGains({ ...gains, ix11, ix69 });
  await session.client.wait(timeMs);
  const spec = { kind: 'step', size, timeMs } as const;
  return { motor: session.motor, scales: session.scales, gains, spec, ...(await recordStep(session, spec)) };
}

/** Large beside the friction, but too small to reach the output limit. */
function stepSize({ scales, gains }: Session, design: Design, travel: number): number {
  const perCount = stiffness(design.gains, scales);
  const wanted = Math.max(STEP.counts, (STEP.overFriction * design.gains.ix68) / perCount);
  const size = Math.min(wanted, (STEP.outputShare * gains.ix69) / perCount, STEP.travelShare * Math.abs(travel));
  return Math.sign(travel) * Math.max(10, Number(size.toPrecision(2)) | 0);
}

async function tune(session: Session, request: Request, onStage: (stage: number) => void): Promise<AutoTuneResult> {
  const { client, motor, scales, start, loan } = session;
  const limit = Math.round((request.outputPercent * start.gains.ix69) / 100);
  const target = { ...request, integralShare: request.integralPercent / 100 };
  function designFor({ plant, drag }: Measured, base: Gains): Design {
    const design = designGains(plant, drag, target, base, scales);
    if (typeof design === 'string') throw new TuningError(design);
    return design;
  }
  await requireOpenLoopAllowed(session);
  await session.requireRoom(PULSE_SHARE * request.travel, -PULSE_SHARE * request.travel);
  const excitation = await planExcitation(session, request.travel, limit);
  await session.borrowStage();
  const [flags] = await readValues(client, `I${motor}25`);
  await loan.setVariables({ [`I${motor}25`]: flags | KILL_MOTOR_ONLY });

  onStage(0);
  await session.useGains({ ix69: limit });
  const model = await identifyRoughly(session, request.travel);

  onStage(1);
  // The card itself then keeps the motor within the travel and the output that were allowed.
  const ix11 = Math.min(LARGEST_GAIN, Math.round((1 - DRIFT_SHARE) * request.travel * SIXTEENTHS));
  await session.useGains({ ix11, ix69: Math.round(Math.max(1, (1 - INJECTION_SHARE) * limit - Math.abs(model.bias))) });
  const first = await measureSoftly(session, model, excitation);

  onStage(2);
  const draft = designFor(first, session.gains);
  await session.useGains(forMeasuring(session, draft.gains, session.gains.ix29 - start.gains.ix29 + first.drag.bias));
  const measured = await measurePlant(session, excitation);
  const design = designFor(measured, start.gains);

  onStage(3);
  await session.useGains({ ix69: limit });
  const size = stepSize(session, design, excitation.travel);
  const timeMs = Math.round(Math.max(STEP.leastMs, (1000 * STEP.cycles) / design.target.bandwidthHertz));
  const after = await stepWith(session, design.gains, size, timeMs);
  const doubt = after.stopped ?? (stepOscillates(after.recording) ? 'The motor went on oscillating after a step.' : undefined);
  const marginsBefore = marginsOf(loopResponse(fillIn(measured.plant), start.gains, scales));
  const isWorthTrying = marginsBefore.stable && after.stopped === undefined;
  const before = isWorthTrying ? await stepWith(session, start.gains, size, timeMs) : undefined;
  return { motor, gains: start.gains, scales, ...measured, request, design, marginsBefore, before, after, doubt };
}

/**
 * Identifies the axis and proposes gains, which it checks with a step. The card is left as it was: apply
 * `design.gains` to keep them. `onStage` is given each place in `AUTO_TUNE_STAGES` as it is reached.
 */
export async function autoTune(
  client: Client,
  motor: number,
  request: AutoTuneRequest = {},
  onStage: (stage: number) => void = () => undefined,
): Promise<AutoTuneResult & Noted> {
  const checked = checkedValues(AUTO_TUNE_PARAMETERS, request);
  return withMotor(client, motor, (session) => tune(session, checked, onStage));
}

/** What was found and what was reached, as sentences. */
export function describeAutoTune({ design, doubt }: AutoTuneResult): string[] {
  const { amplifier, target, margins, model, resonances, notch, shortfall } = design;
  const [, drag, inertia] = model.effort;
  const found =
    amplifier === 'torque'
      ? `Torque amplifier: ${figure(1 / inertia)} counts/s² for each DAC bit, with ${design.gains.ix68} bits of friction.`
      : `Velocity amplifier: ${figure(1 / drag)} counts/s for each DAC bit. It supplies its own damping.`;
  const reached = [
    `${figure(target.bandwidthHertz)} Hz`,
    amplifier === 'torque' && `damping ${figure(target.damping)}`,
    margins.gain && `gain margin ${figure(margins.gain.value)} dB`,
    margins.phase && `phase margin ${figure(margins.phase.value)}°`,
  ];
  return [
    found,
    ...resonances.map(({ hertz }) => `Resonance at ${figure(hertz)} Hz.`),
    notch && `A notch at ${figure(notch.zeros.hertz)} Hz keeps the margins.`,
    `Tuned to ${reached.filter(Boolean).join(', ')}.`,
    shortfall,
    doubt && `The check failed. ${doubt}`,
  ].filter((line) => line !== undefined);
}
