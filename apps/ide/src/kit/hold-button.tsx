import type { LucideIcon } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Button } from './button';

interface HoldButtonProps {
  icon: LucideIcon;
  title: string;
  onPress: () => void;
  onRelease: () => void;
  children: ReactNode;
}

const HOLD_KEYS = [' ', 'Enter'];

/** Each press is followed by exactly one release, however the hold ends. */
export function HoldButton({ onPress, onRelease, ...rest }: HoldButtonProps): ReactElement {
  const [isHeld, setHeld] = useState(false);
  // Set at once, unlike state, and it keeps the release that belongs to the press.
  const pendingRelease = useRef<() => void>(undefined);

  function press(): void {
    if (pendingRelease.current) return;
    pendingRelease.current = onRelease;
    setHeld(true);
    onPress();
  }

  function release(): void {
    pendingRelease.current?.();
    pendingRelease.current = undefined;
    setHeld(false);
  }

  const letGo = useEffectEvent(release);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ['blur', 'pagehide', 'contextmenu']) window.addEventListener(type, () => letGo(), { signal });
    document.addEventListener('visibilitychange', () => letGo(), { signal });
    // This also runs when the window is closed, or hidden behind another tab.
    return () => {
      listening.abort();
      letGo();
    };
  }, []);

  return (
    <Button
      {...rest}
      className="hold-button"
      aria-pressed={isHeld}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        press();
      }}
      onPointerUp={release}
      onLostPointerCapture={release}
      onKeyDown={(event) => {
        if (!HOLD_KEYS.includes(event.key)) return;
        event.preventDefault();
        if (!event.repeat) press();
      }}
      onKeyUp={release}
      onBlur={release}
    />
  );
}
