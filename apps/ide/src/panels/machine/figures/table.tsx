import { memo, type ReactElement } from 'react';
import { Select } from '../../../kit/fields';
import type { Range } from '../../../plotting/figure';
import { lengthOf, placeIn } from '../../../plotting/ranges';
import type { Table } from '../arrangement';
import { along, clamp, closeUp, pixelsPerUnit, RADIANS_PER_DEGREE, type Track, widened, within } from '../geometry';
import { labelledTicks, Ruler } from '../parts/fittings';
import { Frame, Place, Readout } from '../parts/frame';
import { Rail, RAIL_HEAD, RAIL_TAIL, Switches } from '../parts/rail';
import { settings } from '../settings';
import { pathOf, type Piece } from '../trace';
import { type LiveAxis, useAxis } from '../use-axis';
import { useRange } from '../use-range';
import type { Size } from '../use-size';
import { useTrace } from '../use-trace';

const MAGNIFICATIONS = [1, 10, 30, 100, 300, 1000].map((value) => ({ value, label: `Error ×${value}` }));
/** In mm. */
const LEAST_RANGE = 40;
/** The rails are drawn smaller than a slide's, to leave room for the work. */
const RAIL_SCALE = 0.72;
const MARGIN = 6;
const RAIL_BAND = 40;
const GUIDE_BAND = 17;
/** Between the edge of the bed and the furthest point of the path. */
const INSET = 9;
const MOST_RACK_DEGREES = 14;
const STEPS_ACROSS = 700;

interface PieceProps {
  piece: Piece;
  magnification: number;
  leastStep: number;
}

const PiecePath = memo(function PiecePath({ piece, magnification, leastStep }: PieceProps): ReactElement {
  return <path d={pathOf(piece, magnification, leastStep)} />;
});

/** Tracks of one scale in X and Y, which hold these ranges and fill the bed. Y runs upwards. */
function bedTracks(x: Range, y: Range, { width, height }: Size, isGantry: boolean): { x: Track; y: Track } {
  const across = { from: MARGIN + RAIL_HEAD * RAIL_SCALE, to: width - MARGIN - RAIL_TAIL * RAIL_SCALE };
  const up = { from: height - RAIL_BAND - 17, to: (isGantry ? RAIL_BAND - 8 : GUIDE_BAND) + 2 };
  const [wide, high] = [Math.max(across.to - across.from, 3 * INSET), Math.max(up.from - up.to, 3 * INSET)];
  const unitsPerPixel = Math.max(lengthOf(x) / (wide - 2 * INSET), lengthOf(y) / (high - 2 * INSET));
  const about = (range: Range, pixels: number): Range => ({
    min: placeIn(range, 0.5) - (pixels * unitsPerPixel) / 2,
    max: placeIn(range, 0.5) + (pixels * unitsPerPixel) / 2,
  });
  return { x: { ...across, ...about(x, wide) }, y: { ...up, ...about(y, high) } };
}

/** The same track, as a scaled rail that starts at `origin` sees it. */
function onRail(track: Track, origin: number): Track {
  return { ...track, from: Math.abs(track.from - origin) / RAIL_SCALE, to: Math.abs(track.to - origin) / RAIL_SCALE };
}

interface DrawingProps {
  size: Size;
  ends: readonly LiveAxis[];
  cross: LiveAxis | undefined;
  ranges: { x: Range; y: Range };
  pieces: readonly Piece[];
  magnification: number;
}

