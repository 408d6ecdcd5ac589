import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'status',
  title: 'Status',
  summary: 'Every status bit, named and explained',
  group: 'Operate',
  area: 'right',
  load: () => import('./status-panel'),
};
