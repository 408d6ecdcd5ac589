import {
  type DOMAttributes,
  type KeyboardEvent,
  type MouseEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useState,
} from 'react';
import { flushSync } from 'react-dom';

/** In shares of the plotting area, from its bottom left corner. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The part of the present view to show next. Without a pair of shares, that direction stays as it is. */
export interface Reframe {
  readonly x?: readonly [number, number];
  readonly y?: readonly [number, number];
}

export interface GestureHandlers {
  /** Both directions move together, as on a path. */
  readonly inPlane: boolean;
  /** The cursors' shares across. */
  readonly cursors: readonly number[];
  readonly onReframe: (reframe: Reframe) => void;
  readonly onFit: () => void;
  readonly onMoveCursor: (cursor: number, share: number) => void;
  readonly onHover: (share: number | undefined) => void;
}

type Drag = { kind: 'box' | 'pan'; from: Spot; to: Spot } | { kind: 'cursor'; cursor: number };

const GRAB_PIXELS = 6;
/** A box that is thinner than this zooms in the other direction only. */
const THIN_PIXELS = 24;
const WHEEL_PIXELS_TO_DOUBLE = 350;
const WHEEL_LINE_PIXELS = 33;
const KEY_ZOOM = 1.5;
const KEY_PAN = 0.1;

const shifted = (by: number): [number, number] => [by, 1 + by];
const scaled = (about: number, factor: number): [number, number] => [
  about * (1 - factor),
  about + (1 - about) * factor,
];
const clamped = (share: number): number => Math.max(0, Math.min(1, share));

function spotOf(area: Element, { clientX, clientY }: { clientX: number; clientY: number }): Spot {
  const { left, bottom, width, height } = area.getBoundingClientRect();
  return { x: (clientX - left) / width, y: (bottom - clientY) / height };
}

function boxOf(area: Element, from: Spot, to: Spot): Reframe {
  const [wide, high] = [Math.abs(to.x - from.x) * area.clientWidth, Math.abs(to.y - from.y) * area.clientHeight];
  const span = (a: number, b: number): [number, number] => [clamped(Math.min(a, b)), clamped(Math.max(a, b))];
  return {
    x: wide >= (high < THIN_PIXELS ? GRAB_PIXELS : THIN_PIXELS) ? span(from.x, to.x) : undefined,
    y: high >= THIN_PIXELS ? span(from.y, to.y) : undefined,
  };
}

function reframeForKey(key: string, inPlane: boolean): Reframe | undefined {
  const zoom = (factor: number): Reframe => ({ x: scaled(0.5, factor), y: inPlane ? scaled(0.5, factor) : undefined });
  const reframes: Partial<Record<string, Reframe>> = {
    '+': zoom(1 / KEY_ZOOM),
    '=': zoom(1 / KEY_ZOOM),
    '-': zoom(KEY_ZOOM),
    ArrowLeft: { x: shifted(-KEY_PAN) },
    ArrowRight: { x: shifted(KEY_PAN) },
    ArrowDown: { y: shifted(-KEY_PAN) },
    ArrowUp: { y: shifted(KEY_PAN) },
  };
  return reframes[key];
}

/** Gives the handlers for the plotting area, and the zoom box while one is being dragged. */
export function useGestures(
  area: RefObject<HTMLDivElement | null>,
  { inPlane, cursors, onReframe, onFit, onMoveCursor, onHover }: GestureHandlers,
): { handlers: DOMAttributes<HTMLDivElement>; box: Reframe | undefined } {
  const [drag, setDrag] = useState<Drag>();
  const [box, setBox] = useState<Reframe>();

  const onWheel = useEffectEvent((event: WheelEvent, element: Element) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
    const factor = 2 ** (((event.deltaY || event.deltaX) * pixels) / WHEEL_PIXELS_TO_DOUBLE);
    const { x, y } = spotOf(element, event);
    onReframe({
      x: inPlane || !event.shiftKey ? scaled(x, factor) : undefined,
      y: inPlane || event.shiftKey ? scaled(y, factor) : undefined,
    });
  });
  // React's own wheel listener is passive, and so could not keep the page from scrolling.
  useEffect(() => {
    const element = area.current;
    if (element === null) return undefined;
    // Each notch must start from the view that the last one gave.
    const listener = (event: WheelEvent): void => flushSync(() => onWheel(event, element));
    element.addEventListener('wheel', listener, { passive: false });
    return () => element.removeEventListener('wheel', listener);
  }, [area]);

  function cursorUnder(event: MouseEvent): number {
    const { x } = spotOf(event.currentTarget, event);
    return cursors.findLastIndex((share) => Math.abs(share - x) * event.currentTarget.clientWidth <= GRAB_PIXELS);
  }

  function endDrag(): void {
    setDrag(undefined);
    setBox(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const reframe = reframeForKey(event.key, inPlane);
    if (event.ctrlKey || event.metaKey || event.altKey || !(reframe ?? event.key === 'Home')) return;
    event.preventDefault();
    if (reframe) onReframe(reframe);
    else onFit();
  }

  const handlers: DOMAttributes<HTMLDivElement> = {
    onKeyDown,
    onDoubleClick: onFit,
    onPointerLeave: () => onHover(undefined),
    onPointerCancel: endDrag,
    onPointerDown(event) {
      if (event.button > 1) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const [from, cursor] = [spotOf(event.currentTarget, event), cursorUnder(event)];
      if (event.shiftKey || event.button === 1) setDrag({ kind: 'pan', from, to: from });
      else setDrag(cursor >= 0 ? { kind: 'cursor', cursor } : { kind: 'box', from, to: from });
    },
    onPointerMove(event) {
      const to = spotOf(event.currentTarget, event);
      onHover(clamped(to.x));
      if (drag === undefined) event.currentTarget.style.cursor = cursorUnder(event) >= 0 ? 'ew-resize' : '';
      else if (drag.kind === 'cursor') onMoveCursor(drag.cursor, clamped(to.x));
      else if (drag.kind === 'box') setBox(boxOf(event.currentTarget, drag.from, to));
      else {
        // Until it is plainly meant, a pan along the time leaves the values to fit themselves.
        const goesUp = inPlane || Math.abs(to.y - drag.from.y) * event.currentTarget.clientHeight > THIN_PIXELS;
        onReframe({ x: shifted(drag.to.x - to.x), y: goesUp ? shifted(drag.to.y - to.y) : undefined });
        setDrag({ ...drag, to });
      }
    },
    onPointerUp(event) {
      const last =
        drag?.kind === 'box' ? boxOf(event.currentTarget, drag.from, spotOf(event.currentTarget, event)) : {};
      if (last.x ?? last.y) onReframe(last);
      endDrag();
    },
  };
  return { handlers, box: (box?.x ?? box?.y) ? box : undefined };
}
