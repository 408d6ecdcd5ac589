import type { ReactElement } from 'react';
import { useRig } from '../../../card/values';
import type { AxisSpec, Web } from '../arrangement';
import { along, clamp, modulo, pixelsPerUnit, type Track, TURN, within } from '../geometry';
import { Ruler, Switch } from '../parts/fittings';
import { Frame, Place, Vitals } from '../parts/frame';
import { TurnHandle } from '../parts/handles';
import { Rail, RAIL_HEAD, RAIL_TAIL } from '../parts/rail';
import { faultsOf, useAxis } from '../use-axis';
import { useSlideRange } from '../use-range';
import { SpinField } from './round';

const MARGIN = 8;
/** In mm. */
const LEAST_RANGE = 240;
/** From the middle of the rail down to the top of the web. */
const DROP = 56;
const THICKNESS = 9;
const ROLLER = 15;
/** The blade meets the web this many mm below its 0. Its stroke is drawn larger there than far away. */
const BLADE_GAP = 1;
const BLADE_PIXELS = 4.5;
const MOST_MARKS = 60;
const USUAL_COUNTS_PER_MM = 1000;

/** A description does not give the roller's size, so a count of the web is drawn as long as one of the carriage. */
function countsPerMm({ sensors, travelPerRev }: AxisSpec): number {
  for (const sensor of sensors) {
    if (sensor.type === 'encoder') return sensor.countsPerRev / travelPerRev;
    if (sensor.type === 'scale') return sensor.countsPerUnit;
  }
  return USUAL_COUNTS_PER_MM;
}

/** The marks that lie between two places in the drawing. Each is over the sensor, at 0 mm, while its line is high. */
function marksPath(web: Web, counts: number, track: Track, from: number, to: number): string {
  const { first = 0, every = 1, width = 1 } = web.master.marks ?? {};
  const pixels = pixelsPerUnit(track) / countsPerMm(web.carriage.spec);
  const spacing = every * pixels;
  const length = Math.ceil((to - from) / spacing) + 1;
  if (!(length > 0 && length <= MOST_MARKS)) return '';
  const start = from + modulo(along(track, 0) + (counts - first) * pixels - from, spacing);
  return Array.from({ length }, (_, k) => start + k * spacing)
    .map((front) => [front - Math.max(2, width * pixels), front].map((x) => clamp(x, from, to)))
    .map(([back, front]) => `M${back} 0H${front}v${THICKNESS}H${back}z`)
    .join('');
}

function Roller({ angle }: { angle: number }): ReactElement {
  return (
    <g transform={`rotate(${modulo(angle, TURN)})`}>
      <circle className="iron" r={ROLLER} />
      <circle className="disc" r={ROLLER - 3} />
      <path className="scribe" d="M-12 0h24M0 0v12" />
      <circle className="paint" cy={-7} r={3} />
    </g>
  );
}

/** A web from the side, with the carriage and its knife above it. */
export function WebFigure({ web }: { web: Web }): ReactElement {
  const { wheel, master } = web;
  const carriage = useAxis(web.carriage);
  const knife = useAxis(web.knife ?? web.carriage);
  const { angle = 0 } = useRig('readings', wheel.id) ?? {};
  const faults = [
    ...carriage.faults,
    ...faultsOf(useRig('operated'), wheel.id).map((fault) => `${wheel.name}: ${fault}`),
  ];
  const range = useSlideRange(carriage, LEAST_RANGE);
  const counts = (angle / TURN) * master.countsPerRev;
  const { first = 0, every = 1, width: markWidth = 0 } = master.marks ?? {};
  const tip = DROP - BLADE_PIXELS * Math.asinh(knife.position + BLADE_GAP);
  const heading = (
    <>
      <Place axis={carriage} />
      <span className="spacer" />
      <SpinField wheel={wheel} />
    </>
  );
  return (
    <Frame
      name={wheel.name}
      kind="slide"
      least={{ width: 340, height: 150 }}
      heading={heading}
      footing={<Vitals axis={carriage} />}
      faults={faults}
    >
      {({ width, height }) => {
        const length = width - 2 * MARGIN;
        const track = { ...range, from: RAIL_HEAD, to: length - RAIL_TAIL - 10 };
        const rollerY = DROP + THICKNESS + ROLLER;
        const x = within(track, carriage.position);
        return (
          <g transform={`translate(${MARGIN} ${height / 2 - 33})`}>
            <g transform={`translate(0 ${DROP})`}>
              <rect className="web" x={-MARGIN} width={width} height={THICKNESS} />
              <path
                className="web-grain"
                d={`M${-MARGIN} ${THICKNESS / 2}h${width}`}
                strokeDashoffset={modulo((-counts * pixelsPerUnit(track)) / countsPerMm(carriage.spec), 16)}
              />
              <path className="mark" d={marksPath(web, counts, track, -MARGIN, length + MARGIN)} />
            </g>
            <g transform={`translate(${ROLLER + 4} ${rollerY})`}>
              <TurnHandle wheel={wheel} angle={angle}>
                <Roller angle={angle} />
              </TurnHandle>
            </g>
            <g transform={`translate(${length - ROLLER} ${rollerY})`}>
              <Roller angle={angle} />
            </g>
            <g transform={`translate(${within(track, 0)} ${DROP + THICKNESS + 8})`}>
              <Switch
                kind="home"
                name="Mark sensor"
                sign="M0 -3v6"
                isOn={modulo(counts + 0.5 - first, every) < markWidth}
              />
            </g>
            <g transform={`translate(0 ${DROP + THICKNESS + 18})`}>
              <Ruler {...track} />
            </g>
            <g transform={`translate(${x})`}>
              {web.knife && <path className="blade" d={`M-4 14V${tip - 9}L0 ${tip}L4 ${tip - 9}V14z`} />}
              <rect className="iron" x={-9} y={13} width={18} height={web.knife ? 16 : DROP - 17} rx={2} />
            </g>
            <Rail axis={carriage} length={length} track={track} />
          </g>
        );
      }}
    </Frame>
  );
}
