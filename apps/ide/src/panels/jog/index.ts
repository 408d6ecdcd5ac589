import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'jog',
  title: 'Jog',
  summary: 'Move, home and enable a motor by hand',
  group: 'Operate',
  area: 'right',
  load: () => import('./jog-panel'),
};
