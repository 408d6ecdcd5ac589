import './display.css';
import type { ReactElement } from 'react';

const COLUMNS = 40;

/** The 2x40 display that DISPLAY writes to. */
export function Display({ text }: { text: string }): ReactElement {
  return (
    <div className="card-display" role="group" aria-label="Display">
      <pre>{`${text.slice(0, COLUMNS).padEnd(COLUMNS)}\n${text.slice(COLUMNS).padEnd(COLUMNS)}`}</pre>
    </div>
  );
}
