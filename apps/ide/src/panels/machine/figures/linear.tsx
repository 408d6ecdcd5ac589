import type { ReactElement } from 'react';
import type { Axis } from '../arrangement';
import { Ruler } from '../parts/fittings';
import { Frame, Place, Vitals } from '../parts/frame';
import { Rail, RAIL_HEAD, RAIL_TAIL } from '../parts/rail';
import { type LiveAxis, useAxis } from '../use-axis';
import { useSlideRange } from '../use-range';

const MARGIN = 8;
/** In mm. */
const LEAST_RANGE = 60;
const RULER_LINE = 18;

/** What the axis carries, lettered on its carriage. */
function Mass({ axis: { spec }, turned = 0 }: { axis: LiveAxis; turned?: number }): ReactElement | null {
  const { inertia } = spec.load;
  if (inertia === 0) return null;
  return (
    <text className="lettering" transform={`rotate(${-turned})`} dy="0.35em" aria-hidden>
      {inertia >= 1000 ? `${Number((inertia / 1000).toPrecision(2))} t` : `${Number(inertia.toPrecision(2))} kg`}
    </text>
  );
}

export function SlideFigure({ axis: described }: { axis: Axis }): ReactElement {
  const axis = useAxis(described);
  const range = useSlideRange(axis, LEAST_RANGE);
  return (
    <Frame
      name={`${axis.spec.name} slide`}
      kind="slide"
      least={{ width: 300, height: 88 }}
      heading={<Place axis={axis} />}
      footing={<Vitals axis={axis} />}
      faults={axis.faults}
    >
      {({ width, height }) => {
        const length = width - 2 * MARGIN;
        const track = { ...range, from: RAIL_HEAD, to: length - RAIL_TAIL };
        return (
          <g transform={`translate(${MARGIN} ${height / 2 + 3})`}>
            <Rail axis={axis} length={length} track={track}>
              <Mass axis={axis} />
            </Rail>
            <g transform={`translate(0 ${RULER_LINE})`}>
              <Ruler {...track} />
            </g>
          </g>
        );
      }}
    </Frame>
  );
}

/** An upright axis. Its motor is at the negative end, which is the foot unless the axis slopes downwards. */
export function LiftFigure({ axis: described }: { axis: Axis }): ReactElement {
  const axis = useAxis(described);
  const range = useSlideRange(axis, LEAST_RANGE);
  const { name, load, brake } = axis.spec;
  const up = load.incline < 0 ? -1 : 1;
  const isBraked = brake > 0 && !axis.isPowered && !axis.faults.includes('Brake released');
  return (
    <Frame
      name={`${name} slide`}
      kind="lift"
      least={{ width: 104, height: 190 }}
      heading={<Place axis={axis} />}
      footing={<Vitals axis={axis} />}
      faults={axis.faults}
    >
      {({ width, height }) => {
        const length = height - MARGIN;
        const track = { ...range, from: RAIL_HEAD, to: length - RAIL_TAIL };
        return (
          <g transform={`translate(${width / 2 + 9} ${height / 2 + (up * length) / 2})`}>
            <g transform={`rotate(${-90 * up})`}>
              <Rail axis={axis} length={length} track={track} turned={-90 * up} flipped={up > 0}>
                <Mass axis={axis} turned={-90 * up} />
              </Rail>
            </g>
            <g transform={`translate(${-RULER_LINE})`}>
              <Ruler {...track} from={-up * track.from} to={-up * track.to} upright />
            </g>
            {brake > 0 && (
              <g
                className={`brake ${isBraked ? 'on' : ''}`}
                role="img"
                aria-label={`${name} brake: ${isBraked ? 'on' : 'off'}`}
                transform={`translate(0 ${-up * 15})`}
              >
                <title>The brake, which grips while the amplifier is off</title>
                {[-1, 1].map((side) => (
                  <rect key={side} x={side * (isBraked ? 17.5 : 21) - 2.5} y={-9} width={5} height={18} rx={1.5} />
                ))}
              </g>
            )}
            {load.incline !== 0 && (
              <g
                className="ruler"
                transform={`translate(${Math.min(60, width / 2 - 16)} ${(-up * length) / 2})`}
                aria-hidden
              >
                <path d="M0 -12v24m-3 -5l3 5l3 -5" />
                <text y={-17} textAnchor="middle">
                  g
                </text>
              </g>
            )}
          </g>
        );
      }}
    </Frame>
  );
}
