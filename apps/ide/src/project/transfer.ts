import { exportProject, importProject } from '@pmac/project';
import { pickFiles, saveFile } from '../kit/files';
import { messageOf } from '../message-of';
import { currentProject, openAsNew } from './session';

export async function exportZip(): Promise<void> {
  const project = await currentProject();
  saveFile(`${project.name}.zip`, exportProject(project), 'application/zip');
}

export async function importZip(): Promise<void> {
  for (const file of await pickFiles({ accept: '.zip' })) {
    try {
      await openAsNew(importProject(new Uint8Array(await file.arrayBuffer())));
    } catch (cause) {
      throw new Error(`${file.name} was not imported. ${messageOf(cause)}`, { cause });
    }
  }
}
