import { writeCsv } from '../csv';
import type { MotorQuantity } from './sources';

/** The one axis that a motor is defined as. */
export interface ChannelAxis {
  readonly letter: string;
  readonly countsPerUnit: number;
  /** Counts. */
  readonly offset: number;
}

export interface Channel {
  /** The source, as `setUpGather` takes it. */
  readonly name: string;
  readonly label: string;
  /** Empty for a register that is not scaled. */
  readonly units: string;
  readonly values: Float64Array;
  readonly motor?: number;
  readonly quantity?: MotorQuantity;
  readonly axis?: ChannelAxis;
}

/** Gathered data in engineering units. */
export interface Capture {
  readonly periodMs: number;
  readonly timeMs: Float64Array;
  readonly channels: readonly Channel[];
  /** The buffer had no room for another sample, so the end may be missing. */
  readonly full: boolean;
}

/** Rescales a channel from counts to its motor's axis units. Any other channel is given back as it is. */
export function inAxisUnits(channel: Channel): Channel {
  const { axis, quantity, units, values } = channel;
  if (!axis || !units.startsWith('counts')) return channel;
  const offset = quantity === 'commanded' || quantity === 'actual' ? axis.offset : 0;
  return {
    ...channel,
    units: units.replace('counts', `${axis.letter} units`),
    values: values.map((counts) => (counts - offset) / axis.countsPerUnit),
  };
}

/** A heading row, then a row for each sample with its time first. */
export function captureToCsv({ timeMs, channels }: Capture): string {
  const headings = channels.map(({ label, units }) => (units === '' ? label : `${label} (${units})`));
  const rows = Array.from(timeMs, (time, sample) => [time, ...channels.map(({ values }) => values[sample])]);
  return writeCsv([['Time (ms)', ...headings], ...rows]);
}
