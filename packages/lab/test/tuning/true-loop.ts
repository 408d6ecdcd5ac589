// The loop that a set of gains makes with an axis's true parameters, worked out apart from the code under test.
import { autoTune } from '@pmac/host';
import { createNoise, uniform } from '@pmac/maths';
import { type MachineSource, parseMachine } from '@pmac/simulator';
import type { Gains } from '@pmac/tuning';
import { createLab } from '../../src';

export interface TrueAxis {
  /** Counts/s² for a DAC bit, with motor and load moving as one. */
  readonly gain: number;
  readonly amplifierHertz: number;
  /** Dry friction in DAC bits, and the rate at which viscous friction slows the axis, per second. */
  readonly frictionBits: number;
  readonly dragRate: number;
  /** The load's inertia over the motor's. */
  readonly ratio: number;
  readonly resonance?: { readonly hertz: number; readonly damping: number };
}

const TURN = 2 * Math.PI;
const PERIOD = 3713707 / 2 ** 23 / 1000;
const COUNTS_PER_REV = 8000;
const TORQUE_CONSTANT = 0.3;
const TORQUE_PER_BIT = TORQUE_CONSTANT / 3276.8;

/** Inertia over 100:1, amplifiers of 300 to 2000 Hz, and every third one resonant at 60 to 300 Hz. */
export function randomAxis(seed: number): TrueAxis {
  const noise = createNoise(seed);
  const spread = (least: number, most: number): number => least * (most / least) ** uniform(noise);
  return {
    gain: spread(200, 20000),
    amplifierHertz: spread(300, 2000),
    frictionBits: spread(20, 400),
    dragRate: spread(0.1, 5),
    ratio: spread(0.3, 5),
    resonance: seed % 3 === 0 ? { hertz: spread(60, 300), damping: spread(0.01, 0.08) } : undefined,
  };
}

/** On a card with factory settings. */
export function machineOf({ gain, amplifierHertz, frictionBits, dragRate, ratio, resonance }: TrueAxis): MachineSource {
  const inertia = (TORQUE_PER_BIT * COUNTS_PER_REV) / (TURN * gain);
  const axis = {
    name: 'A',
    kind: 'rotary',
    travelPerRev: 360,
    amplifier: { type: 'torque', ampsPerVolt: 1, currentLimit: 10, bandwidth: amplifierHertz },
    motor: { type: 'brush', torqueConstant: TORQUE_CONSTANT, inertia: inertia / (1 + ratio) },
    load: {
      inertia: (inertia * ratio) / (1 + ratio),
      dryFriction: frictionBits * TORQUE_PER_BIT,
      viscousFriction: dragRate * inertia,
    },
    coupling: resonance && { resonance: resonance.hertz, dampingRatio: resonance.damping },
    wiring: { dac: 1 },
    sensors: [{ type: 'encoder', channel: 1, countsPerRev: COUNTS_PER_REV }],
  } satisfies NonNullable<MachineSource['axes']>[number];
  return { formatVersion: 1, name: 'random', axes: [axis] };
}

type Complex = readonly [number, number];
const sum = (...terms: Complex[]): Complex => terms.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
const times = (...terms: Complex[]): Complex =>
  terms.reduce((a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]);
const over = (a: Complex, b: Complex): Complex =>
  times(a, [b[0] / (b[0] ** 2 + b[1] ** 2), -b[1] / (b[0] ** 2 + b[1] ** 2)]);
const real = (value: number): Complex => [value, 0];
const back = (s: Complex): Complex =>
  times(real(Math.exp(-s[0] * PERIOD)), [Math.cos(s[1] * PERIOD), -Math.sin(s[1] * PERIOD)]);

/** From the equations of motion of the two bodies, with a total inertia of 1. */
function continuous({ gain, amplifierHertz, dragRate, ratio, resonance }: TrueAxis, s: Complex): Complex {
  const [motor, load] = [1 / (1 + ratio), ratio / (1 + ratio)];
  let effort = sum(times(real(load), s, s), times(real(dragRate), s));
  if (resonance) {
    const rate = TURN * resonance.hertz;
    const spring = times(real(motor * load), sum(real(rate * rate), times(real(2 * resonance.damping * rate), s)));
    effort = over(times(effort, spring), sum(effort, spring));
  }
  const lag = sum(real(1), over(s, real(TURN * amplifierHertz)));
  return over(real(gain), times(lag, sum(effort, times(real(motor), s, s))));
}

