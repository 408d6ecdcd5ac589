import type { MachineSource } from '../description/machine';
import { STEADY, type MotorSettings } from './set-up-text';

export type AxisSource = NonNullable<MachineSource['axes']>[number];

export const SLIDE_AMPLIFIER = { bandwidth: 1000, currentLimit: 15, voltageLimit: 80 };
export const SLIDE_MOTOR = { torqueConstant: 0.16, resistance: 1.2, inductance: 1.5, inertia: 3e-5 };

/** Limit switches at `travel` each side of 0, hard stops beyond them, and a home switch that is on from 10 mm up. */
export function travelOf(travel: number): Pick<AxisSource, 'limitSwitches' | 'hardStops' | 'homeSwitch'> {
  return {
    limitSwitches: { negative: -travel, positive: travel },
    hardStops: { negative: -travel - 25, positive: travel + 25 },
    homeSwitch: { from: 10 },
  };
}

/** The axis from which most ready machines start: a 30 kg table on a 5 mm screw, at one count to the micron. */
export function slide(name: string, channel: number, travel: number): AxisSource {
  return {
    name,
    kind: 'linear',
    travelPerRev: 5,
    amplifier: { type: 'torque', ampsPerVolt: 1.5, ...SLIDE_AMPLIFIER },
    motor: { type: 'brush', ...SLIDE_MOTOR },
    load: { inertia: 30, dryFriction: 10, viscousFriction: 50 },
    wiring: { dac: channel },
    sensors: [{ type: 'encoder', channel, countsPerRev: 5000, indexAt: 2500 }],
    ...travelOf(travel),
  };
}

/** Speeds and accelerations that a slide can keep to. */
export const SLIDE_LIMITS: MotorSettings = { ...STEADY, 15: 2, 16: 250, 17: 2, 19: 1, 23: 16 };

/** A slide gains 1190 counts/s² for each DAC bit. These gains give it 25 Hz, damped 0.8. */
export const SLIDE_SETTINGS: MotorSettings = {
  ...SLIDE_LIMITS,
  30: 113000,
  31: 2950,
  32: 2950,
  33: 150000,
  35: 26500,
  68: 108,
};
