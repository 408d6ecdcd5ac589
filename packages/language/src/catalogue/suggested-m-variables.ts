import type { MDefinition, Space } from '../syntax/expression-tree';
import type { Owner } from './i-variables';
import {
  BLOCK_STRIDE,
  MOTOR_COUNT,
  SERVO_STRIDE,
  adcAddress,
  channelAddress,
  dacAddress,
  field,
  oneTo,
} from './layout';

export interface SuggestedMVariable {
  readonly number: number;
  readonly definition: MDefinition;
  /** With its owner, as in "Motor 2 in position". */
  readonly name: string;
  readonly owner: Owner;
}

type Entry = readonly [number: number, definition: MDefinition, name: string];

const PANEL = 0xffc0;
const THUMBWHEEL = 0xffc1;
const MACHINE_IO = 0xffc2;
const ACC14 = 0xffd0;
const PANEL_INPUTS = ['jog minus', 'jog plus', 'pre-jog', 'start', 'step', 'stop', 'home', 'feed hold'];

function bit(type: Space, address: number, offset: number): MDefinition {
  return field(type, address, offset, 1);
}

function signedWord(type: Space, address: number): MDefinition {
  return field(type, address, 0, 24, 'S');
}

function lines(first: number, address: number, offset: number, count: number, name: (line: number) => string): Entry[] {
  return Array.from({ length: count }, (_, line) => [first + line, bit('Y', address, offset + line), name(line)]);
}

const GLOBAL: readonly Entry[] = [
  [0, field('X', 0), 'Servo cycle counter'],
  ...lines(1, MACHINE_IO, 8, 8, (line) => `Machine output ${line + 1}`),
  [9, field('Y', MACHINE_IO, 8, 8), 'Machine outputs 1-8'],
  ...lines(11, MACHINE_IO, 0, 8, (line) => `Machine input ${line + 1}`),
  [19, field('Y', MACHINE_IO, 0, 8), 'Machine inputs 1-8'],
  ...lines(20, PANEL, 8, 8, (line) => `Panel ${PANEL_INPUTS[line]} input`),
  ...lines(28, PANEL, 16, 4, (line) => `Panel selector line ${line}`),
  [32, field('Y', PANEL, 16, 4, 'C'), 'Panel selector'],
  ...lines(40, THUMBWHEEL, 8, 8, (line) => `Thumbwheel output SEL${line}`),
  [48, field('Y', THUMBWHEEL, 8, 8), 'Thumbwheel outputs SEL0-7'],
  ...lines(50, THUMBWHEEL, 0, 8, (line) => `Thumbwheel input DAT${line}`),
  [58, field('Y', THUMBWHEEL, 0, 8), 'Thumbwheel inputs DAT0-7'],
  ...lines(900, ACC14, 0, 24, (line) => `ACC-14 port A line ${line}`),
  ...lines(924, ACC14 + 1, 0, 24, (line) => `ACC-14 port B line ${line}`),
];

function channelEntries(channel: number): Entry[] {
  const base = channelAddress(channel);
  return [
    [1, signedWord('X', base + 1), 'encoder counter'],
    [2, field('Y', dacAddress(channel), 8, 16, 'S'), 'DAC output'],
    [3, signedWord('X', base + 3), 'capture and compare position'],
    [4, signedWord('X', 0x0720 + channel - 1), 'interpolated position'],
    [5, field('Y', adcAddress(channel), 8, 16, 'S'), 'ADC input'],
    [6, field('Y', base), 'time between counts'],
    [10, bit('X', base, 10), 'count write enable'],
    [11, bit('X', base, 11), 'compare latch control'],
    [12, bit('X', base, 12), 'compare output enable'],
    [13, bit('X', base, 13), 'compare output invert'],
    [14, bit('X', base, 14), 'amplifier enable output'],
    [16, bit('X', base, 16), 'compare flag'],
    [17, bit('X', base, 17), 'position captured'],
    [18, bit('X', base, 18), 'count error'],
    [19, bit('X', base, 19), 'index input'],
    [20, bit('X', base, 20), 'home flag input'],
    [21, bit('X', base, 21), '-LIM input (positive end)'],
    [22, bit('X', base, 22), '+LIM input (negative end)'],
    [23, bit('X', base, 23), 'fault input'],
  ];
}