/** The plant behind a zero-order hold, sampled: a sum over its aliases. */
function loopAt(axis: TrueAxis, gains: Gains, s: Complex): Complex {
  const z = back(s);
  const change = sum(real(1), times(real(-1), z));
  const aliases = [-3, -2, -1, 0, 1, 2, 3].map((k) => sum(s, [0, (k * TURN) / PERIOD]));
  const plant = times(over(change, real(PERIOD)), sum(...aliases.map((alias) => over(continuous(axis, alias), alias))));
  const pid = sum(real(1), times(real(gains.ix31 / 128), change), over(times(real(gains.ix33 / 2 ** 23), z), change));
  const pair = (first: number, second: number): Complex =>
    sum(real(1), times(real(first), z), times(real(second), z, z));
  return times(
    real((gains.ix30 * 96) / 2 ** 19),
    pid,
    over(pair(gains.ix36, gains.ix37), pair(gains.ix38, gains.ix39)),
    plant,
  );
}

/** The closed-loop pole nearest to a guess, by Newton's method. */
function poleNear(axis: TrueAxis, gains: Gains, guess: Complex): Complex {
  let s = guess;
  for (let round = 0; round < 40; round++) {
    const here = sum(real(1), loopAt(axis, gains, s));
    const slope = over(sum(real(1), loopAt(axis, gains, sum(s, real(1e-4))), times(real(-1), here)), real(1e-4));
    s = sum(s, times(real(-0.5), over(here, slope)));
  }
  return s;
}

export interface Verdict {
  readonly stable: boolean;
  /** The least change of gain, up or down, that reaches instability. */
  readonly gainMarginDb: number;
  readonly phaseMargin: number;
  /** Of the dominant pair of poles. */
  readonly hertz: number;
  readonly damping: number;
}

export function judge(axis: TrueAxis, gains: Gains): Verdict {
  let [gainMarginDb, phaseMargin] = [Infinity, Infinity];
  let last = loopAt(axis, gains, [0, TURN * 0.02]);
  // 1 + L starts between -90 and -270 degrees, and is stable if it unwinds to 0.
  let turned = Math.atan2(-last[1], -1 - last[0]) - Math.PI;
  for (let hertz = 0.02; hertz < 0.5 / PERIOD; hertz *= hertz < 10 ? 1.02 : 1.001) {
    const now = loopAt(axis, gains, [0, TURN * hertz]);
    const size = Math.hypot(...now);
    if (now[0] < 0 && now[1] * last[1] < 0) gainMarginDb = Math.min(gainMarginDb, Math.abs(20 * Math.log10(size)));
    if ((size - 1) * (Math.hypot(...last) - 1) < 0) {
      phaseMargin = Math.min(phaseMargin, 180 - Math.abs((Math.atan2(now[1], now[0]) * 360) / TURN));
    }
    const step = over(sum(real(1), now), sum(real(1), last));
    turned += Math.atan2(step[1], step[0]);
    last = now;
  }
  const stiffness = ((gains.ix30 * 96) / 2 ** 19) * ((1 + gains.ix36 + gains.ix37) / (1 + gains.ix38 + gains.ix39));
  const pole = poleNear(axis, gains, times(real(Math.sqrt(stiffness * axis.gain)), [-0.7, 0.7]));
  const rate = Math.hypot(...pole);
  return { stable: Math.abs(turned) < 1, gainMarginDb, phaseMargin, hertz: rate / TURN, damping: -pole[0] / rate };
}

export const isSafe = ({ stable, gainMarginDb, phaseMargin }: Verdict): boolean =>
  stable && gainMarginDb >= 6 && phaseMargin >= 35;

/** Within 15% of 20 Hz and of a damping of 0.7. */
export const isAsAsked = ({ hertz, damping }: Verdict): boolean =>
  Math.abs(hertz / 20 - 1) <= 0.15 && Math.abs(damping / 0.7 - 1) <= 0.15;

export async function tuneAndJudge(axis: TrueAxis): Promise<Verdict> {
  const lab = createLab({ machine: parseMachine(machineOf(axis)) });
  const { design, doubt } = await lab.runJob(({ client }) => autoTune(client, 1, { bandwidthHertz: 20, damping: 0.7 }));
  if (doubt !== undefined) throw new Error(doubt);
  return judge(axis, design.gains);
}
