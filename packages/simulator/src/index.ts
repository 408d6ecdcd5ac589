export { machineJsonSchema, type MachineDescription, type MachineSource } from './description/machine';
export { MachineError, parseMachine } from './description/parse';
export { READY_MACHINES } from './machines';
export type { MachineInput } from './operating/control';
export { machineInputs, setMachineInput } from './operating/inputs';
export { machineGauges, machineReadings, type Gauge } from './operating/readings';
export { axisPlaces, createRig, powerCycleRig, rigTimeMs, setAxisPlaces, type Rig } from './rig';
export { restoreSnapshot, stateHash, takeSnapshot, type Snapshot } from './state/snapshot';
export { stepRig } from './step';
