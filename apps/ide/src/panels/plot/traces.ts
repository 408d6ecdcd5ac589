import { type Capture, type Channel, inAxisUnits } from '@pmac/host';
import type { MachineDescription } from '@pmac/simulator';
import { axisUnitName } from '../../project/units';

export interface Trace {
  readonly label: string;
  readonly units: string;
  readonly values: Float64Array;
  /** Traces of one motor share a colour. */
  readonly colour: number;
  readonly dashed: boolean;
}

/** What one chart against time shows. */
export interface TimeView {
  readonly id: string;
  readonly label: string;
  readonly traces: readonly Trace[];
}

export interface XyPath {
  readonly label: string;
  readonly dashed: boolean;
  readonly x: Channel;
  readonly y: Channel;
}

/** Positions in their axes' units, under the machine's own name for them where it has one. */
export function inUserUnits(capture: Capture, machine: MachineDescription): Capture {
  const channels = capture.channels.map((channel) => {
    const { axis, motor, quantity } = channel;
    // A following error is a few counts, and is always quoted so.
    if (axis === undefined || motor === undefined || quantity === 'followingError') return channel;
    const units = channel.units.replace('counts', axisUnitName(machine, motor, axis.countsPerUnit));
    return { ...inAxisUnits(channel), units };
  });
  return { ...capture, channels };
}

export const motorName = ({ motor, axis }: Channel): string => (axis ? `#${motor} ${axis.letter}` : `#${motor}`);

function traceOf(channel: Channel, index: number): Trace {
  const { motor, quantity, units, values } = channel;
  const isPosition = quantity === 'commanded' || quantity === 'actual' || quantity === 'master';
  const label = motor === undefined ? channel.label : `${motorName(channel)}${isPosition ? ` ${quantity}` : ''}`;
  return {
    label,
    units,
    values,
    colour: motor === undefined ? index : motor - 1,
    dashed: isPosition && quantity !== 'actual',
  };
}

/** Central differences, and one-sided ones at the ends. */
function rateOf(trace: Trace, periodMs: number): Trace {
  const values = trace.values.map((_, sample, all) => {
    const [before, after] = [Math.max(sample - 1, 0), Math.min(sample + 1, all.length - 1)];
    return after === before || periodMs === 0 ? 0 : ((all[after] - all[before]) * 1000) / ((after - before) * periodMs);
  });
  return { ...trace, values, units: `${trace.units}/s` };
}

/** The views that the capture has something for. */
export function timeViews({ channels, periodMs }: Capture): TimeView[] {
  const pick = (...quantities: Channel['quantity'][]): Trace[] =>
    channels.filter(({ quantity }) => quantities.includes(quantity)).map(traceOf);
  const positions = pick('commanded', 'actual', 'master');
  return [
    { id: 'position', label: 'Position', traces: positions },
    {
      id: 'velocity',
      label: 'Velocity',
      traces: [...positions.map((trace) => rateOf(trace, periodMs)), ...pick('velocity')],
    },
    { id: 'followingError', label: 'Following error', traces: pick('followingError') },
    { id: 'output', label: 'Output', traces: pick('output') },
    { id: 'other', label: 'Value', traces: pick(undefined) },
  ].filter(({ traces }) => traces.length > 0);
}

/** The X and Y axes if both were gathered, or else the first two motors. */
export function xyPaths({ channels }: Capture): XyPath[] {
  return (['commanded', 'actual'] as const).flatMap((quantity) => {
    const found = channels.filter((channel) => channel.quantity === quantity);
    const named = ['X', 'Y'].flatMap((letter) => found.find(({ axis }) => axis?.letter === letter) ?? []);
    const [x, y] = named.length === 2 ? named : found;
    return found.length < 2 ? [] : [{ label: `${quantity} path`, dashed: quantity === 'commanded', x, y }];
  });
}
