import { turnOnMachineOutput, type Card, type Pins } from '@pmac/controller';
import { ON_LOAD, type Axis } from '@pmac/plant';
import type { CauseSpec, IoSpec } from '../description/io';
import { pointsByName, type Point } from '../description/points';

/** An input that the machine operates. */
export interface Follower {
  /** The point's place, and its name if it has one. */
  readonly names: readonly string[];
  readonly input: Point;
  readonly cause: CauseSpec['type'];
  readonly output: Point | null;
  readonly axis: number;
  readonly from: number;
  readonly to: number;
  readonly inverted: boolean;
  readonly onCycles: number;
  readonly offCycles: number;
  /** The state of the cause that the input shows, and for how long the cause has been otherwise. */
  shown: boolean;
  waited: number;
  /** A fault: the input stays as it is. */
  stuck: boolean;
}

function wordsOf(pins: Pins, { port, isOutput }: Point): Int32Array | Uint32Array | Uint8Array {
  if (port === 'acc14') return isOutput ? pins.parallelOutputs : pins.parallelInputs;
  return port === 'acc18' ? pins.thumbwheelBytes : pins.serialWords;
}

export function readPoint(pins: Pins, point: Point): boolean {
  const machineWord = point.isOutput ? pins.machineOutputs : pins.machineInputs;
  const word = point.port === 'machine' ? machineWord : wordsOf(pins, point)[point.word];
  return ((word >>> point.bit) & 1) === 1;
}

export function withBit(word: number, bit: number, on: boolean): number {
  return on ? word | (1 << bit) : word & ~(1 << bit);
}

export function writeInput(pins: Pins, point: Point, on: boolean): void {
  if (point.port === 'machine') {
    pins.machineInputs = withBit(pins.machineInputs, point.bit, on);
  } else {
    const words = wordsOf(pins, point);
    words[point.word] = withBit(words[point.word], point.bit, on);
  }
}

/** Turns on the outputs that start so. The card holds its own eight, and each board latches its outputs. */
export function startOutputs(io: IoSpec, card: Card): void {
  const points = pointsByName(io);
  for (const { point, start } of io.points) {
    const output = points.get(point);
    if (!start || !output?.isOutput) continue;
    if (output.port === 'machine') turnOnMachineOutput(card, output.bit);
    else wordsOf(card.pins, output)[output.word] |= 1 << output.bit;
  }
}

/** Sets the inputs to their starting states, and gives those that follow something. */
export function connectPoints(io: IoSpec, pins: Pins, servoPeriodMs: number): Follower[] {
  const points = pointsByName(io);
  return io.points.flatMap(({ point, name, start, follows }) => {
    const input = points.get(point);
    if (!input || input.isOutput) return [];
    writeInput(pins, input, start || (follows?.inverted ?? false));
    if (!follows) return [];
    const answer = follows.type === 'output' ? follows : undefined;
    const stretch = follows.type === 'position' ? follows : undefined;
    const output = answer && points.get(answer.output);
    const delay = answer?.delay ?? 0;
    return {
      names: name === undefined ? [point] : [point, name],
      input: { ...input },
      cause: follows.type,
      output: output ? { ...output } : null,
      axis: (stretch?.axis ?? 1) - 1,
      from: stretch?.from ?? -Infinity,
      to: stretch?.to ?? Infinity,
      inverted: follows.inverted,
      onCycles: Math.round(delay / servoPeriodMs),
      offCycles: Math.round((answer?.offDelay ?? delay) / servoPeriodMs),
      shown: start && !follows.inverted,
      waited: 0,
      stuck: false,
    };
  });
}

function causeHolds(follower: Follower, pins: Pins, axes: readonly Axis[], emergencyStop: boolean): boolean {
  if (follower.output !== null) return readPoint(pins, follower.output);
  if (follower.cause === 'emergencyStop') return emergencyStop;
  const { position } = axes[follower.axis].sensors.shafts[ON_LOAD];
  return position >= follower.from && position < follower.to;
}

/** A cause that goes back before its delay is over never shows. An input set by hand stays until the cause changes. */
export function follow(follower: Follower, pins: Pins, axes: readonly Axis[], emergencyStop: boolean): void {
  const holds = causeHolds(follower, pins, axes, emergencyStop);
  if (holds === follower.shown || follower.stuck) {
    follower.waited = 0;
  } else if (++follower.waited >= (holds ? follower.onCycles : follower.offCycles)) {
    follower.shown = holds;
    follower.waited = 0;
    writeInput(pins, follower.input, holds !== follower.inverted);
  }
}
