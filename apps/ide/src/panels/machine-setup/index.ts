import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'machine-setup',
  title: 'Machine set-up',
  summary: 'Edit and rewire the axes, switches and boards',
  group: 'Set up',
  area: 'centre',
  load: () => import('./setup-panel'),
};
