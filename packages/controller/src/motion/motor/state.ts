import { blockOffset, servoOffset } from '../../memory/addresses';
import { COEFFICIENTS, createClock, type Clock, type Ramp } from '../cubic';

/** Two ramps of three sections each, and a constant speed between them. */
const PROFILE_SECTIONS = 7;

/** A motor's own trajectory. */
export interface Profile {
  readonly cubics: Float64Array;
  readonly durations: Float64Array;
  count: number;
  /** The present section. When it reaches `count`, the motor stands at `end`. */
  index: number;
  end: number;
  readonly clock: Clock;
}

/** A jog, home or RAPID move that takes over when I12 has passed. */
export interface MoveRequest {
  waiting: boolean;
  /** Milliseconds until it does. */
  delay: number;
  /** Whether it ends at `target`. If not, `speed` has a sign and the motor stays at it. */
  definite: boolean;
  target: number;
  speed: number;
  readonly ramp: Ramp;
  /** Ix19. */
  maxAcceleration: number;
}

export interface MotorMotion {
  readonly number: number;
  /** Offsets of its registers from those of motor 1. */
  readonly servo: number;
  readonly block: number;
  /** 0 if it is in no coordinate system. */
  system: number;
  /** What writes its commanded position. At rest nothing does. */
  source: 'rest' | 'profile' | 'timeline';
  /** D:$0028 in counts, before rounding. */
  position: number;
  /** Counts per millisecond of the trajectory's own time. */
  velocity: number;
  /** The same per servo cycle, so at the present time base. */
  velocityPerCycle: number;
  /** Where `J=` returns to, and whether it is on its way there. */
  preJog: number;
  returning: boolean;
  readonly profile: Profile;
  readonly request: MoveRequest;
  /** What a trigger will do, and what one has done in this move. */
  search: 'none' | 'home' | 'offset';
  found: 'none' | 'home' | 'offset';
  /** Counts from the trigger to the end of the move. */
  triggerOffset: number;
}

export function createMotorMotion(number: number): MotorMotion {
  return {
    number,
    servo: servoOffset(number),
    block: blockOffset(number),
    system: 0,
    source: 'rest',
    position: 0,
    velocity: 0,
    velocityPerCycle: 0,
    preJog: 0,
    returning: false,
    profile: {
      cubics: new Float64Array(PROFILE_SECTIONS * COEFFICIENTS),
      durations: new Float64Array(PROFILE_SECTIONS),
      count: 0,
      index: 0,
      end: 0,
      clock: createClock(),
    },
    request: {
      waiting: false,
      delay: 0,
      definite: false,
      target: 0,
      speed: 0,
      ramp: { time: 1, sCurve: 0 },
      maxAcceleration: 0,
    },
    search: 'none',
    found: 'none',
    triggerOffset: 0,
  };
}
