import { create } from 'zustand';

/** Whether the form for a new entry is open. */
export const useAdding = create(() => false);
