export { exampleProject, newProject } from './create';
export { parseProject } from './parse';
export { pathProblem } from './paths';
export type { Project, SourceFile, StoredCapture, WatchRow } from './schema';
export { exportProject, importProject } from './zip';
