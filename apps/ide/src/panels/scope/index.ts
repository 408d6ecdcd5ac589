import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'scope',
  title: 'Scope',
  summary: 'Watch registers and true values live, on every servo cycle',
  group: 'Measure',
  area: 'right',
  load: () => import('./scope-panel'),
};
