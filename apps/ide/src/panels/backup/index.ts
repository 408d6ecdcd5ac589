import type { Action } from '../../actions/registry';
import type { PanelDefinition } from '../../shell/panel-registry';

const TASKS = {
  backUpToFile: 'Back up to a file',
  backUpToZip: 'Back up to split files',
  backUpInProject: 'Back up in this project',
  restoreFromFile: 'Restore from a file…',
  compareWithFile: 'Compare with a file…',
  compareWithSaved: 'Compare with SAVE',
} as const;

export const panel: PanelDefinition = {
  id: 'backup',
  title: 'Backup',
  summary: 'Back up, restore and compare the card',
  group: 'Set up',
  area: 'centre',
  load: () => import('./backup-panel'),
  actions: () =>
    Object.entries(TASKS).map(([task, label]): Action => ({
      menu: 'Project',
      section: 'Card backup',
      submenu: true,
      label,
      run: async () => (await import('./backup-actions'))[task as keyof typeof TASKS](),
    })),
};
