import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'terminal',
  title: 'Terminal',
  summary: 'Type commands to the card',
  area: 'centreLower',
  load: () => import('./terminal-panel'),
};
