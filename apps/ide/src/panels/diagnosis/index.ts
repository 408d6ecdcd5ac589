import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'diagnosis',
  title: "Why won't it move?",
  summary: 'Finds what stops a motor or a program',
  group: 'Operate',
  area: 'centre',
  load: () => import('./diagnosis-panel'),
};
