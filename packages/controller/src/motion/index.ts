export { axisDefinition } from './axes/definition';
export { advanceTrajectories } from './cycle';
export { isModalKind, setAxisMode } from './plan/modes';
export { motionWait, movesStarted, pendingAssignments, programPhase } from './report';
export { resetMotion } from './reset';
export { abortAll, holdAll, quitAll, runAll, stepAll } from './run/control';
export { abortSystem, failProgram } from './run/endings';
export { isProgramRunning, mayCalculate, requireNoProgram } from './run/gate';
export {
  cancelMove,
  commandedDirection,
  executingPlace,
  motionHousekeeping,
  planAhead,
  stopOnLimit,
  systemOf,
} from './run/supervision';
export * from './statements';
