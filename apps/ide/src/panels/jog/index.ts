import type { PanelDefinition } from '../../shell/panel-registry';
import { validOwner } from '../../kit/owners';
import { attemptMove } from '../diagnosis/ask-why';
import { settings } from './settings';

const COMMANDS = { Home: 'HM', Kill: 'K', 'Close the loop of': 'J/' };

export const panel: PanelDefinition = {
  id: 'jog',
  title: 'Jog',
  summary: 'Move, home and enable a motor by hand',
  group: 'Operate',
  area: 'right',
  load: () => import('./jog-panel'),
  actions: () => {
    const owner = validOwner(settings.get().motor);
    return Object.entries(COMMANDS).map(([verb, command]) => ({
      section: 'Jog',
      label: `${verb} motor ${owner}`,
      run: () => attemptMove({ kind: 'motor', owner }, `#${owner}${command}`),
    }));
  },
};
