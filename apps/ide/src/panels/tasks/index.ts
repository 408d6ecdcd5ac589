import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'tasks',
  title: 'Tasks',
  summary: 'CPU load, the watchdog, and what each program waits on',
  group: 'Measure',
  area: 'rightLower',
  load: () => import('./tasks-panel'),
};
