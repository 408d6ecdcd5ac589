import type { StepKind } from '@pmac/lab';
import { create } from 'zustand';
import { query, request } from '../card/calls';
import { useCardState } from '../card/connection';
import { usePace } from '../card/controls';

/** The program or PLC that steps apply to. Null leaves it to the worker. */
export const useChosenTask = create<{ task: number | null }>(() => ({ task: null }));

export const STEPS: readonly { kind: StepKind; label: string; shortcut: string }[] = [
  { kind: 'over', label: 'Step over', shortcut: 'F10' },
  { kind: 'into', label: 'Step into', shortcut: 'F11' },
  { kind: 'out', label: 'Step out', shortcut: 'Shift+F11' },
  { kind: 'scan', label: 'Step one PLC scan', shortcut: 'Alt+N' },
  { kind: 'move', label: 'Step one move', shortcut: 'Alt+M' },
];

export function step(kind: StepKind): Promise<void> {
  return request('debugStep', kind, useChosenTask.getState().task, usePace.getState().speed);
}

/** The cycle last asked for, which frames show once their count of jumps has reached `seeks`. */
export const useSought = create<{ cycle: number; seeks: number }>(() => ({ cycle: 0, seeks: 0 }));

useCardState.subscribe(() => useSought.setState({ seeks: 0 }));

let isSeeking = false;

/** A drag asks faster than the card can follow, so only its latest place is gone to. */
export async function seek(cycle: number): Promise<void> {
  useSought.setState({ cycle, seeks: Infinity });
  if (isSeeking) return;
  isSeeking = true;
  let seeks = 0;
  try {
    for (let reached = NaN; reached !== useSought.getState().cycle;) {
      reached = useSought.getState().cycle;
      seeks = await query('seek', reached);
    }
  } finally {
    isSeeking = false;
    useSought.setState({ seeks });
  }
}

export const seekBy = (cycles: number): Promise<unknown> => query('seek', cycles, true);

export const returnToPresent = (): Promise<unknown> => query('seek', Infinity);
