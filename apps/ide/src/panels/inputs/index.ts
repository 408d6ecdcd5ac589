import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'inputs',
  title: 'Machine inputs',
  summary: 'Turn the handwheel, flip switches and cause faults',
  group: 'Operate',
  area: 'right',
  load: () => import('./inputs-panel'),
};
