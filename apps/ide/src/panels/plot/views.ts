import { amplitudeSpectrum, decibels } from '@pmac/tuning';
import type { Line, Range } from '../../plotting/figure';
import { within } from '../../plotting/samples';
import { QUANTITIES, type Trace, xyPaths } from '../../plotting/traces';

export interface View {
  readonly value: string;
  readonly label: string;
}

/** The traces of the Custom view, by id. */
export interface Chosen {
  readonly left: readonly string[];
  readonly right: readonly string[];
  /** Empty for time. */
  readonly across: string;
}

export const XY: View = { value: 'xy', label: 'XY path' };
export const CUSTOM: View = { value: 'custom', label: 'Custom' };

/** Stands for an amplitude of 0, which has no level. */
const FLOOR_DECIBELS = -200;

/** The views that the capture has something for. */
export function viewsOf(traces: readonly Trace[]): View[] {
  const kinds = Object.entries(QUANTITIES).filter(
    ([kind]) => kind !== 'rate' && traces.some((trace) => trace.kind === kind),
  );
  return [...kinds.map(([value, label]) => ({ value, label })), ...(xyPaths(traces).length > 0 ? [XY] : []), CUSTOM];
}

/** What was chosen for another capture gives way to this one's own channels. */
export function chosenFor(traces: readonly Trace[], chosen: Chosen): Chosen {
  const has = (id: string): boolean => traces.some((trace) => trace.id === id);
  const across = has(chosen.across) ? chosen.across : '';
  if ([...chosen.left, ...chosen.right].some(has)) return { ...chosen, across };
  const recorded = traces.filter(({ isDerived }) => !isDerived);
  const isLeft = ({ units }: Trace): boolean => units === recorded[0].units;
  const ids = (list: readonly Trace[]): string[] => list.map(({ id }) => id);
  return { left: ids(recorded.filter(isLeft)), right: ids(recorded.filter((trace) => !isLeft(trace))), across };
}

export function linesOf(traces: readonly Trace[], view: string, { left, right, across }: Chosen): Line[] {
  if (view === XY.value) return xyPaths(traces);
  if (view !== CUSTOM.value) {
    return traces.filter(({ kind }) => kind === view).map((trace) => ({ ...trace, label: trace.shortLabel }));
  }
  const horizontal = traces.find(({ id }) => id === across);
  if (across !== '' && horizontal === undefined) return [];
  return traces
    .filter(({ id }) => left.includes(id) || right.includes(id))
    .map((trace) => ({
      ...trace,
      side: left.includes(trace.id) ? 'left' : 'right',
      across: horizontal && { ...horizontal, quantity: horizontal.label },
    }));
}

/** Marks lines as those of another capture, the `place`-th. */
export function asOverlay(lines: readonly Line[], name: string, place: number): Line[] {
  return lines.map((line) => ({ ...line, id: `${place}|${line.id}`, label: `${name}: ${line.label}`, faint: true }));
}

/** Of the samples within `range`, or of them all. */
export function spectrumOf(line: Line, range: Range | undefined, inDecibels: boolean): Line {
  const { first, end } = within(line.at, range ?? { min: -Infinity, max: Infinity });
  const { hertz, amplitudes } = amplitudeSpectrum(line.at.subarray(first, end), line.values.subarray(first, end));
  if (!inDecibels) return { ...line, at: hertz, values: amplitudes };
  const values = amplitudes.map((amplitude) => Math.max(decibels(amplitude), FLOOR_DECIBELS));
  return { ...line, at: hertz, values, units: line.units === '' ? 'dB' : `dB of 1 ${line.units}` };
}
