import { abortAll, killAll, powerCycle, setPace, SPEEDS, stepOneCycle, usePace } from '../card/controls';
import { library } from '../card/library';
import { openAsNew } from '../project/session';
import type { Library, Result } from '../worker/messages';
import type { Action } from './registry';

export function machineActions(readyMachines: Result<Library['readyMachines']>): Action[] {
  const { paused } = usePace.getState();
  const card = { menu: 'Machine', section: 'Card' } as const;
  return [
    { ...card, label: 'Abort all', shortcut: 'Alt+A', run: abortAll },
    { ...card, label: 'Kill all', shortcut: 'Alt+K', run: killAll },
    { ...card, label: 'Power cycle', detail: 'Loses what has not been kept with SAVE', run: powerCycle },
    { section: 'Time', label: paused ? 'Resume' : 'Pause', shortcut: 'Alt+P', run: () => setPace({ paused: !paused }) },
    { section: 'Time', label: 'Step one servo cycle', shortcut: 'Alt+S', run: stepOneCycle },
    ...SPEEDS.map(({ value, label }) => ({
      section: 'Time',
      label: `Speed ${label}`,
      run: () => setPace({ speed: value }),
    })),
    ...readyMachines.map(({ name, summary }): Action => ({
      menu: 'Machine',
      section: 'New project on a ready machine',
      label: name,
      detail: summary,
      run: async () => openAsNew(await library('machineProject', name)),
    })),
  ];
}
