import { surveyBackup } from '@pmac/host';
import { exampleProject, newProject, parseProject, type Project } from '@pmac/project';
import {
  createRig,
  type MachineDescription,
  MachineError,
  machineJsonSchema,
  parseMachine,
  READY_MACHINES,
} from '@pmac/simulator';

type ReadyName = keyof typeof READY_MACHINES;

/** Only a card can tell whether it takes a machine's set-up text. Throws with each field at fault. */
function tryMachine(json: unknown): MachineDescription {
  return createRig(parseMachine(json)).description;
}

function machineProblems(json: unknown): MachineError['problems'] {
  try {
    parseMachine(json);
    return [];
  } catch (error) {
    if (error instanceof MachineError) return error.problems;
    throw error;
  }
}

const projectOn = (machine: MachineDescription): Project => newProject(`Project on ${machine.name}`, machine);

/** Work that needs no card. The worker holds the schemas and machines anyway, so the page need not load them too. */
export const LIBRARY = {
  parseProject,
  exampleProject,
  machineProject: (name: ReadyName): Project => projectOn(READY_MACHINES[name]),
  describedProject: (json: unknown): Project => projectOn(tryMachine(json)),
  tryMachine,
  machineProblems,
  machineJsonSchema,
  surveyBackup,
  heartbeat: () => true,
  readyMachines: () =>
    (Object.keys(READY_MACHINES) as ReadyName[]).map((name) => ({ name, summary: READY_MACHINES[name].summary })),
};
