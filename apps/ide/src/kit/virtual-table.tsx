import './virtual-table.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { PanelBody } from './panel';

/** `virtual-table.css` holds the rows to this. */
const ROW_PIXELS = 26;
/** Enough that Tab always finds the next row. */
const ROWS_BEYOND_VIEW = 6;

interface VirtualTableProps {
  label: string;
  count: number;
  /** The cells of the heading row. Their widths are those of the columns. */
  heading: ReactNode;
  /** A `tr` of one line, with a key. */
  row: (index: number) => ReactNode;
  /** Brings a row to the top, each time that this object is a new one. */
  goTo?: { readonly index: number };
  className?: string;
}

/** A `PanelBody` with a table of any length, of which only the rows in view exist. */
export function VirtualTable({ label, count, heading, row, goTo, className = '' }: VirtualTableProps): ReactElement {
  const body = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => body.current,
    estimateSize: () => ROW_PIXELS,
    overscan: ROWS_BEYOND_VIEW,
  });
  const reached = useRef<typeof goTo>(undefined);
  useEffect(() => {
    // Effects run again when a hidden window comes back, which must not undo the user's scrolling.
    if (goTo === undefined || goTo === reached.current) return;
    reached.current = goTo;
    body.current?.scrollTo({ top: goTo.index * ROW_PIXELS });
  }, [goTo]);

  const items = virtualizer.getVirtualItems();
  const above = items.at(0)?.start ?? 0;
  const below = virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0);
  return (
    <PanelBody ref={body} label={label}>
      <table className={`table virtual-table ${className}`}>
        <thead>
          <tr>{heading}</tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: above }} />
          {items.map(({ index }) => row(index))}
          <tr aria-hidden style={{ height: below }} />
        </tbody>
      </table>
    </PanelBody>
  );
}
