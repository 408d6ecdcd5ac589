import type { TableKind } from '@pmac/host';

interface KindText {
  readonly label: string;
  readonly summary: string;
  /** What the card stores. */
  readonly entryUnits: string;
  /** What those are a fraction of. */
  readonly wholeUnits: string;
}

export const KINDS: Readonly<Record<TableKind, KindText>> = {
  COMP: {
    label: 'Leadscrew',
    summary: "It adds a correction to a motor's position, looked up by the position of one motor or two.",
    entryUnits: '1/16 count',
    wholeUnits: 'counts',
  },
  BLCOMP: {
    label: 'Backlash',
    summary:
      'It adds to the backlash size, Ix86, by position. It acts after a move in the negative direction, at the rate Ix85.',
    entryUnits: '1/16 count',
    wholeUnits: 'counts',
  },
  TCOMP: {
    label: 'Torque',
    summary: "It adds to the servo output by the motor's position, to cancel cogging or a load that varies.",
    entryUnits: '1/256 DAC bit',
    wholeUnits: 'DAC bits',
  },
};
