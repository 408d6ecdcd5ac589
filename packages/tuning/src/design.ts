import { complex, magnitude, TURN } from './complex';
import { designFilter, type Pair } from './filters';
import {
  filterAt,
  type Gains,
  NO_FILTER,
  proportionalGain,
  type Scales,
  stiffness,
  updateSeconds,
  VELOCITY_UNITY,
} from './gains';
import { type AxisModel, fitResponse } from './identify';
import { loopResponse, type Margins, marginsOf } from './loop';
import { needsNoDerivative, placePoles, type Target } from './place-poles';
import { type Drag, fillIn, findResonances, type PlantResponse, type Resonance } from './plant-response';
import { figure } from './statistic';

// 6 dB and 35 degrees are promised. The rest is room for the error of the measurement.
const GAIN_MARGIN_DB = 7.5;
const PHASE_MARGIN = 39;
const MOST_SENSITIVITY = 2;
/** The open loop's gain at the top of the measured band. Nothing is known of what lies above. */
const MOST_GAIN_AT_TOP = 0.4;
/** The share of the output limit by which one count of the encoder may kick the output. */
const MOST_KICK = 0.5;
const BANDWIDTH_STEP = 0.94;
const LEAST_HERTZ = 1;
const SAFE_DAMPING = 0.7;
const DAMPING_STEP = 0.05;
/** The model is fitted up to this multiple of the bandwidth. */
const FIT_REACH = 1.5;

export interface Notch {
  readonly zeros: Pair;
  readonly poles: Pair;
}

export interface Design {
  readonly gains: Gains;
  /** What was reached. */
  readonly target: Target;
  readonly margins: Margins;
  readonly model: AxisModel;
  /** A velocity amplifier gives a first-order loop, with no derivative gain and no damping to choose. */
  readonly amplifier: 'torque' | 'velocity';
  readonly resonances: readonly Resonance[];
  readonly notch?: Notch;
  /** Why less than the request was reached. */
  readonly shortfall?: string;
}

interface Axis {
  readonly plant: PlantResponse;
  readonly model: AxisModel;
  readonly resonances: readonly Resonance[];
  readonly base: Gains;
  readonly scales: Scales;
}

interface Candidate {
  readonly gains: Gains;
  readonly margins: Margins;
  readonly notch?: Notch;
}

/** Exactly placed notches on the resonances, from narrow to wide, and with less or more lag. */
function notchesFor({ resonances, scales }: Axis): Notch[] {
  const highest = 0.48 / updateSeconds(scales);
  return resonances
    .slice(0, 2)
    .filter(({ hertz }) => hertz < highest)
    .flatMap(({ hertz, damping }) =>
      [Math.min(0.3, Math.max(0.05, damping)), 0.15].flatMap((zeroDamping) =>
        [1, 0.9].flatMap((below) =>
          [
            [1, 0.35],
            [1, 0.7],
            [1.45, 0.8],
            [2.2, 0.6],
          ].map(([above, poleDamping]) => ({
            zeros: { hertz: below * hertz, damping: zeroDamping },
            poles: { hertz: Math.min(above * hertz, highest), damping: poleDamping },
          })),
        ),
      ),
    );
}

