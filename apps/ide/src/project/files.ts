import { pathProblem, type SourceFile } from '@pmac/project';
import { create } from 'zustand';
import { openPanel } from '../shell/dock';
import { notify } from '../shell/notices';
import { updateProject, useProject, windowState } from './store';

const editor = windowState('editor', { path: '' });

/** A place that the editor has been asked to show. The editor clears it. */
export const useWantedPlace = create<{ place: { line: number; column: number } | null }>(() => ({ place: null }));

function shownOf(files: readonly SourceFile[], path: string): SourceFile | undefined {
  return files.find((file) => file.path === path) ?? files.at(0);
}

/** The file in the editor. */
export function shownFile(): SourceFile | undefined {
  return shownOf(useProject.getState().files, editor.get().path);
}

export function useShownPath(): string | undefined {
  const { path } = editor.use();
  return useProject((project) => shownOf(project.files, path)?.path);
}

export function showFile(path: string, line?: number, column = 1): void {
  editor.set({ path });
  if (line !== undefined) useWantedPlace.setState({ place: { line, column } });
  openPanel('editor');
}

/** Says why a file cannot have this path. `former` is its present one, if it is being renamed. */
export function newPathProblem(path: string, former?: string): string | undefined {
  const paths = useProject.getState().files.map((file) => file.path);
  return pathProblem(
    path,
    paths.filter((other) => other !== former),
  );
}

export function addFile(file: SourceFile): void {
  const problem = newPathProblem(file.path);
  if (problem !== undefined) throw new Error(problem);
  updateProject({ files: [...useProject.getState().files, file] });
  showFile(file.path);
}

export function changeFile(path: string, changes: Partial<SourceFile>): void {
  const files = useProject.getState().files.map((file) => (file.path === path ? { ...file, ...changes } : file));
  updateProject({ files });
}

export function renameFile(from: string, to: string): void {
  const wasShown = shownFile()?.path === from;
  changeFile(from, { path: to });
  if (useProject.getState().entry === from) updateProject({ entry: to });
  if (wasShown) editor.set({ path: to });
}

export function deleteFile(path: string): void {
  const { files } = useProject.getState();
  const file = files.find((candidate) => candidate.path === path);
  if (file === undefined) return;
  updateProject({ files: files.filter((other) => other !== file) });
  notify('info', `Deleted ${path}.`, { label: 'Undo', run: () => addFile(file) });
}

/** Each file's text by its path, as the preprocessor and a download take them. */
export function sourceTexts(): Record<string, string> {
  return Object.fromEntries(useProject.getState().files.map(({ path, text }) => [path, text]));
}
