import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'problems',
  title: 'Problems',
  summary: 'What the last download rejected',
  area: 'centreLower',
  load: () => import('./problems-panel'),
};
