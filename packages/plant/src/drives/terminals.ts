import type { Body } from '../mechanics/body';

/** What every drive (an amplifier with its motor) takes in and gives out. */
export interface Terminals {
  /** In volts. Only a sinusoidal amplifier has a second input. */
  command: number;
  secondCommand: number;
  powered: boolean;
  /** Mean over the last step, and its skew as `Body` defines it. */
  force: number;
  skew: number;
  /** At the end of the last step. */
  endForce: number;
  /** The last step changed nothing inside the drive. */
  settled: boolean;
}

export function createTerminals(): Terminals {
  return { command: 0, secondCommand: 0, powered: false, force: 0, skew: 0, endForce: 0, settled: false };
}

/** The speed half a step ahead. Feeding this back, not the present speed, keeps a drive from adding energy. */
export function midStepSpeed(terminals: Terminals, rotor: Body): number {
  const acceleration = rotor.acceleration + (terminals.endForce - terminals.force) * rotor.mobility;
  return rotor.velocity + 0.5 * rotor.step * acceleration;
}
