import { windowState } from '../../project/store';

export const state = windowState('variables', { type: 'P', inUse: false, hex: false });
