import { create } from 'zustand';
import { windowState } from '../../project/store';

export const state = windowState('i-variables', { page: 'motor', owner: 1, sideBySide: false });

/** Whether the dialog that copies settings is open. */
export const useCopying = create(() => false);
