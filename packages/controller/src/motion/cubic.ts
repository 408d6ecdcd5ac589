/** A section is p(t) = c0 + c1 t + c2 t² + c3 t³, in counts and milliseconds from the section's start. */
export const COEFFICIENTS = 4;

/** The longest move or dwell, in milliseconds. */
export const MAX_MOVE_TIME = 2 ** 23 - 1;

/** The duration of a section that is never meant to end. */
export const ENDLESS = 2 ** 60;

/** Where a trajectory stands in its present section. */
export interface Clock {
  /** Below 0 when a time base has run backwards past the section's start: the motors wait there for it. */
  time: number;
  duration: number;
  /** Milliseconds added in the latest servo cycle. */
  tick: number;
  /** Whether it runs at I10, whatever the time base. */
  realTime: boolean;
}

export function createClock(): Clock {
  return { time: 0, duration: ENDLESS, tick: 0, realTime: false };
}

/** TA and TS, or Ix20 and Ix21. The total is at least twice the S-curve time. */
export interface Ramp {
  time: number;
  sCurve: number;
}

/** Both times at 0 would divide by zero on a card. Here they give the least that it allows. */
export function setRamp(ramp: Ramp, accelerationTime: number, sCurveTime: number): void {
  ramp.time = Math.max(accelerationTime, 2 * sCurveTime, 1);
  ramp.sCurve = sCurveTime;
}

/** The mean acceleration over a ramp as a share of its peak. Stretching a ramp keeps its shape, and so this share. */
export function meanToPeak(ramp: Ramp): number {
  return 1 - ramp.sCurve / ramp.time;
}
