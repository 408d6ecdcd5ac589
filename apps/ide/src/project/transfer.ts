import { exportProject, importProject, type Project, readArchive, readJson } from '@pmac/project';
import { library } from '../card/library';
import { bytesOf, pickFiles, saveFile } from '../kit/files';
import { messageOf } from '../message-of';
import { notify } from '../shell/notices';
import { openAsNew } from './session';
import { useProject } from './store';

/** Nothing changes until a file has been read whole, so a refusal leaves the open project and its card as they are. */
async function refusing<T>(refusal: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw new Error(`${refusal}\n${messageOf(cause)}`, { cause });
  }
}

export function exportZip(project: Project): void {
  saveFile(`${project.name}.zip`, exportProject(project), 'application/zip');
}

/** Opens the files of an exported project as a new one. `name` is that of their zip or folder. */
export async function importFiles(name: string, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const { project, notes } = await refusing(`${name} was not imported.`, async () => {
    const imported = importProject(files);
    await library('tryMachine', imported.project.machine);
    return imported;
  });
  await openAsNew(project);
  if (notes.length > 0) notify('warning', `${name} was imported. ${notes.join(' ')}`);
}

export async function importZip(): Promise<void> {
  for (const file of await pickFiles({ accept: '.zip' })) {
    const files = await refusing(`${file.name} was not imported.`, async () => readArchive(await bytesOf(file)));
    await importFiles(file.name, files);
  }
}

/** Safari unpacks what it downloads, and a project under version control is a folder too. */
export async function importFolder(): Promise<void> {
  const picked = await pickFiles({ webkitdirectory: true });
  if (picked.length === 0) return;
  const files = picked.map(async (file) => [file.webkitRelativePath.normalize(), await bytesOf(file)] as const);
  await importFiles(picked[0].webkitRelativePath.split('/')[0], new Map(await Promise.all(files)));
}

export async function openMachineFile(): Promise<void> {
  for (const file of await pickFiles({ accept: '.json' })) {
    const project = await refusing(`${file.name} was not opened, and the machine is as it was.`, async () =>
      library('describedProject', readJson('The file', await bytesOf(file))),
    );
    await openAsNew(project);
  }
}

export function saveMachineFile(): void {
  const { machine } = useProject.getState();
  saveFile(`${machine.name}.json`, `${JSON.stringify(machine, null, 2)}\n`, 'application/json');
}
