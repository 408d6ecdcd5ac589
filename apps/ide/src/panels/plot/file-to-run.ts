import { memoryFiles, preprocess } from '@pmac/language';
import { download, downloadProject } from '../../card/download';
import { shownFile, sourceProject } from '../../project/files';

/** Sends the file in the editor, unless it is a part of the project's download and so may need the rest. */
export function downloadToRun(): Promise<boolean> {
  const { files, order } = sourceProject();
  const shown = shownFile()?.path;
  const reaches = (entry: string, path: string): boolean =>
    entry === path || preprocess(entry, memoryFiles(files)).files.includes(path);
  return shown === undefined || order.some((entry) => reaches(entry, shown)) ? downloadProject() : download(shown);
}
