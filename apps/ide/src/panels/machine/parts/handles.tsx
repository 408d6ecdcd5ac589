import { type PointerEvent, type ReactElement, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { attempt } from '../../../actions/registry';
import { request } from '../../../card/calls';
import type { Wheel } from '../arrangement';
import { clamp, modulo, RADIANS_PER_DEGREE, stallForce, TURN } from '../geometry';
import type { LiveAxis } from '../use-axis';

/** A drag of this many pixels is a push that just stalls the drive. */
const STALL_PIXELS = 100;
const HARDEST = 1.3;
const LARGEST_FORCE = 1e6;
const KEY_PULL = 0.6;
const KEY_DEGREES = 10;
const ARROW_PIXELS = 34;
const KEY_DIRECTIONS: Partial<Record<string, number>> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

interface PushHandleProps {
  axis: LiveAxis;
  children: ReactNode;
}

/** Dragging it along its own X, or holding an arrow key, pushes the axis until it is let go. */
export function PushHandle({ axis: { number, spec, push }, children }: PushHandleProps): ReactElement {
  const held = useRef<{ before: number; sent: number; x: number; y: number }>(undefined);
  /** `push` lags a frame behind, so a quick second grab must not take the first for a steady force. */
  const last = useRef({ before: 0, forces: new Set<number>() });
  const stall = stallForce(spec);

  function send(force: number): void {
    const rounded = clamp(Number(force.toPrecision(3)), -LARGEST_FORCE, LARGEST_FORCE);
    if (held.current === undefined || held.current.sent === rounded) return;
    held.current.sent = rounded;
    last.current.forces.add(rounded);
    attempt(() => request('setInput', `motor${number}.force`, rounded));
  }
  // Cubed, so that one hand can both nudge a free slide and overpower a servo.
  const pull = (share: number): void =>
    send((held.current?.before ?? 0) + stall * clamp(share, -HARDEST, HARDEST) ** 3);

  function take(x: number, y: number): void {
    if (!last.current.forces.has(push)) last.current = { before: push, forces: new Set([push]) };
    const { before } = last.current;
    held.current ??= { before, sent: before, x, y };
  }

  function release(): void {
    const { before, sent } = held.current ?? {};
    held.current = undefined;
    if (before !== undefined && before !== sent) attempt(() => request('setInput', `motor${number}.force`, before));
  }

  function drag(event: PointerEvent<SVGGElement>): void {
    const matrix = event.currentTarget.getScreenCTM();
    if (!held.current || !matrix || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const pixels = (event.clientX - held.current.x) * matrix.a + (event.clientY - held.current.y) * matrix.b;
    pull(pixels / Math.hypot(matrix.a, matrix.b) / STALL_PIXELS);
  }

  const letGo = useEffectEvent(release);
  useEffect(() => () => letGo(), []);

  return (
    <g
      className="handle"
      role="slider"
      tabIndex={0}
      aria-label={`Push ${spec.name}`}
      aria-valuenow={push}
      aria-valuemin={-LARGEST_FORCE}
      aria-valuemax={LARGEST_FORCE}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        take(event.clientX, event.clientY);
      }}
      onPointerMove={drag}
      onLostPointerCapture={release}
      onKeyDown={(event) => {
        const direction = KEY_DIRECTIONS[event.key];
        if (direction === undefined) return;
        event.preventDefault();
        take(0, 0);
        pull(direction * KEY_PULL);
      }}
      onKeyUp={release}
      onBlur={release}
    >
      <title>{`Drag to push ${spec.name}, or hold an arrow key`}</title>
      {children}
    </g>
  );
}

/** Along X, starting `gap` from the origin on the side to which the axis is pushed. */
export function PushArrow({ axis: { spec, push }, gap }: { axis: LiveAxis; gap: number }): ReactElement | null {
  if (push === 0) return null;
  const length = 4 + ARROW_PIXELS * Math.min(HARDEST, Math.cbrt(Math.abs(push) / stallForce(spec)));
  return (
    <path
      className="push"
      transform={`scale(${Math.sign(push)} 1)`}
      d={`M${gap} -2h${length}v-4l9 6l-9 6v-4H${gap}z`}
    />
  );
}

/** Dragging round its origin, or an arrow key, turns the wheel. */
export function TurnHandle({
  wheel,
  angle,
  children,
}: {
  wheel: Wheel;
  angle: number;
  children: ReactNode;
}): ReactElement {
  const bearing = useRef(0);
  const turn = (degrees: number): void => attempt(() => request('changeInput', `${wheel.id}.angle`, degrees));

  function bearingOf({ currentTarget, clientX, clientY }: PointerEvent<SVGGElement>): number {
    const { e: x = 0, f: y = 0 } = currentTarget.getScreenCTM() ?? {};
    return Math.atan2(clientX - x, y - clientY) / RADIANS_PER_DEGREE;
  }

  return (
    <g
      className="handle"
      role="spinbutton"
      tabIndex={0}
      aria-label={`Turn ${wheel.name}`}
      aria-valuenow={Math.round(angle)}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        bearing.current = bearingOf(event);
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        const now = bearingOf(event);
        turn(modulo(now - bearing.current + TURN / 2, TURN) - TURN / 2);
        bearing.current = now;
      }}
      onKeyDown={(event) => {
        const direction = KEY_DIRECTIONS[event.key];
        if (direction === undefined) return;
        event.preventDefault();
        turn(direction * KEY_DEGREES);
      }}
    >
      <title>{`Drag round to turn ${wheel.name}, or press an arrow key`}</title>
      {children}
    </g>
  );
}
