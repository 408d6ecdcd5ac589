import './plotting.css';
import { ImageDown, MoveHorizontal, Rows3, Scan, Sigma } from 'lucide-react';
import { type ReactElement, type ReactNode, useDeferredValue, useMemo, useRef, useState } from 'react';
import { attempt } from '../actions/registry';
import { IconButton } from '../kit/button';
import { axisLabel, lanesOf, type Line, type Mark, type Range, withColours, withUnits, type Zoom } from './figure';
import { LaneView } from './lane-view';
import { Legend } from './legend';
import { type Cursors, CursorTable, StatisticsTable } from './measurements';
import { savePicture } from './picture';
import { extentOf, placeIn } from './ranges';
import { nearestSample } from './samples';

export interface Abscissa {
  readonly name: string;
  readonly units: string;
}

export const TIME: Abscissa = { name: 'Time', units: 's' };

interface FigureViewProps {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** Heads and names a saved picture. */
  title: string;
  lines: readonly Line[];
  abscissa: Abscissa;
  /** The range across when nothing is zoomed. Without it, that of the lines. */
  extent?: Range;
  marks?: readonly Mark[];
  /** Shows the last values in the legend while the pointer is elsewhere. */
  isLive?: boolean;
  stacked: boolean;
  onStack: (stacked: boolean) => void;
  zoom: Zoom;
  onZoom: (zoom: Zoom) => void;
  /** The window's own tools, after the common ones. */
  children?: ReactNode;
}

const NO_MARKS: readonly Mark[] = [];
const GESTURES =
  'Fit all. On the plot: drag to zoom, Shift+drag to pan, turn the wheel (with Shift for the values), and double-click to fit';

/** Lines in lanes or on two axes, with zoom, cursors, statistics and a legend. It fills the rest of a `Panel`. */
export function FigureView(props: FigureViewProps): ReactElement {
  const { label, abscissa, zoom, onZoom, marks = NO_MARKS } = props;
  const element = useRef<HTMLDivElement>(null);
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [hover, setHover] = useState<number>();
  const [placed, setPlaced] = useState<{ units: string; cursors: Cursors }>();
  const [showsStatistics, setShowsStatistics] = useState(false);

  const lines = useMemo(() => withColours(props.lines), [props.lines]);
  const shown = useMemo(() => lines.filter(({ id }) => !hidden.includes(id)), [lines, hidden]);
  const across = lines.at(0)?.across;
  const stacked = props.stacked && !across;
  const lanes = useMemo(
    () => (across ? [{ left: shown, right: [] }] : lanesOf(shown, stacked)),
    [across, shown, stacked],
  );
  const extent = useMemo(() => props.extent ?? extentOf(lines), [props.extent, lines]);
  const inView = across ? extent : (zoom.x ?? extent);

  const cursors = placed?.units === abscissa.units ? placed.cursors : undefined;
  const cursorMarks = useMemo(() => cursors?.map((at, k) => ({ label: 'AB'[k], at })) ?? NO_MARKS, [cursors]);
  const measuredRange = useMemo(
    () => (cursors ? { min: Math.min(...cursors), max: Math.max(...cursors) } : inView),
    [cursors, inView],
  );
  // Statistics go through every sample, so they follow a pan and do not hold it up.
  const statisticsRange = useDeferredValue(measuredRange);

  function placeCursors(wanted: Cursors | undefined): void {
    const { at } = lines[0];
    const onSample = (place: number): number => at.at(nearestSample(at, place) ?? at.length) ?? place;
    setPlaced(wanted && { units: abscissa.units, cursors: [onSample(wanted[0]), onSample(wanted[1])] });
  }

  return (
    <>
      <div ref={element} className="lanes">
        {lanes.map((lane, index) => (
          <LaneView
            key={index}
            label={index === 0 ? label : undefined}
            lane={lane}
            xLabel={
              index < lanes.length - 1
                ? undefined
                : across
                  ? axisLabel([across])
                  : withUnits(abscissa.name, abscissa.units)
            }
            extent={extent}
            zoom={{ x: zoom.x, y: zoom.y?.[index] }}
            cursors={cursorMarks}
            marks={marks}
            hover={hover}
            onZoom={({ x, y }) => onZoom({ x, y: { ...zoom.y, [index]: y } })}
            onFit={() => onZoom({})}
            onMoveCursor={(cursor, at) => placeCursors(cursors && (cursor === 0 ? [at, cursors[1]] : [cursors[0], at]))}
            onHover={setHover}
          />
        ))}
      </div>
      <Legend
        lines={lines}
        lanes={lanes}
        hidden={hidden}
        at={hover ?? (props.isLive ? lines.at(0)?.at.at(-1) : undefined)}
        onToggle={(id) => {
          setHidden(hidden.includes(id) ? hidden.filter((other) => other !== id) : [...hidden, id]);
          if (stacked) onZoom({ x: zoom.x });
        }}
      />
      {cursors && <CursorTable lines={shown} cursors={cursors} units={abscissa.units} onChange={placeCursors} />}
      {showsStatistics && (
        <StatisticsTable
          label={cursors ? 'From A to B' : across ? 'Whole path' : 'In view'}
          lines={shown}
          range={statisticsRange}
        />
      )}
      <div className="figure-tools">
        <IconButton icon={Scan} label="Fit all" title={GESTURES} onClick={() => onZoom({})} />
        <IconButton
          icon={Rows3}
          label="Stacked lanes"
          disabled={across !== undefined}
          aria-pressed={stacked}
          onClick={() => {
            props.onStack(!stacked);
            onZoom({ x: zoom.x });
          }}
        />
        <IconButton
          icon={MoveHorizontal}
          label="Cursors"
          aria-pressed={cursors !== undefined}
          onClick={() => placeCursors(cursors ? undefined : [placeIn(inView, 1 / 3), placeIn(inView, 2 / 3)])}
        />
        <IconButton
          icon={Sigma}
          label="Statistics"
          aria-pressed={showsStatistics}
          onClick={() => setShowsStatistics(!showsStatistics)}
        />
        {props.children}
        <IconButton
          icon={ImageDown}
          label="Save as PNG"
          onClick={() => attempt(async () => element.current && savePicture(props.title, element.current, lanes))}
        />
      </div>
    </>
  );
}