function motorEntries(motor: number): Entry[] {
  const servo = SERVO_STRIDE * (motor - 1);
  const block = BLOCK_STRIDE * (motor - 1);
  const [first, second] = [0x003d + servo, 0x0814 + block];
  return [
    [30, bit('Y', second, 11), 'stopped on a limit'],
    [31, bit('X', first, 21), 'positive limit'],
    [32, bit('X', first, 22), 'negative limit'],
    [33, bit('X', first, 13), 'desired velocity zero'],
    [35, bit('X', first, 15), 'dwelling'],
    [37, bit('X', first, 17), 'timed move running'],
    [38, bit('X', first, 18), 'open loop'],
    [39, bit('Y', second, 14), 'amplifier enabled'],
    [40, bit('Y', second, 0), 'in position'],
    [41, bit('Y', second, 1), 'warning following error'],
    [42, bit('Y', second, 2), 'fatal following error'],
    [43, bit('Y', second, 3), 'amplifier fault'],
    [45, bit('Y', second, 10), 'home complete'],
    [61, { type: 'D', address: 0x0028 + servo }, 'commanded position'],
    [62, { type: 'D', address: 0x002b + servo }, 'actual position'],
    [63, { type: 'D', address: 0x080b + block }, 'target position'],
    [64, { type: 'D', address: 0x0813 + block }, 'position bias'],
    [66, signedWord('X', 0x0033 + servo), 'actual velocity'],
    [67, { type: 'D', address: 0x002d + servo }, 'master position'],
    [68, field('X', 0x0045 + servo, 8, 16, 'S'), 'filter output'],
    [69, { type: 'D', address: 0x0046 + servo }, 'compensation correction'],
    [70, { type: 'D', address: 0x0041 + servo }, 'phase position with fraction'],
    [71, signedWord('X', 0x0041 + servo), 'phase position'],
    [72, { type: 'L', address: 0x082b + block }, 'variable jog position'],
    [73, signedWord('Y', 0x0815 + block), 'encoder count at home'],
    [74, signedWord('Y', 0x082a + block), 'averaged velocity'],
    [75, { type: 'D', address: 0x0840 + block }, 'following error'],
    [91, { type: 'L', address: 0x0822 + block }, 'X, U, A, B or C scale'],
    [92, { type: 'L', address: 0x0823 + block }, 'Y or V scale'],
    [93, { type: 'L', address: 0x0824 + block }, 'Z or W scale'],
    [94, { type: 'L', address: 0x0825 + block }, 'axis offset'],
  ];
}

function systemEntries(system: number): Entry[] {
  const block = BLOCK_STRIDE * (system - 1);
  const [first, second] = [0x0818 + block, 0x0817 + block];
  return [
    [80, bit('X', first, 0), 'program running'],
    [81, bit('Y', second, 21), 'circle radius error'],
    [82, bit('Y', second, 22), 'run-time error'],
    [84, bit('X', first, 4), 'continuous motion request'],
    [87, bit('Y', second, 17), 'in position'],
    [88, bit('Y', second, 18), 'warning following error'],
    [89, bit('Y', second, 19), 'fatal following error'],
    [90, bit('Y', second, 20), 'amplifier fault'],
    [97, signedWord('X', 0x0806 + block), 'commanded time base'],
    [98, signedWord('X', 0x0808 + block), 'present time base'],
  ];
}

const OWNER_NAMES = { global: '', motor: 'Motor', system: 'Coordinate system', channel: 'Channel' };

function owned(kind: Owner['kind'], index: number, entries: readonly Entry[]): SuggestedMVariable[] {
  return entries.map(([place, definition, name]) => ({
    number: 100 * index + place,
    definition,
    name: kind === 'global' ? name : `${OWNER_NAMES[kind]} ${index} ${name}`,
    owner: { kind, index },
  }));
}

/** Mx65 breaks the pattern: all eight point into coordinate system 1. */
const AXIS_TARGETS = Object.entries({
  X: 0x81f,
  Y: 0x820,
  Z: 0x821,
  A: 0x819,
  B: 0x81a,
  C: 0x81b,
  U: 0x81c,
  V: 0x81d,
}).map(([axis, address], index): Entry => [100 * index + 65, { type: 'L', address }, `${axis} target position`]);

/** The definitions that most PMAC programs take for granted, in order of number. The card starts with none. */
export const SUGGESTED_M_VARIABLES: readonly SuggestedMVariable[] = [
  ...owned('global', 0, GLOBAL),
  ...owned('system', 1, AXIS_TARGETS),
  ...oneTo(MOTOR_COUNT).flatMap((index) => [
    ...owned('channel', index, channelEntries(index)),
    ...owned('motor', index, motorEntries(index)),
    ...owned('system', index, systemEntries(index)),
  ]),
].sort((a, b) => a.number - b.number);
