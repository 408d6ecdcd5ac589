import { windowState } from '../../project/store';

export const settings = windowState('jog', { motor: 1, inCounts: false, target: 0, distance: 1, percent: 0 });
