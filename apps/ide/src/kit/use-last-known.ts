import { useEffect, useRef } from 'react';

/** A live value is undefined for a frame when its window comes back into view. This bridges the gap. */
export function useLastKnown<T>(value: T | undefined): T | undefined {
  const last = useRef(value);
  useEffect(() => {
    last.current = value ?? last.current;
  });
  return value ?? last.current;
}
