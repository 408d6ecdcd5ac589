import { type ReactElement, useState } from 'react';
import { useCard } from '../../card/values';

/** Card time over which scans are counted. */
const WINDOW_MS = 500;

/** `index` is the buffer's place in the card's list. */
export function ScanRate({ index }: { index: number }): ReactElement | null {
  const scans = useCard('scans');
  const [last, setLast] = useState<{ timeMs: number; count: number; rate?: number }>();
  const count = scans?.counts.at(index);
  if (scans !== undefined && count !== undefined) {
    const { timeMs } = scans;
    if (last === undefined || timeMs < last.timeMs || count < last.count) setLast({ timeMs, count });
    else if (timeMs - last.timeMs >= WINDOW_MS) {
      setLast({ timeMs, count, rate: (1000 * (count - last.count)) / (timeMs - last.timeMs) });
    }
  }
  if (last?.rate === undefined) return null;
  return (
    <>
      {Number(last.rate.toPrecision(3)).toLocaleString('en')}
      <span className="unit">/s</span>
    </>
  );
}
