import { type Gains, NO_FILTER } from '../src';

export const SCALES = { i10: 3713707, ix08: 96, ix09: 96, ix60: 0 };
export const PERIOD_MS = SCALES.i10 / 2 ** 23;

export const GAINS: Gains = {
  ...{ ix30: 40000, ix31: 3400, ix32: 0, ix33: 0, ix34: 1, ix35: 0 },
  ...{ ...NO_FILTER, ix68: 0, ix29: 0, ix69: 20480, ix11: 32000 },
};
