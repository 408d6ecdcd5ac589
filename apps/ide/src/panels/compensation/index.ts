import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'compensation',
  title: 'Compensation tables',
  summary: 'Leadscrew, backlash and torque corrections',
  group: 'Set up',
  area: 'centre',
  load: () => import('./compensation-panel'),
};
