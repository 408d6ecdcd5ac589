import type { MachineDescription } from '../description/machine';
import { parseMachine } from '../description/parse';
import { BENCH } from './bench';
import { BRUSHLESS, MICROSTEPPER, SPINDLE } from './commutated';
import { IDEAL } from './ideal';
import { BELT, GANTRY, SCREW, VELOCITY, VERTICAL, WEB } from './servo-axes';

export const READY_MACHINES = Object.freeze({
  bench: parseMachine(BENCH),
  ideal: parseMachine(IDEAL),
  belt: parseMachine(BELT),
  vertical: parseMachine(VERTICAL),
  screw: parseMachine(SCREW),
  velocity: parseMachine(VELOCITY),
  brushless: parseMachine(BRUSHLESS),
  spindle: parseMachine(SPINDLE),
  microstepper: parseMachine(MICROSTEPPER),
  gantry: parseMachine(GANTRY),
  web: parseMachine(WEB),
}) satisfies Record<string, MachineDescription>;
