import type { ReactElement } from 'react';

/** One bit. It is a filled disc when on, a filled square when that is a fault, and a ring when off. */
export function Lamp({ on, fault = false, label }: { on: boolean; fault?: boolean; label: string }): ReactElement {
  const state = on ? 'on' : 'off';
  return <span className={`lamp ${state} ${fault ? 'fault' : ''}`} role="img" aria-label={`${label}: ${state}`} />;
}
