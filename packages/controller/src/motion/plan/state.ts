import type { SynchronousOperator } from '@pmac/language';
import { MOTORS } from '../../memory/addresses';
import type { Ramp } from '../cubic';
import { AXIS_COUNT, type Vector } from '../vector';

/** Axes in which arcs and cutter compensation are two-dimensional. `across` is `normal` × `along`. */
export interface Plane {
  readonly normal: Vector;
  readonly along: Vector;
  readonly across: Vector;
}

/** A LINEAR or CIRCLE move in base coordinates: after any matrix, before the axis definitions. */
export interface Path {
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** Radians about the plane's normal; 0 for a line. */
  sweep: number;
  readonly centre: Vector;
  readonly plane: Plane;
  /** Whether `rate` is the time of the move, and not its speed per millisecond. */
  byTime: boolean;
  rate: number;
  /** One bit for each axis. */
  feedrateAxes: number;
  readonly ramp: Ramp;
  /** I13, as it was for this move. */
  segmentTime: number;
  serial: number;
  place: number;
}

export interface Cutter {
  /** CCR. */
  radius: number;
  /** A move is `held` until the next one shows where it ends, and `released` if it could wait no longer. */
  state: 'off' | 'held' | 'released';
  /** The latest move in the plane, as programmed. */
  readonly move: Path;
  /** The tool's distance to the right of that move. */
  offset: number;
  isLeadIn: boolean;
  /** One DWELL may wait behind the held move. */
  dwell: { readonly time: number; readonly serial: number; readonly place: number; readonly ramp: Ramp } | null;
  /** Working space for the paths that the tool centre follows. */
  readonly toolPath: Path;
}

export interface Assignment {
  variable: number;
  operator: SynchronousOperator;
  value: number;
  /** The move at whose start it happens. */
  serial: number;
  /** Its own line. */
  place: number;
}

/** With three words each and one to end them, no more than this fit in the 32-word stack. */
const MAX_ASSIGNMENTS = 10;

export interface Planner {
  /** The end of the latest move as programmed, with what rounding has left over from summing increments. */
  readonly axes: Float64Array;
  readonly carries: Float64Array;
  /** The target registers as last written, so that a write by anyone else shows. */
  readonly published: Float64Array;
  /** The same point after the matrix. */
  readonly base: Float64Array;
  /** The end of the latest queued step, in base coordinates and in counts. The cutter may put it off `base`. */
  readonly tool: Float64Array;
  readonly targets: Float64Array;
  readonly normal: Vector;
  /** 0 for none. */
  selectedMatrix: number;
  readonly matrix: Float64Array;
  /** SPLINE2 and not SPLINE1, which the status bits do not tell apart. */
  unevenSpline: boolean;
  /** Moves and dwells are numbered as they are read. These are the latest read, and the latest queued. */
  serial: number;
  queuedSerial: number;
  /** How many moves may be queued and not yet started. */
  movesAhead: number;
  /** Whether the latest step needs another after it, if only a stop. */
  isSequenceOpen: boolean;
  /** The pending synchronous assignments are the first `assignmentCount`, oldest first. */
  readonly assignments: Assignment[];
  assignmentCount: number;
  readonly cutter: Cutter;
  /** Working space. */
  readonly path: Path;
  readonly scratch: Vector;
  readonly change: Float64Array;
}

function createPath(): Path {
  return {
    start: new Float64Array(AXIS_COUNT),
    end: new Float64Array(AXIS_COUNT),
    sweep: 0,
    centre: new Float64Array(3),
    plane: { normal: new Float64Array(3), along: new Float64Array(3), across: new Float64Array(3) },
    byTime: false,
    rate: 0,
    feedrateAxes: 0,
    ramp: { time: 1, sCurve: 0 },
    segmentTime: 0,
    serial: 0,
    place: 0,
  };
}

export function createPlanner(): Planner {
  return {
    axes: new Float64Array(AXIS_COUNT),
    carries: new Float64Array(AXIS_COUNT),
    published: new Float64Array(AXIS_COUNT),
    base: new Float64Array(AXIS_COUNT),
    tool: new Float64Array(AXIS_COUNT),
    targets: new Float64Array(MOTORS),
    normal: Float64Array.of(0, 0, -1),
    selectedMatrix: 0,
    matrix: new Float64Array(12),
    unevenSpline: false,
    serial: 0,
    queuedSerial: 0,
    movesAhead: 1,
    isSequenceOpen: false,
    assignments: Array.from({ length: MAX_ASSIGNMENTS }, () => ({
      variable: 0,
      operator: '=',
      value: 0,
      serial: 0,
      place: 0,
    })),
    assignmentCount: 0,
    cutter: {
      radius: 0,
      state: 'off',
      move: createPath(),
      offset: 0,
      isLeadIn: false,
      dwell: null,
      toolPath: createPath(),
    },
    path: createPath(),
    scratch: new Float64Array(3),
    change: new Float64Array(AXIS_COUNT),
  };
}
