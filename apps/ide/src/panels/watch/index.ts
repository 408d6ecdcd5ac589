import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'watch',
  title: 'Watch',
  summary: 'Live variables and expressions',
  area: 'leftLower',
  load: () => import('./watch-panel'),
};
