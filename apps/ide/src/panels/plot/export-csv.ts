import { type Capture, captureToCsv, writeCsv } from '@pmac/host';
import { type Line, withUnits } from '../../plotting/figure';
import type { Trace } from '../../plotting/traces';

/** Every channel, and after them the derived traces that are plotted. */
export function samplesCsv(capture: Capture, traces: readonly Trace[], plotted: readonly Line[]): string {
  const derived = traces
    .filter(({ id, isDerived }) => isDerived && plotted.some((line) => line.id === id || line.across?.id === id))
    .map(({ id, label, units, values }) => ({ name: id, label, units, values }));
  return captureToCsv({ ...capture, channels: [...capture.channels, ...derived] });
}

/** Overlays have other frequencies, and are left out. */
export function spectrumCsv(plotted: readonly Line[]): string {
  const lines = plotted.filter(({ faint }) => !faint);
  const rows = Array.from(lines[0].at, (hertz, k) => [hertz, ...lines.map(({ values }) => values[k])]);
  return writeCsv([['Frequency (Hz)', ...lines.map(({ label, units }) => withUnits(label, units))], ...rows]);
}
