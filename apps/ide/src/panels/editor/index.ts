import { download } from '../../card/download';
import { shownFile } from '../../project/files';
import { useProject } from '../../project/store';
import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'editor',
  title: 'Editor',
  summary: 'Write programs and download them',
  area: 'centre',
  load: () => import('./editor-panel'),
  actions: () => {
    const path = shownFile()?.path;
    const { entry } = useProject.getState();
    const section = { menu: 'Project', section: 'Card' } as const;
    return [
      {
        ...section,
        label: 'Download this file',
        shortcut: 'Alt+D',
        disabled: path === undefined,
        run: () => download(path ?? entry),
      },
      { ...section, label: 'Download the project', shortcut: 'Alt+Shift+D', run: () => download(entry) },
    ];
  },
};
