import { clamp } from './lag';
import { createSensors, placeSensors, type Sensors, type SensorsSpec } from './sensors/sensors';
import { ON_MOTOR } from './sensors/shaft';

/** A shaft that something else turns: a web, a line shaft, a handwheel. Its sensors are mounted `ON_MOTOR`. */
export interface Master {
  readonly sensors: Sensors;
  readonly period: number;
  /** Infinity if the speed changes at once. */
  readonly acceleration: number;
  /** The speed that it runs at, or ramps to. */
  speed: number;
  /** While true, it is being turned to `goal`, at up to `speed`. */
  turning: boolean;
  goal: number;
  /** A steady run is reckoned from its start, so that rounding does not build up. */
  runStart: number;
  runPeriods: number;
}

export function createMaster(sensors: SensorsSpec, speed: number, acceleration = Infinity): Master {
  const master: Master = {
    sensors: createSensors(sensors),
    period: sensors.period,
    acceleration,
    speed,
    turning: false,
    goal: 0,
    runStart: 0,
    runPeriods: 0,
  };
  master.sensors.shafts[ON_MOTOR].velocity = speed;
  placeSensors(master.sensors);
  return master;
}

export function spinMaster(master: Master, speed: number): void {
  master.speed = speed;
  master.turning = false;
}

export function turnMaster(master: Master, goal: number, speed: number): void {
  master.speed = speed;
  master.turning = true;
  master.goal = goal;
}

export function advanceMaster(master: Master): void {
  const { period, speed } = master;
  const shaft = master.sensors.shafts[ON_MOTOR];
  if (speed === 0 && shaft.velocity === 0) return;
  master.sensors.disturbed = true;
  if (master.turning) {
    const toGo = master.goal - shaft.position;
    const travel = clamp(toGo, speed * period);
    shaft.position = travel === toGo ? master.goal : shaft.position + travel;
    shaft.velocity = travel / period;
    if (toGo === 0) spinMaster(master, 0);
  } else if (shaft.velocity === speed) {
    shaft.position = master.runStart + speed * period * ++master.runPeriods;
    return;
  } else {
    const change = speed - shaft.velocity;
    const ramp = Math.min(period, Math.abs(change) / master.acceleration);
    const reached = ramp < period ? speed : shaft.velocity + Math.sign(change) * master.acceleration * period;
    shaft.position += reached * period - ((reached - shaft.velocity) * ramp) / 2;
    shaft.velocity = reached;
  }
  master.runStart = shaft.position;
  master.runPeriods = 0;
}
