import type { ReactElement } from 'react';
import { setInput } from '../../../card/inputs';
import { useRig } from '../../../card/values';
import { Field } from '../../../kit/fields';
import { NumberInput } from '../../../kit/number-input';
import type { Axis, Wheel } from '../arrangement';
import { arcPath, modulo, polar, spokes, TURN } from '../geometry';
import { Motor, Screw, Switch, switchesOf } from '../parts/fittings';
import { Frame, Place, Readout, Vitals } from '../parts/frame';
import { PushArrow, PushHandle, TurnHandle } from '../parts/handles';
import { faultsOf, type LiveAxis, useAxis } from '../use-axis';

const FASTEST_RPM = 100000;
const SWITCH_RADIUS = 51;

function radialLines(count: number, inner: number, outer: number): string {
  return spokes(count)
    .map((angle) => [polar(inner, angle), polar(outer, angle)])
    .map(([from, to]) => `M${from.x} ${from.y}L${to.x} ${to.y}`)
    .join('');
}

const DIAL = radialLines(36, 39.5, 42) + radialLines(4, 37, 42);
const SLOTS = radialLines(6, 13, 31);
const WHEEL_DIAL = radialLines(50, 39, 42) + radialLines(10, 35.5, 42);
const KNURL = radialLines(30, 27.5, 31);

function RoundSwitches({ axis }: { axis: LiveAxis }): ReactElement {
  const { from, to } = axis.spec.homeSwitch ?? {};
  return (
    <g>
      {from !== undefined && to !== undefined && to - from < TURN && (
        <path className="cam" d={arcPath(44.5, from, to)} />
      )}
      {switchesOf(axis).map(({ place, ...sensor }) => {
        const { x, y } = polar(SWITCH_RADIUS, place);
        return (
          <g key={sensor.name} transform={`translate(${x} ${y})`}>
            <Switch {...sensor} />
          </g>
        );
      })}
    </g>
  );
}

/** A rotary axis. One that is geared down is a slotted table on a worm, and any other is a flywheel. */
export function RotorFigure({ axis: described }: { axis: Axis }): ReactElement {
  const axis = useAxis(described);
  const isGeared = axis.spec.travelPerRev < TURN / 2;
  return (
    <Frame
      name={`${axis.spec.name} rotor`}
      kind="round"
      least={{ width: 122, height: 120 }}
      heading={<Place axis={axis} />}
      footing={<Vitals axis={axis} />}
      faults={axis.faults}
    >
      {({ width, height }) => (
        <g transform={`translate(${width / 2} ${height / 2})`}>
          {isGeared && (
            <g transform="translate(-46 46) scale(0.72)">
              <Screw axis={axis} from={0} to={108} />
              <rect className="iron" x={106} y={-7} width={6} height={14} rx={1.5} />
              <Motor axis={axis} />
            </g>
          )}
          <circle className="plate" r={43} />
          <path className="scribe" d={DIAL} />
          <RoundSwitches axis={axis} />
          <PushHandle axis={axis}>
            <circle className="shade" r={36.5} />
            <g transform={`rotate(${modulo(axis.position, TURN)})`}>
              <circle className="paint" r={35} />
              {isGeared ? (
                <path className="slots" transform="rotate(30)" d={SLOTS} />
              ) : (
                spokes(3).map((angle) => (
                  <path key={angle} className="window" d={arcPath(21, angle + 32, angle + 88)} />
                ))
              )}
              <path className="pointer" d="M0 -35l4.5 11h-9z" />
            </g>
            <circle className="iron" r={10} />
            <circle className={`power ${axis.isPowered ? 'on' : ''}`} r={6.5} />
          </PushHandle>
          <g transform="translate(0 -20)">
            <PushArrow axis={axis} gap={0} />
          </g>
        </g>
      )}
    </Frame>
  );
}

/** Sets a master spinning. */
export function SpinField({ wheel }: { wheel: Wheel }): ReactElement {
  const name = `${wheel.id}.speed`;
  const rpm = useRig('operated')?.[name] ?? 0;
  return (
    <Field label="Run at" unit="rpm">
      <NumberInput
        label={`Run ${wheel.name} at`}
        value={rpm}
        min={-FASTEST_RPM}
        max={FASTEST_RPM}
        onCommit={(value) => setInput(name, value)}
      />
    </Field>
  );
}

/** The handwheel, or a master encoder. */
export function WheelFigure({ wheel }: { wheel: Wheel }): ReactElement {
  const { angle = 0 } = useRig('readings', wheel.id) ?? {};
  const faults = faultsOf(useRig('operated'), wheel.id);
  return (
    <Frame
      name={wheel.name}
      kind="round"
      least={{ width: 112, height: 104 }}
      heading={<b className="truncate">{wheel.name}</b>}
      footing={
        <>
          <Readout name="Angle" value={angle} decimals={1} unit="deg" />
          <SpinField wheel={wheel} />
        </>
      }
      faults={faults}
    >
      {({ width, height }) => (
        <g transform={`translate(${width / 2} ${height / 2 + 2})`}>
          <path className="key" d="M0 -44l3.5 -6h-7z" />
          <TurnHandle wheel={wheel} angle={angle}>
            <g transform={`rotate(${modulo(angle, TURN)})`}>
              <circle className="disc" r={43} />
              <path className="scribe" d={WHEEL_DIAL} />
              <circle className="iron" r={31} />
              <path className="knurl" d={KNURL} />
              <circle className="knurl" r={24} />
              <circle className="paint" cy={-15} r={6.5} />
            </g>
          </TurnHandle>
        </g>
      )}
    </Frame>
  );
}
