import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'inputs',
  title: 'Machine inputs',
  summary: 'Flip switches, work the control panel and cause faults',
  group: 'Operate',
  area: 'right',
  load: () => import('./inputs-panel'),
};