function Drawing({ size, ends, cross, ranges, pieces, magnification }: DrawingProps): ReactElement {
  const { width, height } = size;
  const isGantry = ends.length > 1;
  const { x, y } = bedTracks(ranges.x, ranges.y, size, isGantry);
  const scale = pixelsPerUnit(x);
  const [near, far] = [height - RAIL_BAND + 10, isGantry ? RAIL_BAND - 18 : GUIDE_BAND - 9];
  const [nearX, farX] = [ends[0], ends[ends.length - 1]].map(({ position }) => within(x, position));
  const rack = clamp(Math.atan2(farX - nearX, near - far) / RADIANS_PER_DEGREE, -MOST_RACK_DEGREES, MOST_RACK_DEGREES);
  const foot = near - 11 + 15 * RAIL_SCALE;
  const pivot = cross ? within(y, cross.position) : (near + far) / 2;
  const bridgeX = (nearX + farX) / 2;
  const bed = { x: x.from, y: y.to, width: Math.max(0, x.to - x.from), height: Math.max(0, y.from - y.to) };
  const grid = [
    ...labelledTicks(x).map((place) => `M${along(x, place)} ${y.from}V${y.to}`),
    ...labelledTicks(y).map((place) => `M${x.from} ${along(y, place)}H${x.to}`),
  ];
  const atEnds = (draw: (axis: LiveAxis) => ReactElement): ReactElement[] =>
    ends.map((axis, index) => (
      <g key={axis.number} transform={`translate(${MARGIN} ${index === 0 ? near : far}) scale(${RAIL_SCALE})`}>
        {draw(axis)}
      </g>
    ));
  const leastStep = 2 ** Math.floor(Math.log2(lengthOf(x) / STEPS_ACROSS));
  const paths = (times: number): ReactElement[] =>
    pieces.map((piece, index) => <PiecePath key={index} piece={piece} magnification={times} leastStep={leastStep} />);
  return (
    <g>
      <rect className="bed" {...bed} rx={2} />
      <path className="grid" d={grid.join('')} />
      <g transform={`translate(${x.from})`}>{cross && <Ruler {...y} upright />}</g>
      <g transform={`translate(0 ${near + 12})`}>
        <Ruler {...x} />
      </g>
      {!isGantry && <rect className="rod" x={x.from - 16} y={far - 2.5} width={bed.width + 32} height={5} rx={2} />}
      {atEnds((axis) => (
        <Rail axis={axis} length={(width - 2 * MARGIN) / RAIL_SCALE} track={onRail(x, MARGIN)} withoutSwitches />
      ))}
      <g transform={`rotate(${rack} ${bridgeX} ${pivot})`}>
        {cross ? (
          <g className="bridge" transform={`translate(${bridgeX} ${foot - 8}) rotate(-90) scale(${RAIL_SCALE})`}>
            <Rail
              axis={cross}
              length={(foot - 8 - far + 5) / RAIL_SCALE}
              track={onRail(y, foot - 8)}
              turned={-90}
              flipped
            >
              <circle className="disc" r={8} />
            </Rail>
          </g>
        ) : (
          <rect className="plate bridge" x={bridgeX - 7} y={far} width={14} height={near - far} rx={2} />
        )}
      </g>
      {atEnds((axis) => (
        <Switches axis={axis} track={onRail(x, MARGIN)} />
      ))}
      <svg {...bed} viewBox={`${bed.x} ${bed.y} ${bed.width} ${bed.height}`} className="paths">
        <g transform={`translate(${along(x, 0)} ${along(y, 0)}) scale(${scale} ${-scale})`}>
          <g className="commanded-path">{paths(0)}</g>
          <g className="tool-path">{paths(magnification)}</g>
        </g>
      </svg>
      {cross && <circle className="tool" cx={bridgeX} cy={pivot} r={2.5} />}
    </g>
  );
}

/** An XY table or a gantry, from above. */
export function TableFigure({ table }: { table: Table }): ReactElement {
  const first = useAxis(table.x[0]);
  const last = useAxis(table.x[table.x.length - 1]);
  const across = useAxis(table.y ?? table.x[0]);
  const trace = useTrace();
  const chosen = settings.use().magnification;
  const magnification = MAGNIFICATIONS.some(({ value }) => value === chosen) ? chosen : 1;

  const ends = table.x.length > 1 ? [first, last] : [first];
  const cross = table.y && across;
  const pieces = cross ? trace.pieces : [];
  const visited = (name: 'x' | 'y', axes: LiveAxis[]): Range =>
    [
      ...axes.map(({ position }) => position),
      ...pieces.flatMap(({ bounds }) => [bounds[name].min, bounds[name].max]),
    ].reduce(widened, { min: Infinity, max: -Infinity });
  const [visitedX, visitedY] = [visited('x', ends), visited('y', [across])];
  const x = useRange(first, visitedX, closeUp(visitedX, LEAST_RANGE));
  const y = useRange(across, visitedY, closeUp(visitedY, LEAST_RANGE));

  const axes = cross ? [...ends, cross] : ends;
  const worstError = Math.max(0, ...pieces.map((piece) => piece.worstError));
  return (
    <Frame
      name={ends.length > 1 ? 'Gantry' : 'XY table'}
      kind="table"
      least={{ width: 300, height: 215 }}
      faults={axes.flatMap(({ spec, faults }) => faults.map((fault) => `${spec.name}: ${fault}`))}
      heading={
        <>
          {axes.map((axis) => (
            <Place key={axis.number} axis={axis} />
          ))}
          <span className="spacer" />
          {cross && (
            <Select
              label="Error magnifier"
              value={magnification}
              options={MAGNIFICATIONS}
              onChange={(value) => settings.set({ magnification: value })}
            />
          )}
        </>
      }
      footing={
        cross && (
          <>
            <span className="path-key commanded">Commanded</span>
            <span className="path-key">Tool</span>
            <Readout name="Largest error" value={1000 * worstError} decimals={1} unit="µm" />
          </>
        )
      }
    >
      {(size) => (
        <Drawing
          size={size}
          ends={ends}
          cross={cross}
          ranges={{ x, y: cross ? y : { min: 0, max: 0 } }}
          pieces={pieces}
          magnification={magnification}
        />
      )}
    </Frame>
  );
}
