import { windowState } from '../../project/store';

export const terminalSettings = windowState('terminal', { showBytes: false, onlyMessages: false });

/** What has been typed and not yet sent. It is apart from the settings, so that typing does not redraw the log. */
export const terminalDraft = windowState('terminal-input', { text: '' });
