import { decodeSource } from '@pmac/language';
import { askForText } from '../../kit/dialog';
import { pickFiles } from '../../kit/files';
import { addFile, newPathProblem, renameFile } from '../../project/files';

const withExtension = (name: string): string => (name === '' || name.includes('.') ? name : `${name}.pmc`);

export function askForNewFile(): void {
  askForText({
    title: 'New file',
    label: 'File name',
    initial: '',
    confirm: 'Create',
    check: (name) => newPathProblem(withExtension(name)),
    onAnswer: (name) => addFile({ path: withExtension(name), text: '' }),
  });
}

export function askToRename(path: string): void {
  askForText({
    title: `Rename ${path}`,
    label: 'File name',
    initial: path,
    confirm: 'Rename',
    check: (name) => newPathProblem(name, path),
    onAnswer: (name) => renameFile(path, name),
  });
}

/** A file whose name is taken is left out, and the others are still added. */
export async function addFromDisk(): Promise<void> {
  const refusals: string[] = [];
  for (const file of await pickFiles({ multiple: true })) {
    const text = decodeSource(new Uint8Array(await file.arrayBuffer()));
    const problem = text.includes('\0') ? 'It is not a text file.' : newPathProblem(file.name);
    if (problem === undefined) addFile({ path: file.name, text });
    else refusals.push(`${file.name} was not added. ${problem}`);
  }
  if (refusals.length > 0) throw new Error(refusals.join(' '));
}
