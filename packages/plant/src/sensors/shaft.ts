/** Something that moves and can carry sensors. */
export interface Shaft {
  position: number;
  velocity: number;
  /** Where it was when the switches were last brought up to date. */
  checked: number;
  /** Between these, no switch on it changes. */
  clearFrom: number;
  clearTo: number;
}

/** Where a sensor is mounted: an index into `Sensors.shafts`. */
export const ON_MOTOR = 0;
export const ON_LOAD = 1;
/** The pulse train of a pulse-and-direction amplifier. */
export const ON_PULSES = 2;
export type Mount = typeof ON_MOTOR | typeof ON_LOAD | typeof ON_PULSES;

export function createShaft(): Shaft {
  return { position: 0, velocity: 0, checked: 0, clearFrom: -Infinity, clearTo: Infinity };
}
