import { BLOCK_STRIDE, field } from '../layout';
import { FLOAT, inCategory, oneOf, unsigned, type Rows } from './row';

const COMMANDED_TIME_BASE = 0x0806;
const TIME_BASE_POINTER = 0x0807;
const FEEDRATE_UNITS = 'user units per Ix90 ms';
const SLEW = { storage: unsigned(23), units: 'I10 units per servo cycle', default: 1644 };

/** Ix87 to Ix99, by their last two digits. */
export const SYSTEM_ROWS: Rows = inCategory('Coordinate system', {
  87: {
    name: 'Default acceleration time',
    summary: 'The TA of programmed moves until a program gives its own.',
    storage: unsigned(23),
    units: 'ms',
  },
  88: {
    name: 'Default S-curve time',
    summary: 'The TS of programmed moves until a program gives its own.',
    storage: unsigned(23),
    units: 'ms',
    default: 50,
  },
  89: {
    name: 'Default feedrate',
    summary: 'The speed of programmed moves until a program gives F or TM.',
    storage: FLOAT,
    units: FEEDRATE_UNITS,
    min: 0,
    default: 1000,
  },
  90: {
    name: 'Feedrate time unit',
    summary: 'The time in which F is measured: 1000 for units per second, 60000 for units per minute.',
    storage: FLOAT,
    units: 'ms',
    min: 0,
    default: 1000,
  },
  91: {
    name: 'Default program',
    summary: 'The program that the coordinate system points to after a reset; 0 for none.',
    storage: unsigned(15),
  },
  92: {
    name: 'Blend disable',
    summary: 'Whether one programmed move runs into the next or stops first.',
    ...oneOf('Blend moves', 'Stop after each move'),
  },
  93: {
    name: 'Time base address',
    summary: 'The X register that sets the pace of motion: the one that % writes, or a conversion-table result.',
    storage: unsigned(16),
    hex: true,
    default: (system) => COMMANDED_TIME_BASE + BLOCK_STRIDE * (system - 1),
    home: (system) => field('X', TIME_BASE_POINTER + BLOCK_STRIDE * (system - 1), 0, 16),
  },
  94: {
    name: 'Time base slew rate',
    summary: 'How quickly the feedrate override may change. Use the maximum with an external time base.',
    ...SLEW,
  },
  95: {
    name: 'Feed hold slew rate',
    summary: 'How quickly motion slows after H, and picks up again after R or S.',
    ...SLEW,
  },
  96: {
    name: 'Circle error limit',
    summary: "How far an arc's ends may be beyond twice its radius before the program stops. 0 turns the check off.",
    storage: FLOAT,
    units: 'user units',
    min: 0,
  },
  98: {
    name: 'Maximum feedrate',
    summary: 'A larger F is replaced by this. 0 means no limit.',
    storage: FLOAT,
    units: FEEDRATE_UNITS,
    min: 0,
  },
});
