import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';

const LIST_ACTIONS = [
  ['New watch list', 'addList'],
  ['Rename the watch list', 'renameList'],
  ['Delete the watch list', 'deleteList'],
] as const;

export const panel: PanelDefinition = {
  id: 'watch',
  title: 'Watch',
  summary: 'Live variables and expressions',
  group: 'Operate',
  area: 'leftLower',
  actions: () =>
    LIST_ACTIONS.map(([label, name]) => ({
      section: 'Watch',
      label,
      run: async () => {
        openPanel('watch');
        (await import('./lists'))[name]();
      },
    })),
  load: () => import('./watch-panel'),
};
