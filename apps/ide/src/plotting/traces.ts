import { type Capture, type Channel, inAxisUnits, motorSource } from '@pmac/host';
import type { MachineDescription } from '@pmac/simulator';
import { rateOfChange } from '@pmac/tuning';
import { axisUnitName } from '../project/units';
import type { Line } from './figure';

export const QUANTITIES = {
  position: 'Position',
  velocity: 'Velocity',
  acceleration: 'Acceleration',
  followingError: 'Following error',
  output: 'Output',
  other: 'Value',
  rate: 'Rate',
};

export type TraceKind = keyof typeof QUANTITIES;

/** A channel of a capture, or something worked out from its channels. */
export interface Trace extends Line {
  readonly kind: TraceKind;
  /** Enough among traces of one kind. */
  readonly shortLabel: string;
  readonly channel: Channel;
  readonly isDerived: boolean;
}

const MS_PER_SECOND = 1000;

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

function kindOf({ quantity }: Channel): TraceKind {
  if (quantity === 'commanded' || quantity === 'actual' || quantity === 'master') return 'position';
  return quantity === 'velocity' || quantity === 'followingError' || quantity === 'output' ? quantity : 'other';
}

function labelsOf(channel: Channel, kind: TraceKind): Pick<Trace, 'label' | 'shortLabel' | 'quantity' | 'group'> {
  if (kind === 'other' || kind === 'rate') {
    const label = kind === 'rate' ? `Rate of ${channel.label}` : channel.label;
    return { label, shortLabel: label, quantity: label, group: label };
  }
  const quantity = QUANTITIES[kind];
  const isPosition = kindOf(channel) === 'position';
  const which = isPosition ? ` ${channel.quantity}` : channel.quantity === 'velocity' ? ' measured' : '';
  const shortLabel = motorName(channel) + which;
  // A motor's commanded and actual traces go together.
  const group = `${channel.motor} ${kind}${which === ' commanded' || which === ' actual' ? '' : which}`;
  return { label: `${shortLabel} ${quantity.toLowerCase()}`, shortLabel, quantity, group };
}

/** `work` is done when the values are first wanted, since most derived traces are never shown. */
function traceOf(channel: Channel, at: Float64Array, kind: TraceKind, units: string, work?: () => Float64Array): Trace {
  let values = work ? undefined : channel.values;
  return {
    id: `${channel.name} ${kind}`,
    kind,
    channel,
    units,
    at,
    dashed: channel.quantity === 'commanded',
    isDerived: work !== undefined,
    ...labelsOf(channel, kind),
    get values() {
      return (values ??= work?.() ?? channel.values);
    },
  };
}

/** The channels as they were recorded. */
export function recordedTraces({ channels, timeMs }: Capture): Trace[] {
  const at = timeMs.map((ms) => ms / MS_PER_SECOND);
  return channels.map((channel) => traceOf(channel, at, kindOf(channel), channel.units));
}

/** Central differences across `reach` samples on each side, and one-sided ones at the ends. Times may be uneven. */
function slopeOf({ at, values }: Trace, reach: number): Float64Array {
  const spacing = rateOfChange(at, MS_PER_SECOND, reach);
  return rateOfChange(values, MS_PER_SECOND, reach).map((change, k) => (spacing[k] === 0 ? 0 : change / spacing[k]));
}

function slopesOf(trace: Trace, reach: number): Trace[] {
  const { channel, at, kind, units } = trace;
  const derive = (from: Trace, derived: TraceKind, per: string): Trace =>
    traceOf(channel, at, derived, per, () => slopeOf(from, reach));
  if (kind === 'other') return [derive(trace, 'rate', `${units || '1'}/s`)];
  if (kind === 'velocity') return [derive(trace, 'acceleration', units.endsWith('/s') ? `${units}²` : `${units}/s`)];
  if (kind !== 'position') return [];
  const velocity = derive(trace, 'velocity', `${units}/s`);
  return [velocity, derive(velocity, 'acceleration', `${units}/s²`)];
}

/** Commanded less actual position, for each motor whose following error was not itself recorded. */
function followingErrors(traces: readonly Trace[]): Trace[] {
  return traces.flatMap(({ channel: commanded, at }) => {
    const { motor, axis, units } = commanded;
    const find = (quantity: string): Channel | undefined =>
      traces.find(({ channel }) => channel.motor === motor && channel.quantity === quantity)?.channel;
    const actual = find('actual');
    if (motor === undefined || commanded.quantity !== 'commanded' || actual?.units !== units || find('followingError'))
      return [];
    const counts = axis === undefined || units === 'counts' ? 1 : axis.countsPerUnit;
    const channel = { ...commanded, name: motorSource(motor, 'followingError'), quantity: 'followingError' } as const;
    const work = (): Float64Array => commanded.values.map((value, k) => (value - actual.values[k]) * counts);
    return traceOf(channel, at, 'followingError', axis ? 'counts' : units, work);
  });
}

/** Everything that can be plotted from a capture. */
export function allTraces(capture: Capture, reach: number): Trace[] {
  const recorded = recordedTraces(capture);
  return [...recorded, ...followingErrors(recorded), ...recorded.flatMap((trace) => slopesOf(trace, reach))];
}

/** The X and Y axes if both were gathered, or else the first two motors. */
export function xyPaths(traces: readonly Trace[]): Line[] {
  return (['commanded', 'actual'] as const).flatMap((quantity) => {
    const found = traces.filter(({ kind, channel }) => kind === 'position' && channel.quantity === quantity);
    const named = ['X', 'Y'].flatMap((letter) => found.find(({ channel }) => channel.axis?.letter === letter) ?? []);
    if (found.length < 2) return [];
    const [x, y] = (named.length === 2 ? named : found).map((trace) => ({
      ...trace,
      quantity: motorName(trace.channel),
    }));
    const label = `${quantity} path`;
    return { ...y, id: label, label, group: label, across: x };
  });
}
