import { create } from 'zustand';
import { request } from '../../card/calls';
import { windowState } from '../../project/store';

export const settings = windowState('machine', { wholeTravel: false, magnification: 1, showsControls: false });

/** How often the trace has been cleared. Each time, the figures forget where their axes have been. */
export const useClearings = create<number>(() => 0);

export async function clearTrace(): Promise<void> {
  await request('clearTrace');
  useClearings.setState((count) => count + 1, true);
}
