import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'programs',
  title: 'Programs',
  summary: 'The motion programs and PLCs that the card holds',
  group: 'Program',
  area: 'centre',
  load: () => import('./programs-panel'),
};
