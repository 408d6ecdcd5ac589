import type { ScopeSetUp, ScopeTrigger } from '@pmac/lab';
import { useMemo } from 'react';
import { useProject, windowState } from '../../project/store';

export const MODES = [
  { value: 'roll', label: 'Roll' },
  { value: 'trigger', label: 'Trigger' },
  { value: 'single', label: 'Single' },
];

export const EDGES: readonly { value: ScopeTrigger['edge']; label: string }[] = [
  { value: 'rising', label: 'rises to' },
  { value: 'falling', label: 'falls to' },
  { value: 'either', label: 'crosses' },
];

export const SPANS = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 60_000].map((value) => ({
  value,
  label: value < 1000 ? `${value} ms` : `${value / 1000} s`,
}));

export const SHARES_BEFORE = [0, 0.1, 0.25, 0.5, 0.75, 0.9].map((value) => ({
  value,
  label: `${100 * value}% before`,
}));

export const scopeSettings = windowState('scope', {
  mode: 'roll',
  spanMs: 5000,
  stacked: true,
  triggerSource: '',
  edge: 'rising',
  level: 1,
  before: 0.25,
});

export function useScopeSetUp(): ScopeSetUp {
  const sources = useProject((project) => project.scopeSources);
  const { mode, spanMs, triggerSource, edge, level, before } = scopeSettings.use();
  return useMemo(() => {
    if (mode === 'roll') return { sources, spanMs };
    const source = Math.max(0, sources.indexOf(triggerSource));
    const { value } = EDGES.find((option) => option.value === edge) ?? EDGES[0];
    return { sources, spanMs, trigger: { source, edge: value, level, before, single: mode === 'single' } };
  }, [sources, mode, spanMs, triggerSource, edge, level, before]);
}
