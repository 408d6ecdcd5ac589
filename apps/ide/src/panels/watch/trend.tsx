import type { WatchRow } from '@pmac/project';
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { usePace } from '../../card/controls';
import { formatRow } from './format';

const SAMPLE_MS = 100;
const SAMPLES = 100;
const HEIGHT = 20;
/** Few enough that both ends of the range fit beside the line. */
const RANGE_DIGITS = 6;

function Sparkline({ value }: { value: number }): ReactElement {
  const [samples, setSamples] = useState<number[]>(() => Array<number>(SAMPLES).fill(value));
  const isPaused = usePace((pace) => pace.paused);
  const sample = useEffectEvent(() => {
    if (samples.some((earlier) => earlier !== value)) setSamples([...samples.slice(1), value]);
  });
  useEffect(() => {
    const timer = isPaused ? undefined : setInterval(() => sample(), SAMPLE_MS);
    return () => clearInterval(timer);
  }, [isPaused]);
  const [low, high] = [Math.min(...samples), Math.max(...samples)];
  const heightOf = (sample: number): number => HEIGHT * (high === low ? 0.5 : (high - sample) / (high - low));
  return (
    <svg viewBox={`0 -1 ${SAMPLES - 1} ${HEIGHT + 2}`} preserveAspectRatio="none" role="img">
      <title>The last ten seconds</title>
      <polyline points={samples.map((sample, index) => `${index},${heightOf(sample).toFixed(1)}`).join(' ')} />
    </svg>
  );
}

/** The least and greatest value seen since it was first shown, and a line of the latest. */
export function Trend({ value, row }: { value: number; row: WatchRow }): ReactElement {
  const [{ least, most }, setRange] = useState({ least: value, most: value });
  if (value < least || value > most) setRange({ least: Math.min(least, value), most: Math.max(most, value) });
  const short = (end: number): string =>
    row.format === 'decimal'
      ? String(Number(Number(formatRow(end, row)).toPrecision(RANGE_DIGITS)))
      : formatRow(end, row);
  return (
    <>
      <Sparkline value={value} />
      <span className="truncate" title={`Minimum ${formatRow(least, row)}, maximum ${formatRow(most, row)}`}>
        {short(least)} to {short(most)}
      </span>
    </>
  );
}
