import { formatHex } from '@pmac/language';
import { cycleSeconds, type Recording } from '@pmac/tuning';
import { readDefinedBuffers } from '../directory';
import { decodeGatherListing, wordsPerSample } from '../gather/listing';
import { encodeSource, type Register } from '../gather/sources';
import { readValues } from '../queries';
import {
  blockAddress,
  FOLLOWING_ERROR,
  NET_DESIRED,
  OUTPUT,
  servoAddress,
  TuningError,
  unitsPerCount,
  WORD_PER_DAC_BIT,
} from './motor';
import type { Session } from './session';

const FIRST_SOURCE_VARIABLE = 21;
/** More than a plot can show. A longer test is sampled less often. */
const MOST_SAMPLES = 8192;
const FEWEST_SAMPLES = 200;
/** The host may be this late in ending the gather. */
const SPARE_MS = 80;

export interface GatherPlan {
  readonly sources: readonly Register[];
  readonly durationMs: number;
  /** Buffer words to leave free, for a program and its table. */
  readonly reserve?: number;
  /** In servo cycles, where no other will do. */
  readonly period?: number;
}

export interface Gatherer {
  /** Where the buffer starts. The reserved words lie below it. */
  readonly address: number;
  readonly periodMs: number;
  /** Ends the gathering, and gives the raw values of each source. */
  collect(): Promise<Float64Array[]>;
}

/** Defines a gather buffer for one run. The caller sends `GATHER`. */
export async function prepareGather({ client, loan, scales }: Session, plan: GatherPlan): Promise<Gatherer> {
  const { sources, durationMs, reserve = 0 } = plan;
  const [free] = await readValues(client, 'SIZE');
  const cycleMs = 1000 * cycleSeconds(scales);
  const cycles = (durationMs + SPARE_MS) / cycleMs;
  const width = wordsPerSample(sources);
  const room = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, Math.floor((free - reserve) / width)));
  const update = scales.ix60 + 1;
  const period = plan.period ?? update * Math.ceil(cycles / update / room);
  const words = Math.ceil(cycles / period) * width;
  if (words + reserve > free) {
    throw new TuningError(
      `The test needs ${words + reserve} words of buffer memory, and ${free} are free. Shorten it, or delete a program or table.`,
    );
  }
  const slots = sources.map(({ type, address }, slot): [string, number] => [
    `I${FIRST_SOURCE_VARIABLE + slot}`,
    encodeSource(`${type}:$${formatHex(address)}`),
  ]);
  await loan.setVariables({ I19: period, I20: 2 ** sources.length - 1, I45: 0, ...Object.fromEntries(slots) });
  await client.ask(`DEFINE GATHER ${words}`);
  return {
    address: (await readDefinedBuffers(client)).gather.address,
    periodMs: period * cycleMs,
    async collect() {
      const listing = await client.ask('ENDGATHER LIST GATHER');
      await client.ask('DELETE GATHER');
      return decodeGatherListing(listing, sources);
    },
  };
}

export const recordingSources = (motor: number): Register[] => [
  { type: 'D', address: servoAddress(motor, NET_DESIRED) },
  { type: 'D', address: blockAddress(motor, FOLLOWING_ERROR) },
  { type: 'X', address: servoAddress(motor, OUTPUT) },
];

/** From columns that start with those of `recordingSources`. In open loop, commanded and actual are the same. */
export function toRecording(
  { scales }: Session,
  periodMs: number,
  [desired, error, output]: readonly Float64Array[],
): Recording {
  const units = unitsPerCount(scales);
  return {
    periodMs,
    commanded: desired.map((value) => (value - desired[0]) / units),
    actual: desired.map((value, k) => (value - desired[0] - error[k]) / units),
    output: output.map((word) => word / WORD_PER_DAC_BIT),
  };
}
