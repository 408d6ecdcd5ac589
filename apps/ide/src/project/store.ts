import { newProject, type Project } from '@pmac/project';
import { READY_MACHINES } from '@pmac/simulator';
import { create } from 'zustand';

/** The open project. Whatever is put in it is saved; replace a field, never change one in place. */
export const useProject = create<Project>(() => newProject('Untitled', READY_MACHINES.bench));

export function updateProject(changes: Partial<Project>): void {
  useProject.setState(changes);
}

/** What a window remembers with the project. */
export interface WindowState<T> {
  readonly use: () => T;
  readonly get: () => T;
  readonly set: (changes: Partial<T>) => void;
}

/** A stored field is taken only if it has the same type as its default, since a project may come from anywhere. */
export function windowState<T extends Record<string, string | number | boolean>>(
  id: string,
  defaults: T,
): WindowState<T> {
  function read(stored: unknown): T {
    const fields = Object.entries(stored ?? {}).filter(([name, value]) => typeof value === typeof defaults[name]);
    return { ...defaults, ...Object.fromEntries(fields) };
  }
  const get = (): T => read(useProject.getState().windows[id]);
  return {
    get,
    use: function useWindowState() {
      return read(useProject((project) => project.windows[id]));
    },
    set: (changes) => updateProject({ windows: { ...useProject.getState().windows, [id]: { ...get(), ...changes } } }),
  };
}
