import { askForText } from '../../kit/dialog';
import { pickFiles } from '../../kit/files';
import { addFile, movePath, moveProblem, newPathProblem } from '../../project/files';

const withExtension = (name: string): string => (/(^|\/|\.[^/]*)$/.test(name) ? name : `${name}.pmc`);

/** `folder` has its closing slash. */
export function askForNewFile(folder = ''): void {
  askForText({
    title: folder === '' ? 'New file' : `New file in ${folder}`,
    label: 'File name, or folder/name',
    initial: '',
    confirm: 'Create',
    check: (name) => newPathProblem(name && folder + withExtension(name)),
    onAnswer: (name) => addFile({ path: folder + withExtension(name), text: '' }),
  });
}

export function askToRename(path: string, isFolder = false): void {
  askForText({
    title: `Rename ${path}`,
    label: isFolder ? 'Folder name' : 'File name',
    initial: path,
    confirm: 'Rename',
    check: (name) => moveProblem(path, name),
    onAnswer: (name) => movePath(path, name),
  });
}

export async function pickFromDisk(what: 'files' | 'folder', into = ''): Promise<void> {
  const files = await pickFiles(what === 'files' ? { multiple: true } : { webkitdirectory: true });
  const picked = files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
  await (await import('../../project/adding')).addFromDisk(picked, into);
}

export async function askForOrder(): Promise<void> {
  (await import('./order-dialog')).showOrderDialog();
}
