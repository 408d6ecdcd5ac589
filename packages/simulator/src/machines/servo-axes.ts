import type { MachineSource } from '../description/machine';
import { BITS_PER_VOLT } from '../wiring/amplifiers';
import { commented, motorSetUp, setUpFile, STEADY, systemSetUp } from './set-up-text';
import { slide, SLIDE_AMPLIFIER, SLIDE_LIMITS, SLIDE_MOTOR, SLIDE_SETTINGS, travelOf } from './slide';

export const BELT: MachineSource = {
  formatVersion: 1,
  name: 'belt',
  summary: 'A belt axis with a lightly damped resonance at 250 Hz, which limits the gain until a notch filters it.',
  axes: [
    {
      name: 'X',
      kind: 'linear',
      travelPerRev: 40,
      amplifier: { type: 'torque', ampsPerVolt: 1.5, bandwidth: 300, currentLimit: 15, voltageLimit: 160 },
      motor: { type: 'brushless', torqueConstant: 0.4, resistance: 2, inductance: 3, inertia: 5e-5 },
      // Three times the inertia of the motor.
      load: { inertia: 3.7011, dryFriction: 1, viscousFriction: 2 },
      coupling: { resonance: 250, dampingRatio: 0.02 },
      wiring: { dac: 1 },
      sensors: [{ type: 'encoder', channel: 1, countsPerRev: 40000, indexAt: 5000 }],
      ...travelOf(1000),
    },
  ],
  setup: setUpFile(
    `; Set-up of the belt machine: one axis with 1000 counts to the mm and its encoder on the motor.
; The carriage has three times the inertia of the motor, and they ring against each other at 250 Hz.
; These gains are low enough to do without a notch. Raise I130 until it sings, then try I136 to I139.`,
    motorSetUp(1, 'X, tuned to 15 Hz', {
      ...STEADY,
      ...{ 11: 160000, 12: 80000, 15: 20, 16: 1000, 17: 10, 19: 5 },
      ...{ 30: 8000, 31: 4400, 32: 4400, 33: 110000, 35: 76500, 68: 35 },
    }),
    systemSetUp(['#1->1000X', 'mm']),
  ),
};

export const VERTICAL: MachineSource = {
  formatVersion: 1,
  name: 'vertical',
  summary:
    'A vertical slide that carries 30 kg against gravity, with a brake that holds it while the amplifier is off.',
  axes: [
    { ...slide('Z', 1, 500), load: { inertia: 30, dryFriction: 10, viscousFriction: 50, incline: 90 }, brake: 800 },
  ],
  setup: setUpFile(
    `; Set-up of the vertical machine: one axis with 1000 counts to the mm. Positive is up.
; A brake holds the load while the motor is killed. In open loop the brake is off, and only I129 holds it up.`,
    motorSetUp(1, 'Z, tuned to 25 Hz', {
      ...SLIDE_SETTINGS,
      29: [3196, 'Output bias that carries the weight of 294 N, DAC bits'],
    }),
    systemSetUp(['#1->1000Z', 'mm']),
  ),
};

export const SCREW: MachineSource = {
  formatVersion: 1,
  name: 'screw',
  summary: 'A worn leadscrew with backlash and pitch error, a scale on the table and an encoder on the motor.',
  axes: [
    {
      ...slide('X', 1, 500),
      motor: { type: 'brush', ...SLIDE_MOTOR, dryFriction: 0.004 },
      // Friction stops the table faster than a jog does, so it stays against the nut and the backlash repeats.
      load: { inertia: 10, dryFriction: 15, viscousFriction: 50 },
      coupling: { resonance: 350, dampingRatio: 0.15, backlash: 0.012 },
      screwError: {
        waves: [
          { amplitude: 0.03, wavelength: 200 },
          { amplitude: 0.008, wavelength: 50 },
        ],
      },
      sensors: [
        { type: 'scale', channel: 1, countsPerUnit: 1000, indexAt: 12.5, indexEvery: 50 },
        { type: 'encoder', channel: 2, countsPerRev: 5000, indexAt: 2500 },
      ],
    },
  ],
  setup: setUpFile(
    `; Set-up of the screw machine: one axis with two sensors, each with 1000 counts to the mm.
; Encoder 1 is a scale that sees the true position of the table. Encoder 2 is on the motor.
; The screw has 12 counts of backlash, and a pitch error of up to 37 counts that repeats every 200 mm.
; To see them, close the position loop on the motor (#1K I103=$721 J/) and compare M101 with M201.
; DEFINE COMP and I186 can then take them out.`,
    motorSetUp(1, 'X, tuned to 29 Hz', {
      ...SLIDE_SETTINGS,
      3: ['$720', 'Position from the scale'],
      4: ['$721', 'Velocity from the motor, which keeps the loop stable across the backlash'],
      33: 100000,
      35: 19700,
      68: [0, 'No friction feedforward: it would throw the motor across the backlash'],
    }),
    systemSetUp(['#1->1000X', 'mm']),
  ),
};

