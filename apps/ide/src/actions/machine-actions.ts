import { newProject } from '@pmac/project';
import { READY_MACHINES } from '@pmac/simulator';
import { abortAll, killAll, powerCycle, setPace, SPEEDS, stepOneCycle, usePace } from '../card/controls';
import { openAsNew } from '../project/session';
import type { Action } from './registry';

export function machineActions(): Action[] {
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
    ...Object.entries(READY_MACHINES).map(([name, machine]): Action => ({
      menu: 'Machine',
      section: 'New project on a ready machine',
      label: name,
      detail: machine.summary,
      run: () => openAsNew(newProject(`Project on ${name}`, machine)),
    })),
  ];
}
