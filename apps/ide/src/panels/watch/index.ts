import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'watch',
  title: 'Watch',
  summary: 'Live variables and expressions',
  group: 'Operate',
  area: 'leftLower',
  actions: () => [
    {
      section: 'Watch',
      label: 'New watch list',
      run: async () => {
        openPanel('watch');
        (await import('./lists')).addList();
      },
    },
  ],
  load: () => import('./watch-panel'),
};
