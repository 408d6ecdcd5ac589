import type { ReactElement, ReactNode } from 'react';
import type { AxisSpec } from '../arrangement';
import { along, clamp, modulo, pixelsPerUnit, type Track, TURN, within } from '../geometry';
import type { LiveAxis } from '../use-axis';
import { Bolts, Motor, Screw, Switch, switchesOf } from './fittings';
import { PushArrow, PushHandle } from './handles';

/** The room that a rail needs before its track, for the motor, and after it. */
export const RAIL_HEAD = 60;
export const RAIL_TAIL = 28;
const MOTOR_WIDTH = 30;
const CARRIAGE = { halfLength: 17, halfWidth: 15 };
const SWITCH_LINE = -22;
/** A switch that is out of the picture stands this far beyond the track. */
const BEYOND = 18;
/** In mm for each turn. Few screws are as coarse. */
const LEAST_BELT_TRAVEL = 25;
const TOOTH_PITCH = 5;
const MOST_CAMS = 40;

interface RailProps {
  axis: LiveAxis;
  /** It runs along X from the motor at 0, and is centred on Y. */
  length: number;
  track: Track;
  /** How far the rail is turned in its figure. */
  turned?: number;
  /** Puts the switches on the other side. */
  flipped?: boolean;
  /** The figure draws the switches itself, over what would hide them. */
  withoutSwitches?: boolean;
  /** What rides on the carriage. */
  children?: ReactNode;
}

function Belt({ axis, length, track }: RailProps): ReactElement {
  const idler = length - 10;
  const moved = axis.motorPosition * pixelsPerUnit(track);
  const loop = `M15 -6H${idler}a6 6 0 0 1 0 12H15`;
  return (
    <g>
      <path className="belt" d={loop} />
      <path className="belt-teeth" d={loop} strokeDashoffset={modulo(-moved, TOOTH_PITCH)} />
      <g transform={`translate(${idler}) rotate(${modulo((TURN * axis.position) / axis.spec.travelPerRev, TURN)})`}>
        <circle className="disc" r={4.5} />
        <path className="scribe" d="M-4 0h8" />
      </g>
    </g>
  );
}

function Cylinder({ axis, track }: RailProps): ReactElement {
  return (
    <g>
      <rect className="rod" y={-3.5} width={within(track, axis.position)} height={7} />
      <rect className="iron" y={-11} width={MOTOR_WIDTH + 10} height={22} rx={3} />
      <rect className={`power ${axis.isPowered ? 'on' : ''}`} x={5} y={-6} width={MOTOR_WIDTH} height={12} rx={2} />
      <rect className="disc" x={17 + clamp(axis.readings.spool ?? 0, -10, 10)} y={-4} width={6} height={8} />
    </g>
  );
}

function Drive(props: RailProps): ReactElement {
  const { axis, length } = props;
  if (axis.spec.motor.type === 'cylinder') return <Cylinder {...props} />;
  return (
    <g>
      {axis.spec.travelPerRev >= LEAST_BELT_TRAVEL ? (
        <Belt {...props} />
      ) : (
        <>
          <Screw axis={axis} from={MOTOR_WIDTH} to={length - 4} />
          <rect className="iron" x={MOTOR_WIDTH + 3} y={-7} width={6} height={14} rx={1.5} />
          <rect className="iron" x={length - 9} y={-7} width={6} height={14} rx={1.5} />
        </>
      )}
      <g transform={`translate(${MOTOR_WIDTH / 2})`}>
        <Motor axis={axis} />
      </g>
    </g>
  );
}

/** The stretches of the track in which the home switch is on. */
function homeCams({ homeSwitch }: AxisSpec, track: Track): string {
  if (!homeSwitch) return '';
  const { from = -Infinity, to = Infinity, every } = homeSwitch;
  const end = (place: number): number => clamp(along(track, place), track.from - BEYOND, track.to + BEYOND);
  const cam = (shift: number): string => `M${end(from + shift)} 0H${end(to + shift)}`;
  if (every === undefined) return cam(0);
  const first = Math.floor((track.min - from) / every);
  const length = Math.ceil((track.max - track.min) / every) + 1;
  return length > MOST_CAMS ? '' : Array.from({ length }, (_, k) => cam((first + k) * every)).join('');
}

export function Switches({ axis, track, turned, flipped }: Omit<RailProps, 'length'>): ReactElement {
  const side = flipped ? -1 : 1;
  return (
    <g>
      <path className="cam" transform={`translate(0 ${side * -13.5})`} d={homeCams(axis.spec, track)} />
      {switchesOf(axis).map(({ place, ...sensor }) => {
        const beyond = Number(place > track.max) - Number(place < track.min);
        const x = within(track, place) + beyond * (sensor.kind === 'home' ? BEYOND / 3 : BEYOND);
        return (
          <g
            key={sensor.name}
            className={beyond === 0 ? '' : 'beyond'}
            transform={`translate(${x} ${side * SWITCH_LINE})`}
          >
            <path className="bracket" d={`M0 0v${side * 10}`} />
            <Switch {...sensor} turned={turned} />
            {beyond !== 0 && sensor.kind === 'limit' && (
              <text y={-8.5} textAnchor="middle" aria-hidden>
                {beyond < 0 ? `‹ ${place}` : `${place} ›`}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

/** A linear axis: its bed, guides, drive, switches and carriage. */
export function Rail(props: RailProps): ReactElement {
  const { axis, length, track, children } = props;
  const { halfLength, halfWidth } = CARRIAGE;
  const stops = Object.values(axis.spec.hardStops ?? {}).filter((place) => place >= track.min && place <= track.max);
  return (
    <g>
      {!props.withoutSwitches && <Switches {...props} />}
      <rect className="plate" x={MOTOR_WIDTH - 4} y={-12.5} width={length - MOTOR_WIDTH + 4} height={25} rx={3} />
      <path className="guide" d={`M${MOTOR_WIDTH + 4} -9.5H${length - 4}M${MOTOR_WIDTH + 4} 9.5H${length - 4}`} />
      <Drive {...props} />
      {stops.map((place, index) => {
        const x = along(track, place) + (place === axis.spec.hardStops?.negative ? -halfLength - 3 : halfLength);
        return <rect key={index} className="iron" x={x} y={-11} width={3} height={22} />;
      })}
      <g transform={`translate(${within(track, axis.position)})`}>
        <PushHandle axis={axis}>
          <rect
            className="shade"
            x={-halfLength - 1.5}
            y={-halfWidth - 1}
            width={2 * halfLength + 3}
            height={2 * halfWidth + 2}
            rx={5}
          />
          <rect className="paint" x={-halfLength} y={-halfWidth} width={2 * halfLength} height={2 * halfWidth} rx={4} />
          <Bolts x={12} y={10} />
          <path className="pointer" d={`M-3 ${-halfWidth}h6l-3 3.5zM-3 ${halfWidth}h6l-3 -3.5z`} />
          {children}
        </PushHandle>
        <PushArrow axis={axis} gap={halfLength + 2} />
      </g>
    </g>
  );
}
