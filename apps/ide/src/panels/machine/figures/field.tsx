import type { ReactElement } from 'react';
import type { Axis, AxisSpec } from '../arrangement';
import { arcPath, polar, RADIANS_PER_DEGREE, spokes, TURN } from '../geometry';
import { Frame, Readout } from '../parts/frame';
import { useAxis } from '../use-axis';

const ROTOR = 27;
const LONGEST_VECTOR = 43;
/** The share of the current limit below which a current has no direction worth drawing. */
const FAINTEST = 2e-4;
/** The magnet lies this far behind the direction in which current makes torque. */
const QUARTER = 90;

/** Each winding's letter and direction. */
function windingsOf({ motor }: AxisSpec): [string, number][] {
  const hasThree = 'phases' in motor && motor.phases === 3;
  return hasThree
    ? [
        ['A', 0],
        ['B', 120],
        ['C', 240],
      ]
    : [
        ['A', 0],
        ['B', QUARTER],
      ];
}

function Magnet(): ReactElement {
  return (
    <g>
      <path className="paint" d={`M${-ROTOR} 0a${ROTOR} ${ROTOR} 0 0 1 ${2 * ROTOR} 0z`} />
      <text className="lettering pole" y={-12}>
        N
      </text>
      <text className="pole" y={20}>
        S
      </text>
    </g>
  );
}

function Cage(): ReactElement {
  return (
    <g>
      {spokes(14).map((angle) => {
        const { x, y } = polar(ROTOR - 5, angle);
        return (
          <circle key={angle} className={angle === 0 ? 'paint' : 'key'} cx={x} cy={y} r={angle === 0 ? 3.5 : 2.2} />
        );
      })}
    </g>
  );
}

/** A motor in section, as if it had two poles: one turn here is one electrical cycle. */
export function FieldFigure({ axis: described }: { axis: Axis }): ReactElement {
  const { spec, readings } = useAxis(described);
  const { current = 0, currentAngle = 0, rotorAngle = 0, backEmf = 0 } = readings;
  const share = Math.min(1, current / ('currentLimit' in spec.amplifier ? spec.amplifier.currentLimit : 1));
  // A root, so that the little current of a steady speed shows as well as that of a hard start.
  const strength = share < FAINTEST ? 0 : 0.55 + 0.45 * Math.sqrt(share);
  const hasMagnet = spec.motor.type !== 'induction';
  const lead = ((currentAngle - rotorAngle + QUARTER + 1.5 * TURN) % TURN) - TURN / 2;
  return (
    <Frame
      name={`${spec.name} rotor and current`}
      kind="round"
      least={{ width: 132, height: 132 }}
      heading={<Readout name="Current" value={current} decimals={2} unit="A" />}
      footing={
        <>
          <Readout name="Rotor" value={rotorAngle} decimals={0} unit="° elec." />
          {hasMagnet && <Readout name="Current leads N" value={strength > 0 ? lead : 0} decimals={0} unit="°" />}
          <Readout name="Back EMF" value={backEmf} decimals={1} unit="V" />
        </>
      }
    >
      {({ width, height }) => (
        <g transform={`translate(${width / 2} ${height / 2})`} role="img" aria-label={`${spec.name} in section`}>
          <circle className="iron" r={62} />
          <circle className="bed" r={48} />
          {windingsOf(spec).flatMap(([letter, direction]) =>
            [direction, direction + TURN / 2].map((angle) => {
              const glow = strength * Math.cos((currentAngle - angle) * RADIANS_PER_DEGREE);
              return (
                <g key={angle} transform={`rotate(${angle})`}>
                  <path className="plate" d="M-7 -49v13l-6 3v3.5q13 -4.5 26 0v-3.5l-6 -3v-13" />
                  <rect className="coil" x={-11} y={-47} width={22} height={10.5} rx={2} />
                  <rect
                    className="coil-glow"
                    x={-11}
                    y={-47}
                    width={22}
                    height={10.5}
                    rx={2}
                    opacity={Math.max(0, glow)}
                  />
                  <path className="scribe" d="M-11 -43.5h22M-11 -40h22" />
                  <text className="lettering" transform={`translate(0 -55) rotate(${-angle})`} dy="0.35em">
                    {angle === direction ? letter : `${letter}′`}
                  </text>
                </g>
              );
            }),
          )}
          <g transform={`rotate(${rotorAngle - QUARTER})`}>
            <circle className="disc" r={ROTOR} />
            {hasMagnet ? <Magnet /> : <Cage />}
          </g>
          {strength > 0 && hasMagnet && (
            <path
              className="lead"
              transform={`rotate(${rotorAngle - QUARTER})`}
              d={arcPath(9, Math.min(0, lead), Math.max(0, lead))}
            />
          )}
          {strength > 0 && (
            <path
              className="vector"
              transform={`rotate(${currentAngle})`}
              d={`M-1.8 0V${9 - LONGEST_VECTOR * strength}h-3.7l5.5 -10l5.5 10h-3.7V0z`}
            />
          )}
          <circle className="iron" r={3.5} />
        </g>
      )}
    </Frame>
  );
}
