import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'variables',
  title: 'P, Q and M',
  summary: 'Tables of variables, and M-variable definitions',
  group: 'Set up',
  area: 'centre',
  load: () => import('./variables-panel'),
};
