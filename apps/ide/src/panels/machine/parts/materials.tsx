import type { ReactElement } from 'react';

/** The shading that every figure's styles refer to. */
export function Materials(): ReactElement {
  return (
    <svg className="visually-hidden" aria-hidden>
      <linearGradient id="machine-rod" x2="0" y2="1">
        <stop offset="0" stopColor="var(--steel-shade)" />
        <stop offset="0.35" stopColor="var(--steel-shine)" />
        <stop offset="1" stopColor="var(--steel-shade)" />
      </linearGradient>
      <linearGradient id="machine-paint" x2="0" y2="1">
        <stop offset="0" stopColor="var(--paint-shine)" />
        <stop offset="1" stopColor="var(--paint)" />
      </linearGradient>
      <radialGradient id="machine-disc" fx="0.5" fy="0.5">
        <stop offset="0.2" stopColor="var(--steel-shine)" />
        <stop offset="1" stopColor="var(--steel)" />
      </radialGradient>
    </svg>
  );
}
