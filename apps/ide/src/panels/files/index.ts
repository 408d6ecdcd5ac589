import type { PanelDefinition } from '../../shell/panel-registry';
import { addFromDisk, askForNewFile } from './file-actions';

export const panel: PanelDefinition = {
  id: 'files',
  title: 'Files',
  summary: 'The source files of this project',
  area: 'left',
  load: () => import('./files-panel'),
  actions: () => [
    { menu: 'Project', section: 'Files', label: 'New file…', run: askForNewFile },
    { menu: 'Project', section: 'Files', label: 'Add files from disk…', run: addFromDisk },
  ],
};
