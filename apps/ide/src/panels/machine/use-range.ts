import { useEffect, useRef, useState } from 'react';
import type { Range } from '../../plotting/figure';
import { lengthOf } from '../../plotting/ranges';
import { closeUp, travelOf, widened } from './geometry';
import { settings, useClearings } from './settings';
import type { LiveAxis } from './use-axis';

const EASING_MS = 350;
/** In mm. */
const LEAST_GROWTH = 1;
/** A slide's range grows in long steps, which leave it room to run. */
const SLIDE_STEPS = 1.5;

/** Glides to each new range. */
function useEased({ min, max }: Range): Range {
  const [shown, setShown] = useState({ min, max });
  const latest = useRef(shown);
  useEffect(() => {
    const from = latest.current;
    if (from.min === min && from.max === max) return;
    const duration = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : EASING_MS;
    const end = performance.now() + duration;
    let frame = requestAnimationFrame(function glide() {
      const left = (Math.max(0, end - performance.now()) / EASING_MS) ** 3;
      latest.current = { min: min + (from.min - min) * left, max: max + (from.max - max) * left };
      setShown(latest.current);
      if (left > 0) frame = requestAnimationFrame(glide);
    });
    return () => cancelAnimationFrame(frame);
  }, [min, max]);
  return shown;
}

/** The stretch of an axis to draw: all its travel, or a close-up of what it has visited. */
export function useRange({ spec }: LiveAxis, visited: Range, near: Range): Range {
  const { wholeTravel } = settings.use();
  const travel = travelOf(spec);
  const whole = travel ? widened(widened(travel, visited.min), visited.max) : near;
  return useEased(wholeTravel ? whole : { min: Math.max(near.min, whole.min), max: Math.min(near.max, whole.max) });
}

/** For an axis by itself, which remembers where it has been since the trace was cleared. */
export function useSlideRange(axis: LiveAxis, leastLength: number): Range {
  const { position } = axis;
  const clearings = useClearings();
  const [seen, setSeen] = useState<Range & { clearings: number }>();
  const isFresh = seen?.clearings !== clearings;
  const visited = isFresh ? { min: position, max: position } : widened(seen, position);
  const hasGrown = isFresh || lengthOf(visited) > lengthOf(seen) + LEAST_GROWTH;
  if (hasGrown && axis.readings.position !== undefined) setSeen({ ...visited, clearings });
  return useRange(axis, visited, closeUp(visited, leastLength, SLIDE_STEPS));
}
