import { memo, type ReactElement } from 'react';
import { along, modulo, pixelsPerUnit, ticksIn, type Track, TURN } from '../geometry';
import type { LiveAxis } from '../use-axis';

const THREAD_PITCH = 5;
const CHARACTER_WIDTH = 8;
const TICK_SPACING = 7;

/** Four of them, `x` and `y` to each side of the origin. */
export function Bolts({ x, y }: { x: number; y: number }): ReactElement {
  return <path className="bolts" d={`M${-x} ${-y}h0M${x} ${-y}h0M${-x} ${y}h0M${x} ${y}h0`} />;
}

/** Seen from its shaft, 30 across. Its ring is lit while the amplifier is on. */
export function Motor({ axis: { spec, motorPosition, isPowered } }: { axis: LiveAxis }): ReactElement {
  const state = `${isPowered ? 'on' : 'off'}${spec.brake > 0 && !isPowered ? ', and the brake is applied' : ''}`;
  return (
    <g>
      <title>{`${spec.name}: the amplifier is ${state}`}</title>
      <path className="iron" d="M-11 -15h22l4 4v22l-4 4h-22l-4 -4v-22z" />
      <Bolts x={11} y={11} />
      <circle className={`power ${isPowered ? 'on' : ''}`} r={11} />
      <g transform={`rotate(${modulo((TURN * motorPosition) / spec.travelPerRev, TURN)})`}>
        <circle className="disc" r={8.5} />
        <path className="key" d="M0 0V-8.5A8.5 8.5 0 0 1 8.5 0zV8.5A8.5 8.5 0 0 1 -8.5 0z" />
        <circle className="disc" r={2.5} />
      </g>
    </g>
  );
}

/** Its thread creeps by one pitch in each turn of the motor. */
export function Screw({ axis, from, to }: { axis: LiveAxis; from: number; to: number }): ReactElement {
  const creep = modulo(-axis.motorPosition / axis.spec.travelPerRev, 1) * THREAD_PITCH;
  return (
    <g>
      <rect className="rod" x={from} y={-3.5} width={to - from} height={7} />
      <path className="thread" transform="skewX(-20)" d={`M${from + 2} 0H${to - 2}`} strokeDashoffset={creep} />
    </g>
  );
}

interface SwitchProps {
  kind: 'limit' | 'home';
  name: string;
  sign: string;
  isOn: boolean;
  /** How far its surroundings are turned, so that its sign can stand upright. */
  turned?: number;
}

/** A proximity switch, which is filled and has a halo while it is operated. */
export function Switch({ kind, name, sign, isOn, turned = 0 }: SwitchProps): ReactElement {
  const label = `${name}: ${isOn ? 'on' : 'off'}`;
  return (
    <g className={`switch ${kind} ${isOn ? 'on' : ''}`} role="img" aria-label={label} transform={`rotate(${-turned})`}>
      <title>{label}</title>
      {isOn && <circle className="halo" r={9} />}
      <circle r={5.5} />
      <path d={sign} />
    </g>
  );
}

const SIGNS = {
  negativeLimit: 'M-2.5 0h5',
  positiveLimit: 'M-2.5 0h5M0 -2.5v5',
  home: 'M-2 -2.7v5.4M2 -2.7v5.4M-2 0h4',
};

/** An axis's switches, each with the place at which it changes. */
export function switchesOf({ spec, readings }: LiveAxis): (SwitchProps & { place: number })[] {
  const { limitSwitches, homeSwitch } = spec;
  const all = [
    { reading: 'negativeLimit', kind: 'limit', words: 'negative limit', place: limitSwitches?.negative },
    { reading: 'positiveLimit', kind: 'limit', words: 'positive limit', place: limitSwitches?.positive },
    { reading: 'home', kind: 'home', words: 'home switch', place: homeSwitch?.from ?? homeSwitch?.to },
  ] as const;
  return all.flatMap(({ reading, kind, words, place }) => {
    if (place === undefined) return [];
    const name = `${spec.name} ${words} at ${Number(place.toFixed(2))}${spec.kind === 'linear' ? ' mm' : '°'}`;
    return { kind, name, place, sign: SIGNS[reading], isOn: readings[reading] === 1 };
  });
}

export function labelledTicks(track: Track): number[] {
  const characters = Math.max(...[track.min, track.max].map((end) => end.toFixed(0).length));
  return ticksIn(track, (CHARACTER_WIDTH * (characters + 1)) / Math.abs(pixelsPerUnit(track)));
}

/** A scale in mm, with its figures below it, or to its left if it is upright. */
export const Ruler = memo(function Ruler({ upright = false, ...track }: Track & { upright?: boolean }): ReactElement {
  const labelled = labelledTicks(track);
  const step = labelled.length > 1 ? (labelled[1] - labelled[0]) / 5 : TICK_SPACING / Math.abs(pixelsPerUnit(track));
  const tick = (place: number, length: number): string =>
    upright ? `M0 ${along(track, place)}h${-length}` : `M${along(track, place)} 0v${length}`;
  const ticks = [
    ...ticksIn(track, step * 0.99).map((place) => tick(place, 2.5)),
    ...labelled.map((place) => tick(place, 5)),
  ];
  return (
    <g className="ruler" aria-hidden>
      <path d={ticks.join('')} />
      {labelled.map((place) => (
        <text
          key={place}
          {...(upright
            ? { x: -7, y: along(track, place), dy: '0.35em', textAnchor: 'end' }
            : { x: along(track, place), y: 6, dy: '0.9em', textAnchor: 'middle' })}
        >
          {place}
        </text>
      ))}
    </g>
  );
});
