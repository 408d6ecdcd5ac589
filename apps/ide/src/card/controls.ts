import { create } from 'zustand';
import { request } from './calls';
import { useCardState } from './connection';
import { print } from './log';

interface Pace {
  readonly paused: boolean;
  /** A multiple of real time, kept through a pause. */
  readonly speed: number;
}

export const SPEEDS = [
  ...[0.01, 0.1, 0.5, 1, 2, 10].map((value) => ({ value, label: `${value}×` })),
  { value: Infinity, label: 'Max' },
];

const REAL_TIME: Pace = { paused: false, speed: 1 };

export const usePace = create<Pace>(() => REAL_TIME);

let stops = 0;

/** Goes up at each Abort all, Kill all and new card, so that work of several steps can tell that it must end. */
export function stopCount(): number {
  return stops;
}

useCardState.subscribe(({ kind }) => {
  if (kind !== 'starting') return;
  stops++;
  usePace.setState(REAL_TIME);
});

export async function setPace(changes: Partial<Pace>): Promise<void> {
  usePace.setState(changes);
  const { paused, speed } = usePace.getState();
  await request('setSpeed', paused ? 0 : speed);
}

export async function stepOneCycle(): Promise<void> {
  await setPace({ paused: true });
  await request('step', 1);
}

export async function abortAll(): Promise<void> {
  stops++;
  await request('abortAll');
  print({ kind: 'note', text: 'Abort all (^A): programs have ended and the motors stop, holding position.' });
}

export async function killAll(): Promise<void> {
  stops++;
  await request('killAll');
  print({ kind: 'note', text: 'Kill all (^K): loops are open and amplifiers off. Abort all closes the loops again.' });
}

export async function powerCycle(): Promise<void> {
  stops++;
  await request('powerCycle');
  print({ kind: 'note', text: 'Power cycle: the card has restarted with what was last saved by SAVE.' });
}
