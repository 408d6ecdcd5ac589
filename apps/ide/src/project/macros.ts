import { type Macros, projectMacros, type SourceProject } from '@pmac/language';
import { sourceProject } from './files';
import { useProject } from './store';

const known = new WeakMap<SourceProject, Map<string | undefined, Macros>>();

/** The project's macros, for `expandMacros`. With a path, as that file knows them. */
export function currentMacros(path?: string): Macros {
  const project = sourceProject();
  const byPath = known.get(project) ?? new Map<string | undefined, Macros>();
  const macros = byPath.get(path) ?? projectMacros(project, path);
  known.set(project, byPath.set(path, macros));
  return macros;
}

export function useMacros(): Macros {
  return useProject(() => currentMacros());
}
