import { windowState } from '../../project/store';

export const settings = windowState('systems', { system: 1 });
