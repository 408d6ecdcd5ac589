import { blockOffset, MOTORS, SYSTEMS } from '../memory/addresses';
import { createFeeder, createTimeline, type Feeder, type Timeline } from './feed/state';
import { createMotorMotion, type MotorMotion } from './motor/state';
import { createPlanner, type Planner } from './plan/state';

/**
 * A programmed move passes through three stages, each behind a queue:
 *
 *   statements --plan/--> steps (motor counts) --feed/--> timeline of cubic sections --cycle.ts--> D:$0028
 *
 * Jogs, homing, RAPID moves and aborts leave out the timeline: each motor follows a profile of its own (motor/).
 */
export interface MotionState {
  readonly motors: readonly MotorMotion[];
  readonly systems: readonly SystemMotion[];
}

/**
 * - `stopping`: calculation has ended for Q or S, and the moves already calculated are finishing.
 * - `suspending`: the same for a STOP statement, which an early R must not cancel.
 * - `finishing`: the same after the last RETURN.
 */
export type Phase = 'idle' | 'running' | 'stopping' | 'suspending' | 'finishing';

export interface SystemMotion {
  readonly number: number;
  /** Offset of its registers from those of system 1. */
  readonly block: number;
  /** Its motors, counted from 0, in ascending order. */
  members: number[];
  phase: Phase;
  /** What `/` or `\` has asked for. It stays until the program resumes. */
  pause: 'none' | 'endOfBlock' | 'programHold';
  /** Stopped by that request, with moves still queued and the motors free to jog. */
  parked: boolean;
  /** Where the motors must be for it to resume, in counts. */
  readonly stopPoint: Float64Array;
  /** The I-variable that limits the time base's slew during a hold and the recovery from it; otherwise 0. */
  holdSlew: number;
  /** Between BLOCKSTART and BLOCKSTOP. */
  inBlock: boolean;
  /** A step ended before its line did, so with I53=1 the end of that line does not count as the next step. */
  isMidLine: boolean;
  /** Calculation goes on only when all motion so far has ended. */
  waitingForRest: boolean;
  /** The rotary buffer has run dry. */
  starved: boolean;
  readonly planner: Planner;
  readonly feeder: Feeder;
  readonly timeline: Timeline;
}

function createSystemMotion(number: number): SystemMotion {
  return {
    number,
    block: blockOffset(number),
    members: [],
    phase: 'idle',
    pause: 'none',
    parked: false,
    stopPoint: new Float64Array(MOTORS),
    holdSlew: 0,
    inBlock: false,
    isMidLine: false,
    waitingForRest: false,
    starved: false,
    planner: createPlanner(),
    feeder: createFeeder(),
    timeline: createTimeline(),
  };
}

export function createMotion(): MotionState {
  return {
    motors: Array.from({ length: MOTORS }, (_, index) => createMotorMotion(index + 1)),
    systems: Array.from({ length: SYSTEMS }, (_, index) => createSystemMotion(index + 1)),
  };
}
