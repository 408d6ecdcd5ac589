import type { MachineSource } from '../description/machine';
import { motorSetUp, setUpFile, systemSetUp } from './set-up-text';
import { slide, SLIDE_SETTINGS, type AxisSource } from './slide';

/** Through its 72:1 worm, the table loads its motor as a slide does, so the same gains suit it. */
const ROTARY_TABLE: AxisSource = {
  ...slide('C', 4, 0),
  kind: 'rotary',
  load: { inertia: 0.0985, dryFriction: 0.573, viscousFriction: 0.164 },
  limitSwitches: undefined,
  hardStops: undefined,
  homeSwitch: { from: 10, to: 20, every: 360 },
};

export const BENCH: MachineSource = {
  formatVersion: 1,
  name: 'bench',
  summary: 'An X, Y, Z and rotary C training machine with friction, limits and home switches, set up and tuned.',
  axes: [slide('X', 1, 750), slide('Y', 2, 750), slide('Z', 3, 500), ROTARY_TABLE],
  io: { handwheel: { channel: 5 } },
  setup: setUpFile(
    `; Set-up of the bench machine.
; X, Y and Z are slides with 1000 counts to the mm. C is a table with 1000 counts to the degree.
; HM homes a motor on its encoder's index, which comes every 5000 counts.
; The home switches come on 10 mm, or 10 degrees, from where the axes start.
; A handwheel is on encoder 5: I105=$724 I106=1 makes X follow it.`,
    ...['X', 'Y', 'Z', 'C'].map((axis, k) => motorSetUp(k + 1, `${axis}, tuned to 25 Hz`, SLIDE_SETTINGS)),
    systemSetUp(
      ['#1->1000X', 'mm; for inches, use 25400X'],
      ['#2->1000Y', 'mm'],
      ['#3->1000Z', 'mm'],
      ['#4->1000C', 'degrees'],
    ),
  ),
};