/** The candidate, or what is wrong with it. */
function attempt(axis: Axis, target: Target, notch?: Notch): Candidate | string {
  const { plant, model, scales, resonances } = axis;
  const filter = notch ? designFilter({ kind: 'notch', ...notch, exact: true }, scales) : NO_FILTER;
  const gains = placePoles(model, target, { ...axis.base, ...filter }, scales);
  if (!gains) return 'no gains that the card can hold make up for the lag and inertia of the axis';
  // Lag adds a third pole, which slows as the pair speeds up. At this stiffness the three are equally fast.
  const leastStiffness = (model.effort[2] * (TURN * target.bandwidthHertz) ** 2) / (1 + 2 * target.damping);
  if (stiffness(gains, scales) < leastStiffness)
    return 'the lag of the amplifier and of sampling would make it no faster';
  const derivative = Math.abs((gains.ix31 * scales.ix09) / (scales.ix08 * VELOCITY_UNITY));
  const kick =
    proportionalGain(gains, scales) * (1 + derivative) * Math.max(1, magnitude(filterAt(gains, complex(-1))));
  if (kick > MOST_KICK * gains.ix69) return 'one count of the encoder would kick the output by over half of its limit';

  const loop = loopResponse(plant, gains, scales);
  const margins = marginsOf(loop);
  const { stable, gain, lowerGain, phase, sensitivity } = margins;
  const lacking = [
    [gain, GAIN_MARGIN_DB],
    [lowerGain, GAIN_MARGIN_DB],
    [phase, PHASE_MARGIN],
  ] as const;
  const weak =
    lacking.find(([margin, least]) => margin !== undefined && margin.value < least)?.[0] ??
    (!stable || sensitivity.value > MOST_SENSITIVITY ? sensitivity : undefined);
  if (weak) {
    const near = resonances.find(({ hertz }) => Math.abs(Math.log(weak.hertz / hertz)) < Math.LN2);
    if (near) return `the resonance at ${figure(near.hertz)} Hz would leave too little margin, even with a notch`;
    const cause =
      target.damping < SAFE_DAMPING - 2 * DAMPING_STEP
        ? 'so little damping'
        : 'the lag of the amplifier and of sampling';
    return `${cause} would leave too little margin near ${figure(weak.hertz)} Hz`;
  }
  if (magnitude(loop.open[loop.open.length - 1]) > MOST_GAIN_AT_TOP) {
    return `the loop would reach above ${figure(loop.frequencies[loop.frequencies.length - 1])} Hz, where nothing was measured`;
  }
  return { gains, margins, notch };
}

/** A notch is used only where it is needed. Of those that will do, the one that keeps furthest from trouble wins. */
function bestAt(axis: Axis, target: Target): Candidate | string {
  const plain = attempt(axis, target);
  if (typeof plain !== 'string') return plain;
  const notched = notchesFor(axis)
    .map((notch) => attempt(axis, target, notch))
    .filter((result) => typeof result !== 'string');
  return notched.sort((a, b) => a.margins.sensitivity.value - b.margins.sensitivity.value).at(0) ?? plain;
}

/** The request, then the same with more damping if it has little, and all that again at ever lower bandwidths. */
function fallbacks(request: Target, highestHertz: number): Target[] {
  const targets = [request];
  let bandwidthHertz = Math.min(request.bandwidthHertz, highestHertz);
  for (; bandwidthHertz >= LEAST_HERTZ; bandwidthHertz *= BANDWIDTH_STEP) {
    let { damping } = request;
    do targets.push({ ...request, bandwidthHertz, damping });
    while ((damping += DAMPING_STEP) <= SAFE_DAMPING + DAMPING_STEP / 2);
  }
  return targets;
}

/**
 * Gains for a measured axis: what was asked for if that leaves safe margins, and otherwise the nearest that does. If
 * none does, it gives the reason.
 */
export function designGains(
  response: PlantResponse,
  drag: Drag,
  request: Target,
  base: Gains,
  scales: Scales,
): Design | string {
  const plant = fillIn(response);
  const resonances = findResonances(response);
  const highestHertz = 1 / (TURN * updateSeconds(scales));
  let obstacle: string | undefined;
  for (const target of fallbacks(request, highestHertz)) {
    const model = fitResponse(response, FIT_REACH * target.bandwidthHertz, base, scales);
    const best = bestAt({ plant, model, resonances, base, scales }, target);
    if (typeof best === 'string') {
      obstacle = best;
      continue;
    }
    const amplifier = needsNoDerivative(model, target) ? 'velocity' : 'torque';
    const ix68 =
      amplifier === 'velocity' ? 0 : Math.max(0, Math.round(drag.friction - Math.max(0, model.effort[1]) * drag.speed));
    const shortfall =
      obstacle &&
      `The axis cannot safely give ${figure(request.bandwidthHertz)} Hz with damping ${figure(request.damping)}. ` +
        `The best is ${figure(target.bandwidthHertz)} Hz with damping ${figure(target.damping)}: beyond that, ${obstacle}.`;
    return { ...best, gains: { ...best.gains, ix68 }, target, model, amplifier, resonances, shortfall };
  }
  return `No safe gains were found, down to ${LEAST_HERTZ} Hz: ${obstacle}.`;
}
