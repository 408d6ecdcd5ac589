import { exampleProject, newProject, parseProject, type Project } from '@pmac/project';
import { READY_MACHINES } from '@pmac/simulator';

type ReadyName = keyof typeof READY_MACHINES;

/** Work that needs no card. The worker holds the schemas and machines anyway, so the page need not load them too. */
export const LIBRARY = {
  parseProject,
  exampleProject,
  machineProject: (name: ReadyName): Project => newProject(`Project on ${name}`, READY_MACHINES[name]),
  readyMachines: () =>
    (Object.keys(READY_MACHINES) as ReadyName[]).map((name) => ({ name, summary: READY_MACHINES[name].summary })),
};
