import type { PanelDefinition } from '../../shell/panel-registry';
import { validOwner } from '../../kit/owners';
import { attemptMove } from '../diagnosis/ask-why';
import { settings } from './settings';

const COMMANDS = { Run: 'R', Step: 'S', Hold: 'H', Quit: 'Q', Abort: 'A', Rewind: 'B' };

export const panel: PanelDefinition = {
  id: 'systems',
  title: 'Coordinate systems',
  summary: 'Define axes, run a program and set the override',
  group: 'Set up',
  area: 'centre',
  load: () => import('./systems-panel'),
  actions: () => {
    const owner = validOwner(settings.get().system);
    return Object.entries(COMMANDS).map(([verb, command]) => ({
      section: 'Coordinate systems',
      label: `${verb} the program of &${owner}`,
      run: () => attemptMove({ kind: 'system', owner }, `&${owner}${command}`),
    }));
  },
};
