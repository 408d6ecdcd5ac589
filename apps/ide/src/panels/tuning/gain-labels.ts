import type { GainName } from '@pmac/tuning';

/** Shorter than the catalogue's names, for a narrow column. */
export const GAIN_LABELS: Record<GainName, string> = {
  ix30: 'Proportional',
  ix31: 'Derivative',
  ix32: 'Velocity',
  ix33: 'Integral',
  ix34: 'Integrate',
  ix35: 'Acceleration',
  ix36: 'Zeros, N1',
  ix37: 'Zeros, N2',
  ix38: 'Poles, D1',
  ix39: 'Poles, D2',
  ix68: 'Friction',
  ix29: 'Bias',
  ix69: 'Output limit',
  ix11: 'Fatal error',
};
