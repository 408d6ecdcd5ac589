import { MOTORS } from '../../memory/addresses';
import { COEFFICIENTS, createClock, type Clock, type Ramp } from '../cubic';
import { AXIS_COUNT } from '../vector';

/** What a step or a section tells about the move that it belongs to. */
export interface Label {
  serial: number;
  /** The program line. */
  place: number;
  /** Bits of the system's second status word that are on meanwhile. */
  status: number;
  /** Whether it is part of a run of blended moves. */
  continuous: boolean;
}

/** `stop` ends a sequence. `pause` is a DELAY in a mode that does not blend. */
export type StepKind =
  'blend' | 'pvt' | 'spline' | 'unevenSpline' | 'stop' | 'dwell' | 'pause' | 'rapid' | 'home' | 'homeZero' | 'pset';

/**
 * A calculated statement, waiting its turn. Arrays are by motor, in counts. As u goes from 0 to 1, a blended move is at
 *
 *   end - travel (1 - u) + arc(u) - arc(1),   arc(u) = (radius + growth u) (cosine cos(sweep u) + sine sin(sweep u))
 */
export interface Step {
  kind: StepKind;
  readonly label: Label;
  time: number;
  readonly ramp: Ramp;
  segmentTime: number;
  readonly end: Float64Array;
  /** Worked out when the move starts, from where the one before it ended. */
  readonly travel: Float64Array;
  sweep: number;
  radius: number;
  growth: number;
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
  /** PVT end velocities or RAPID trigger distances by motor, or PSET positions by axis. */
  readonly values: Float64Array;
  /** One bit for each motor that homes or waits for a trigger, or each axis of a PSET. */
  mask: number;
}

/** The most that one statement and the moves calculated ahead of it can queue, with room to spare. */
export const STEPS = 12;
export const SECTIONS = 16;

/** A position and a velocity for each motor. */
export interface Knot {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
}

/** Turns the queue of steps into sections. */
export interface Feeder {
  readonly steps: Step[];
  head: number;
  count: number;
  /** The kind of sequence that is under way and has not been given its end. */
  sequence: 'none' | 'blend' | 'pvt' | 'spline';
  /** The latest move to start, as far as calculating ahead is concerned. */
  startedSerial: number;
  /** One bit for each motor whose own move must end before the next step. */
  awaited: number;
  /** The two moves that a blend joins. In `current`, `ramp` is the blend as it will really be run. */
  previous: Step;
  current: Step;
  /** The TA and TS of `current` as programmed, and the blend that would come next. */
  readonly askedRamp: Ramp;
  readonly nextRamp: Ramp;
  /** Milliseconds from the start of `current`'s blend up to which sections or samples have been made. */
  committed: number;
  /** If the two moves meet at a tangent, the length of `current` against that of `previous`; otherwise 0. */
  tangentRatio: number;
  /** For segments: the time of the sample being taken, how many have been, and the two before it with their labels. */
  sampleTime: number;
  samples: number;
  readonly older: Float64Array;
  readonly newer: Float64Array;
  readonly olderLabel: Label;
  readonly newerLabel: Label;
  /** Working space. */
  readonly knot: Knot;
}

/** A ring of cubic sections that all the motors of a system run through together. */
export interface Timeline {
  readonly cubics: Float64Array;
  readonly durations: Float64Array;
  readonly labels: readonly Label[];
  /** 1 for a section of a DWELL. */
  readonly dwells: Uint8Array;
  head: number;
  /** Includes the section being executed. At 0, the clock counts the time since motion ended. */
  count: number;
  /** Where the last section ends. */
  readonly tail: Knot;
  readonly clock: Clock;
  /** The label of what is being executed. */
  readonly executing: Label;
}

export function coefficientsAt(section: number, motorIndex: number): number {
  return (section * MOTORS + motorIndex) * COEFFICIENTS;
}

export function copyLabel(to: Label, from: Label): void {
  to.serial = from.serial;
  to.place = from.place;
  to.status = from.status;
  to.continuous = from.continuous;
}

function createLabel(): Label {
  return { serial: 0, place: -1, status: 0, continuous: false };
}

function createKnot(): Knot {
  return { position: new Float64Array(MOTORS), velocity: new Float64Array(MOTORS) };
}

function createStep(): Step {
  return {
    kind: 'stop',
    label: createLabel(),
    time: 1,
    ramp: { time: 1, sCurve: 0 },
    segmentTime: 0,
    end: new Float64Array(MOTORS),
    travel: new Float64Array(MOTORS),
    sweep: 0,
    radius: 0,
    growth: 0,
    cosine: new Float64Array(MOTORS),
    sine: new Float64Array(MOTORS),
    values: new Float64Array(AXIS_COUNT),
    mask: 0,
  };
}

export function createFeeder(): Feeder {
  return {
    steps: Array.from({ length: STEPS }, createStep),
    head: 0,
    count: 0,
    sequence: 'none',
    startedSerial: 0,
    awaited: 0,
    previous: createStep(),
    current: createStep(),
    askedRamp: { time: 1, sCurve: 0 },
    nextRamp: { time: 1, sCurve: 0 },
    committed: 0,
    tangentRatio: 0,
    sampleTime: 0,
    samples: 0,
    older: new Float64Array(MOTORS),
    newer: new Float64Array(MOTORS),
    olderLabel: createLabel(),
    newerLabel: createLabel(),
    knot: createKnot(),
  };
}

export function createTimeline(): Timeline {
  return {
    cubics: new Float64Array(SECTIONS * MOTORS * COEFFICIENTS),
    durations: new Float64Array(SECTIONS),
    labels: Array.from({ length: SECTIONS }, createLabel),
    dwells: new Uint8Array(SECTIONS),
    head: 0,
    count: 0,
    tail: createKnot(),
    clock: createClock(),
    executing: createLabel(),
  };
}
