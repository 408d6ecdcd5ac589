import { windowState } from '../../project/store';

export const state = windowState('compensation', { kind: 'COMP', motor: 1 });
