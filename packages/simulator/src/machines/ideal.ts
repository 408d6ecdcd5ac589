import type { MachineSource } from '../description/machine';
import { BITS_PER_VOLT } from '../wiring/amplifiers';
import { DEGREES_PER_TURN } from '../wiring/mounting';

const COUNTS_PER_REV = 2000;
const COUNTS_PER_SECOND_SQUARED_PER_BIT = 2000;
const INERTIA = 1e-4;
const HOME_COUNT = 5000;

const radiansPerSecondSquaredPerBit = (2 * Math.PI * COUNTS_PER_SECOND_SQUARED_PER_BIT) / COUNTS_PER_REV;

export const IDEAL: MachineSource = {
  formatVersion: 1,
  name: 'ideal',
  summary:
    'Eight rigid, frictionless loads that gain exactly 2000 counts/s² for each DAC bit, on a card with factory ' +
    'settings. For checks against theory.',
  axes: [1, 2, 3, 4, 5, 6, 7, 8].map((channel) => ({
    name: `Load ${channel}`,
    kind: 'rotary',
    travelPerRev: DEGREES_PER_TURN,
    amplifier: { type: 'torque', ampsPerVolt: 1, currentLimit: 10 },
    motor: { type: 'brush', inertia: INERTIA, torqueConstant: INERTIA * radiansPerSecondSquaredPerBit * BITS_PER_VOLT },
    wiring: { dac: channel, enable: 'always' },
    sensors: [{ type: 'encoder', channel, countsPerRev: COUNTS_PER_REV, indexAt: 1000 }],
    // Position 0 is the middle of count 0.
    homeSwitch: { from: ((HOME_COUNT - 0.5) * DEGREES_PER_TURN) / COUNTS_PER_REV },
  })),
};
