import type { View } from './messages';

/** Named values that only an emulator can know: its clock, and the truth about the plant. Each must be plain JSON. */
export const RIG_VIEW = {
  timeMs: (lab): number => lab.timeMs,
} satisfies View;
