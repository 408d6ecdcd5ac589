import { windowState } from '../../project/store';

export const terminalSettings = windowState('terminal', { showBytes: false, onlyMessages: false });
