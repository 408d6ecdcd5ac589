import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'systems',
  title: 'Coordinate systems',
  summary: 'Define axes, run a program and set the override',
  group: 'Set up',
  area: 'centre',
  load: () => import('./systems-panel'),
};
