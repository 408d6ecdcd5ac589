import type { ReactElement } from 'react';

export interface SketchLine {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly look: 'main' | 'other' | 'guide';
}

interface SketchProps {
  label: string;
  lines: readonly SketchLine[];
  width: number;
  height: number;
  units: { readonly x: string; readonly y: string };
  logarithmic?: boolean;
}

const MARGIN = { left: 46, right: 12, top: 8, bottom: 18 };

function ticksOf(least: number, most: number, count: number): number[] {
  const rough = (most - least) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(6)),
  );
}

function extent(values: readonly number[]): [number, number] {
  const [least, most] = values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
  return most > least ? [least, most] : [least - 1, least + 1];
}

/** A small plot in SVG, which stays sharp on paper. */
export function Sketch({ label, lines, width, height, units, logarithmic = false }: SketchProps): ReactElement {
  const warp = logarithmic ? Math.log10 : (value: number): number => value;
  const [left, right] = extent(lines.flatMap(({ x }) => x));
  const [bottom, top] = extent(lines.flatMap(({ y }) => y));
  const across = (value: number): number =>
    MARGIN.left + ((warp(value) - warp(left)) / (warp(right) - warp(left))) * (width - MARGIN.left - MARGIN.right);
  const down = (value: number): number =>
    MARGIN.top + ((top - value) / (top - bottom)) * (height - MARGIN.top - MARGIN.bottom);
  const columns = logarithmic
    ? [1, 10, 100, 1000].filter((value) => value >= left && value <= right)
    : ticksOf(left, right, 8);
  return (
    <svg className="tuning-sketch" role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`}>
      {columns.map((value) => (
        <g key={value}>
          <line x1={across(value)} x2={across(value)} y1={down(top)} y2={down(bottom)} />
          <text
            x={Math.min(across(value), width - 22)}
            y={height - 4}
            textAnchor="middle"
          >{`${value} ${units.x}`}</text>
        </g>
      ))}
      {ticksOf(bottom, top, Math.max(5, Math.round(height / 30))).map((value) => (
        <g key={value}>
          <line x1={across(left)} x2={across(right)} y1={down(value)} y2={down(value)} />
          <text x={MARGIN.left - 4} y={down(value) + 3} textAnchor="end">{`${value} ${units.y}`}</text>
        </g>
      ))}
      {lines.map(({ x, y, look }) => (
        <polyline
          key={look}
          className={look}
          points={x.map((value, k) => `${across(value).toFixed(1)},${down(y[k]).toFixed(1)}`).join(' ')}
        />
      ))}
    </svg>
  );
}
