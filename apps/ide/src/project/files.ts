import type { SourceProject } from '@pmac/language';
import { freePath, pathProblem, type Project, type SourceFile } from '@pmac/project';
import { create } from 'zustand';
import { counted } from '../kit/format';
import { openPanel } from '../shell/dock';
import { notify } from '../shell/notices';
import { updateProject, useProject, windowState } from './store';

/** `tabs` has a path on each line. */
const editor = windowState('editor', { path: '', tabs: '' });

/** A place that the editor has been asked to show. The editor clears it. */
export const useWantedPlace = create<{ place: { line: number; column: number } | null }>(() => ({ place: null }));

const allPaths = (): string[] => useProject.getState().files.map(({ path }) => path);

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

/** The paths that have a tab in the editor. The shown file always has one. */
export function openTabs(): string[] {
  const paths = new Set(allPaths());
  return [...new Set([...editor.get().tabs.split('\n'), shownFile()?.path ?? ''])].filter((path) => paths.has(path));
}

export function showFile(path: string, line?: number, column = 1): void {
  if (!allPaths().includes(path)) return notify('info', `${path} is not a file of this project.`);
  editor.set({ path, tabs: [...new Set([...openTabs(), path])].join('\n') });
  if (line !== undefined) useWantedPlace.setState({ place: { line, column } });
  openPanel('editor');
}

/** The tab beside it is shown in its place. */
export function closeTabs(closing: readonly string[]): void {
  const tabs = openTabs();
  const shown = shownFile()?.path ?? '';
  const left = tabs.filter((path) => !closing.includes(path));
  const path = closing.includes(shown) ? left.at(Math.min(tabs.indexOf(shown), left.length - 1)) : shown;
  editor.set({ path: path ?? '', tabs: left.join('\n') });
}

/** Says why a file cannot have this path. */
export function newPathProblem(path: string): string | undefined {
  return pathProblem(path, allPaths());
}

export function addFile(file: SourceFile): void {
  const problem = newPathProblem(file.path);
  if (problem !== undefined) throw new Error(problem);
  updateProject({ files: [...useProject.getState().files, file] });
  showFile(file.path);
}

export function setFileText(path: string, text: string): void {
  updateProject({ files: useProject.getState().files.map((file) => (file.path === path ? { path, text } : file)) });
}

/** `place` is a file or a folder. */
export function isWithin(path: string, place: string): boolean {
  return path === place || path.startsWith(`${place}/`);
}

const movedPath = (path: string, from: string, to: string): string =>
  isWithin(path, from) ? to + path.slice(from.length) : path;

/** Says why a file or folder cannot be moved or renamed so. */
export function moveProblem(from: string, to: string): string | undefined {
  const others = allPaths().filter((path) => !isWithin(path, from));
  const moved = allPaths().filter((path) => isWithin(path, from));
  return pathProblem(to) ?? moved.map((path) => pathProblem(movedPath(path, from, to), others)).find(Boolean);
}

/** Renames a file or a folder. Tabs and the download order follow it. */
export function movePath(from: string, to: string): void {
  const problem = moveProblem(from, to);
  if (problem !== undefined) throw new Error(problem);
  const moved = (path: string): string => movedPath(path, from, to);
  const { files, entry, afterEntry } = useProject.getState();
  const view = { path: moved(shownFile()?.path ?? ''), tabs: openTabs().map(moved).join('\n') };
  updateProject({
    files: files.map(({ path, text }) => ({ path: moved(path), text })),
    entry: moved(entry),
    afterEntry: afterEntry.map(moved),
  });
  editor.set(view);
}

/** A name that has been taken meanwhile does not stop a file from coming back. */
function bringBack(deleted: readonly SourceFile[]): void {
  for (const { path, text } of deleted) {
    updateProject({ files: [...useProject.getState().files, { path: freePath(path, allPaths()), text }] });
  }
  if (deleted.length === 1) showFile(allPaths().at(-1) ?? '');
}

/** Deletes a file or a folder, and offers to undo that. */
export function deletePath(place: string): void {
  const { files } = useProject.getState();
  const deleted = files.filter(({ path }) => isWithin(path, place));
  if (deleted.length === 0) return;
  closeTabs(deleted.map(({ path }) => path));
  updateProject({ files: files.filter((file) => !deleted.includes(file)) });
  const what = deleted[0].path === place ? place : `${place} and its ${counted(deleted.length, 'file')}`;
  notify('info', `Deleted ${what}.`, { label: 'Undo', run: () => bringBack(deleted) });
}

let sources: { of: Pick<Project, 'files' | 'entry' | 'afterEntry'>; project: SourceProject } | undefined;

/** The files' texts and their download order. It keeps its identity until one of them changes. */
export function sourceProject(): SourceProject {
  const { files, entry, afterEntry } = useProject.getState();
  if (sources?.of.files !== files || sources.of.entry !== entry || sources.of.afterEntry !== afterEntry) {
    const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
    const order = [...new Set([entry, ...afterEntry])].filter((path) => Object.hasOwn(texts, path));
    sources = { of: { files, entry, afterEntry }, project: { files: texts, order } };
  }
  return sources.project;
}

export function setDownloadOrder([entry, ...afterEntry]: readonly string[]): void {
  updateProject({ entry, afterEntry });
}
