import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'problems',
  title: 'Problems',
  summary: 'Mistakes in the files, and what the card refused',
  group: 'Program',
  area: 'centreLower',
  load: () => import('./problems-panel'),
};
