import type { ReactElement } from 'react';
import { TRACE_COLOURS } from '../kit/chart';
import { type DrawnLine, figureText, type Lane } from './figure';
import { FAINT } from './paint';
import { valueAt } from './samples';

export function Swatch({ line }: { line: DrawnLine }): ReactElement {
  const style = {
    borderTopColor: `var(--trace-${(line.colour % TRACE_COLOURS) + 1})`,
    borderTopStyle: line.dashed ? 'dashed' : 'solid',
    opacity: line.faint ? FAINT : 1,
  } as const;
  return <span className="swatch" style={style} />;
}

/** Says which lines are read against the right axis. */
export function legendText(line: DrawnLine, lanes: readonly Lane[]): string {
  return lanes.some(({ right }) => right.includes(line)) ? `${line.label} (right)` : line.label;
}

interface LegendProps {
  lines: readonly DrawnLine[];
  lanes: readonly Lane[];
  hidden: readonly string[];
  /** Where the values are read. */
  at: number | undefined;
  onToggle: (id: string) => void;
}

export function Legend({ lines, lanes, hidden, at, onToggle }: LegendProps): ReactElement {
  return (
    <div className="legend" role="group" aria-label="Traces">
      {lines.map((line) => {
        const value = at === undefined ? undefined : valueAt(line, at);
        return (
          <button
            key={line.id}
            type="button"
            title="Show or hide"
            aria-pressed={!hidden.includes(line.id)}
            onClick={() => onToggle(line.id)}
          >
            <Swatch line={line} />
            {legendText(line, lanes)}
            {!line.across && <span className="legend-value">{value === undefined ? '' : figureText(value)}</span>}
          </button>
        );
      })}
    </div>
  );
}