export const VELOCITY: MachineSource = {
  formatVersion: 1,
  name: 'velocity',
  summary: 'A slide whose amplifier closes its own speed loop, so that the card needs no derivative gain.',
  axes: [
    {
      ...slide('X', 1, 500),
      amplifier: {
        type: 'velocity',
        rpmPerVolt: 400,
        loopBandwidth: 120,
        integralCorner: 15,
        offset: 32 / BITS_PER_VOLT,
        ...SLIDE_AMPLIFIER,
      },
    },
  ],
  setup: setUpFile(
    `; Set-up of the velocity machine: one axis with 1000 counts to the mm.
; The output commands a speed, 400 rpm for each volt. The amplifier supplies the damping.`,
    motorSetUp(1, 'X, with a position loop gain of 120 a second', {
      ...SLIDE_LIMITS,
      29: [-32, "Output bias that cancels the amplifier's offset of 9.8 mV, DAC bits"],
      30: 64400,
      31: [0, 'No derivative gain'],
      32: 2410,
      69: 32767,
    }),
    systemSetUp(['#1->1000X', 'mm']),
  ),
};

export const GANTRY: MachineSource = {
  formatVersion: 1,
  name: 'gantry',
  summary: 'A bridge with a motor at each end, which racks if they disagree, and a Y slide across it.',
  axes: [slide('X left', 1, 750), slide('X right', 2, 750), slide('Y', 3, 500)],
  beams: [{ first: 1, second: 2, resonance: 8, dampingRatio: 0.1 }],
  setup: setUpFile(
    `; Set-up of the gantry machine, with 1000 counts to the mm. Motors 1 and 2 drive the two ends of one bridge.
; Move them together: #1J+ #2J+ jogs the bridge, and #1HM #2HM homes it.
; Either one alone racks the bridge, and trips on following error after about 20 mm.`,
    ...['left end of X', 'right end of X', 'Y'].map((axis, k) =>
      motorSetUp(k + 1, `${axis}, tuned to 25 Hz`, SLIDE_SETTINGS),
    ),
    systemSetUp(
      ['#1->1000X', 'mm'],
      ['#2->1000X', 'The same axis, so that programs move both ends'],
      ['#3->1000Y', 'mm'],
    ),
  ),
};

export const WEB: MachineSource = {
  formatVersion: 1,
  name: 'web',
  summary: 'A flying shear: a carriage and a knife beside a moving web, with a master encoder and registration marks.',
  axes: [slide('Carriage', 1, 750), slide('Knife', 2, 100)],
  masters: [
    {
      name: 'Web',
      channel: 4,
      countsPerRev: 6000,
      acceleration: 2000,
      indexAt: 3000,
      marks: { first: 20000, every: 100000, width: 2000 },
    },
  ],
  io: {
    points: [
      { point: 'mo1', name: 'clamp' },
      { point: 'mi1', name: 'clamped', follows: { type: 'output', output: 'clamp', delay: 40, offDelay: 25 } },
      { point: 'mi2', name: 'knifeClear', follows: { type: 'position', axis: 2, from: -1 } },
      { point: 'mi8', name: 'powerOn', follows: { type: 'emergencyStop', inverted: true } },
    ],
  },
  setup: setUpFile(
    `; Set-up of the web machine. The carriage, the knife and the web each have 1000 counts to the mm.
; The web turns encoder 4, at 6000 counts a turn. The input master1.speed runs it: 320 rpm is 32 counts/ms.
; A registration mark raises HMFL4 every 100 mm.
; M1 closes a clamp, and M11 answers 40 ms later. M12 is on while the knife is above -1 mm.
; M18 is on unless the emergency stop is pressed.`,
    ...['carriage', 'knife'].map((axis, k) => motorSetUp(k + 1, `${axis}, tuned to 25 Hz`, SLIDE_SETTINGS)),
    `; The web as a master. I193=$729 makes programs keep time with it; I105=$723 I106=1 makes the carriage follow it.
${commented('WY:$729,4096', 'Time base of 100% at 32 counts/ms: 131072/32')}`,
    systemSetUp(['#1->1000X', 'mm'], ['#2->1000Z', 'mm']),
  ),
};
