import { pathProblem, type SourceFile } from '@pmac/project';
import { askForText } from '../../kit/dialog';
import { updateProject, useProject } from '../../project/store';
import { notify } from '../../shell/notices';

const EXTENSION = '.CFG';

export const titleOf = ({ path }: SourceFile): string => path.replace(/\.cfg$/i, '');

const othersThan = (backup?: SourceFile): SourceFile[] =>
  useProject.getState().backups.filter((other) => other !== backup);

function titleProblem(title: string, backup?: SourceFile): string | undefined {
  const paths = othersThan(backup).map(({ path }) => path);
  return pathProblem(title && title + EXTENSION, paths);
}

/** Gives the title that it was kept under, which has a number added if this one is taken. */
export function keep(title: string, text: string): string {
  const taken = new Set(othersThan().map(({ path }) => path.toLowerCase()));
  let unused = title;
  for (let copy = 2; taken.has((unused + EXTENSION).toLowerCase()); copy++) unused = `${title} (${copy})`;
  updateProject({ backups: [...othersThan(), { path: unused + EXTENSION, text }] });
  return unused;
}

export function askToRename(backup: SourceFile): void {
  const renamed = (title: string): SourceFile[] =>
    useProject.getState().backups.map((other) => (other === backup ? { ...backup, path: title + EXTENSION } : other));
  askForText({
    title: 'Rename the backup',
    label: 'Backup name',
    initial: titleOf(backup),
    confirm: 'Rename',
    check: (title) => titleProblem(title, backup),
    onAnswer: (title) => updateProject({ backups: renamed(title) }),
  });
}

export function deleteKept(backup: SourceFile): void {
  const title = titleOf(backup);
  updateProject({ backups: othersThan(backup) });
  notify('info', `Deleted the backup "${title}".`, { label: 'Undo', run: () => void keep(title, backup.text) });
}
