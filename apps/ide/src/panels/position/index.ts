import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'position',
  title: 'Position',
  summary: 'Position, velocity and following error of each motor',
  group: 'Operate',
  area: 'rightLower',
  load: () => import('./position-panel'),
};
