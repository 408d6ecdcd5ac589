import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'memory',
  title: 'Memory',
  summary: 'Every X and Y word, with register names',
  group: 'Set up',
  area: 'centre',
  load: () => import('./memory-panel'),
};
