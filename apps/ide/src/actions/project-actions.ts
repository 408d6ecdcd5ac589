import { askForText } from '../kit/dialog';
import { dateAndTime } from '../kit/format';
import { EXAMPLES } from '../project/examples';
import {
  currentProject,
  deleteOpenProject,
  nameProblem,
  openAsNew,
  openCopy,
  openStored,
  useSession,
} from '../project/session';
import { updateProject, useProject } from '../project/store';
import { openOffers, takeOffer } from '../shell/notices';
import type { Action } from './registry';

export const transfer = (): Promise<typeof import('../project/transfer')> => import('../project/transfer');

export async function exportOpenProject(): Promise<void> {
  (await transfer()).exportZip(await currentProject());
}

export async function manageProjects(): Promise<void> {
  await (await import('../project/projects-dialog')).showProjects();
}

function rename(): void {
  askForText({
    title: 'Rename the project',
    label: 'Project name',
    initial: useProject.getState().name,
    confirm: 'Rename',
    check: (name) => nameProblem(name, useSession.getState().id),
    onAnswer: (name) => updateProject({ name }),
  });
}

export function projectActions(): Action[] {
  const { id, stored, saveState } = useSession.getState();
  const all = { menu: 'Project', section: 'Projects' } as const;
  const own = { menu: 'Project', section: 'This project' } as const;
  return [
    {
      ...all,
      label: 'New project…',
      run: async () => (await import('../project/new-project-dialog')).askForNewProject(),
    },
    { ...all, label: 'Import a project…', run: async () => (await transfer()).importZip() },
    { ...all, label: 'Import an unzipped project…', run: async () => (await transfer()).importFolder() },
    { ...all, label: 'All projects, and deleted ones…', run: manageProjects },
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
      detail: summary.id === id ? 'Open now' : `Changed ${dateAndTime(summary.modified)}`,
      disabled: summary.id === id,
      run: () => openStored(summary.id),
    })),
    { ...own, label: 'Rename…', run: rename },
    { ...own, label: 'Duplicate', run: openCopy },
    { ...own, label: 'Export this project', run: exportOpenProject },
    { ...own, label: 'Delete', disabled: saveState.kind === 'elsewhere', run: deleteOpenProject },
    ...openOffers().map((notice): Action => ({
      menu: 'Project',
      section: 'Undo a recent change',
      submenu: true,
      label: `${notice.offer?.label}: ${notice.text}`,
      run: () => takeOffer(notice),
    })),
  ];
}
