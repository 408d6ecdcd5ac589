export { readArchive } from './archive';
export { readSources, type Arrival } from './adding';
export { exampleProject, newProject } from './create';
export { readJson } from './json';
export { parseProject } from './parse';
export { freePath, pathProblem } from './paths';
export type { Project, SourceFile, StoredCapture, WatchRow } from './schema';
export { exportProject, importProject, zipTexts } from './zip';
