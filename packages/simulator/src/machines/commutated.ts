import type { MachineSource } from '../description/machine';
import { commented, homeOnSwitch, motorSetUp, setUpFile, STEADY, systemSetUp, type MotorSettings } from './set-up-text';
import { travelOf } from './slide';

const COMMUTATED: MotorSettings = { ...STEADY, 1: 1, 2: ['$C002', 'Phases on DACs 1 and 2'], 70: 1, 72: 85 };

export const BRUSHLESS: MachineSource = {
  formatVersion: 1,
  name: 'brushless',
  summary: 'A four-pole brushless motor that the card commutates, and has to phase after each power-up.',
  axes: [
    {
      name: 'A',
      kind: 'rotary',
      travelPerRev: 360,
      amplifier: { type: 'sinusoidal', ampsPerVolt: 1.5, bandwidth: 1200, currentLimit: 15, voltageLimit: 90 },
      motor: { type: 'brushless', torqueConstant: 0.4, resistance: 1.1, inductance: 3, polePairs: 2, phaseOffset: 100 },
      load: { inertia: 1e-4, dryFriction: 0.01, viscousFriction: 0.001 },
      wiring: { dac: 1 },
      sensors: [
        { type: 'encoder', channel: 1, countsPerRev: 7200, indexAt: 1800 },
        { type: 'halls', channel: 2 },
      ],
      homeSwitch: { from: 60, to: 120, every: 360 },
    },
  ],
  setup: setUpFile(
    `; Set-up of the brushless machine: a three-phase, four-pole motor with 7200 counts to the turn.
; The encoder is incremental, so the card has to find the rotor's angle. It searches at power-up, and on #1$.
; With I180=0 the motor stays killed until #1$. I180=3 I173=4000 I174=12 is the slower, surer stepper search.
; Hall sensors are on the flags of channel 2: I181=$80C004 I174=0 phases it from them, without moving.`,
    motorSetUp(1, 'A, tuned to 25 Hz', {
      ...COMMUTATED,
      ...{ 15: 4, 16: 300, 17: 4, 19: 2, 23: 16 },
      ...{ 30: 128000, 31: 2950, 32: 2950, 33: 150000, 35: 26500, 68: 55 },
      71: 3600,
      73: [6000, 'Output during the phasing search, DAC bits'],
      74: [10, 'Length of each of its pushes, servo cycles'],
      80: [1, 'Search by two guesses at power-up, then close the loop'],
    }),
    systemSetUp(['#1->20A', 'degrees']),
  ),
};

export const SPINDLE: MachineSource = {
  formatVersion: 1,
  name: 'spindle',
  summary: 'A four-pole induction spindle under vector control, whose torque depends on slip gain and magnetization.',
  axes: [
    {
      name: 'Spindle',
      kind: 'rotary',
      travelPerRev: 360,
      amplifier: { type: 'sinusoidal', ampsPerVolt: 4, bandwidth: 1000, currentLimit: 45, voltageLimit: 190 },
      motor: {
        type: 'induction',
        torqueConstant: 1,
        resistance: 0.6,
        inductance: 4,
        inertia: 0.02,
        polePairs: 2,
        magnetizingCurrent: 4,
        rotorTimeConstant: 250,
      },
      load: { inertia: 0.03, dryFriction: 0.1, viscousFriction: 0.002 },
      wiring: { dac: 1 },
      sensors: [{ type: 'encoder', channel: 1, countsPerRev: 18000, indexAt: 9000 }],
    },
  ],
  setup: setUpFile(
    `; Set-up of the spindle machine: a three-phase, four-pole induction motor with 18000 counts to the turn.
; 300 counts/ms is 1000 rpm. Above 2600 rpm, back EMF cuts the torque; a lower I177 puts that off, but gives less.
; The rotor's time constant of 250 ms fixes the product of I177 and I178 at 19.4 million.`,
    motorSetUp(1, 'the spindle, tuned to 6 Hz', {
      ...COMMUTATED,
      ...{ 11: 288000, 12: 144000, 15: 1, 16: 600, 17: 0.75, 19: 0.75, 22: 150, 23: 16 },
      ...{ 30: 111000, 31: 12200, 32: 12200, 33: 20000, 35: 459000, 68: 82, 69: 32767 },
      71: 9000,
      77: [3277, 'Magnetization current of 4 A, DAC bits'],
      78: [5910, 'Slip gain'],
    }),
    systemSetUp(['#1->50C', 'degrees']),
  ),
};

export const MICROSTEPPER: MachineSource = {
  formatVersion: 1,
  name: 'microstepper',
  summary: 'A stepper slide that the card microsteps with no feedback, and which loses steps if it is overloaded.',
  axes: [
    {
      name: 'X',
      kind: 'linear',
      travelPerRev: 8,
      amplifier: { type: 'sinusoidal', ampsPerVolt: 0.3, bandwidth: 3000, currentLimit: 3, voltageLimit: 72 },
      motor: {
        type: 'stepper',
        torqueConstant: 0.5,
        resistance: 1.5,
        inductance: 3,
        inertia: 3e-5,
        viscousFriction: 0.003,
      },
      load: { inertia: 5, dryFriction: 5 },
      wiring: { dac: 1 },
      sensors: [{ type: 'encoder', channel: 1, countsPerRev: 12800 }],
      ...travelOf(400),
    },
  ],
  setup: setUpFile(
    `; Set-up of the microstepper machine: a 200-step motor at 64 microsteps a step, which is 1600 counts to the mm.
; The servo loop is closed on the card's own phase position, so it knows nothing of lost steps.
; Encoder 1 is there only to show them: compare M101 with the reported position.`,
    `; Add the phase position to the conversion table
${commented('WY:$72A,$600041,$0000FF', 'Its low 8 bits, with the result in X:$72B')}`,
    motorSetUp(1, 'X', {
      0: 1,
      1: 1,
      2: ['$1C002', 'Microstep on DACs 1 and 2'],
      3: ['$1072B', 'Position from that entry, captured in software for homing'],
      4: ['$72B', 'Velocity from it too'],
      8: [32, 'Position scale'],
      9: [32, 'Velocity scale'],
      ...{ 15: 2, 16: 100, 17: 1, 19: 1, 23: 8 },
      ...{ 30: 8192, 31: 0, 32: 65536, 33: 0, 35: 65536, 69: 32767, 70: 1, 71: 256, 80: 1 },
      72: [64, 'Two phases, a quarter of a cycle apart'],
      77: [21845, 'Phase current of 2 A, DAC bits'],
      78: [1048576, 'Turns the output into speed: 4194304 over the four phase cycles in a servo cycle'],
      83: ['$42', 'No encoder for commutation'],
    }),
    homeOnSwitch(1),
    systemSetUp(['#1->1600X', 'mm']),
  ),
};
