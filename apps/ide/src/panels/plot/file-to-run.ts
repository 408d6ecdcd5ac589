import { memoryFiles, preprocess } from '@pmac/language';
import { shownFile, sourceTexts } from '../../project/files';
import { useProject } from '../../project/store';

/** The file in the editor, unless it is a part of the main file and so may need the rest. */
export function fileToRun(): string {
  const { entry } = useProject.getState();
  const shown = shownFile()?.path ?? entry;
  return shown === entry || preprocess(entry, memoryFiles(sourceTexts())).files.includes(shown) ? entry : shown;
}
