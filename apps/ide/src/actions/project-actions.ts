import { askForText } from '../kit/dialog';
import { EXAMPLES } from '../project/examples';
import { deleteOpenProject, openAsNew, openCopy, openStored, useSession } from '../project/session';
import { updateProject, useProject } from '../project/store';
import type { Action } from './registry';

const transfer = (): Promise<typeof import('../project/transfer')> => import('../project/transfer');

export async function exportOpenProject(): Promise<void> {
  await (await transfer()).exportZip();
}

function rename(): void {
  askForText({
    title: 'Rename the project',
    label: 'Project name',
    initial: useProject.getState().name,
    confirm: 'Rename',
    check: (name) => (name === '' ? 'A project needs a name.' : undefined),
    onAnswer: (name) => updateProject({ name }),
  });
}

export function projectActions(): Action[] {
  const { id, stored } = useSession.getState();
  const own = { menu: 'Project', section: 'This project' } as const;
  return [
    ...EXAMPLES.map(({ title, description, create }): Action => ({
      menu: 'Project',
      section: 'New from an example',
      submenu: true,
      label: title,
      detail: description,
      run: async () => openAsNew(await create()),
    })),
    ...stored.map((summary): Action => ({
      menu: 'Project',
      section: 'Open a project',
      submenu: true,
      label: summary.name,
      detail: summary.id === id ? 'Open now' : `Changed ${new Date(summary.modified).toLocaleString()}`,
      disabled: summary.id === id,
      run: () => openStored(summary.id),
    })),
    { ...own, label: 'Rename…', run: rename },
    { ...own, label: 'Duplicate', run: openCopy },
    { ...own, label: 'Delete', disabled: useSession.getState().saveState.kind === 'elsewhere', run: deleteOpenProject },
    { menu: 'Project', section: 'Zip file', label: 'Export this project', run: exportOpenProject },
    {
      menu: 'Project',
      section: 'Zip file',
      label: 'Import a project…',
      run: async () => (await transfer()).importZip(),
    },
  ];
}
