import { CHANNEL_COUNT, channelAddress, dacAddress } from '../layout';
import { DAC_BITS, SIXTEENTHS, STATUS_WORD, inServoBlock, numbered, sensorFormat } from './motor-row';
import { ADDRESS, FLOAT, addressField, choices, flag, inCategory, oneOf, signed, unsigned } from './row';
import type { Row, Rows } from './row';

const CONVERSION_TABLE = 0x0720;
const TABLE_LINES = 32;

function tableLine(line: number): number {
  return CONVERSION_TABLE + line - 1;
}

const TABLE_SOURCE = addressField('Source', numbered('Conversion table line', TABLE_LINES, tableLine));

const DEFINITION = inCategory('Motor definition', {
  0: {
    name: 'Activate',
    summary: 'An inactive motor is not read, servoed or moved, and takes no CPU time.',
    ...oneOf('Inactive', 'Active'),
    default: (motor) => (motor === 1 ? 1 : 0),
    home: inServoBlock('X', STATUS_WORD, 23, 1),
  },
  1: {
    name: 'Commutate',
    summary: 'Makes the card commutate the motor, through two outputs, as Ix70 to Ix83 describe.',
    ...oneOf('Amplifier commutates', 'Card commutates'),
    home: inServoBlock('X', STATUS_WORD, 19, 1),
  },
  2: {
    name: 'Output address',
    summary: 'Where the servo command is written. A commutated motor uses this address and the next.',
    ...ADDRESS,
    default: dacAddress,
    fields: [
      addressField('Output', numbered('DAC', CHANNEL_COUNT, dacAddress)),
      flag('Output mode', 16, 'Bipolar', 'Sign and magnitude, or microstepping if commutated'),
      flag('Memory', 19, 'Y', 'X'),
    ],
  },
  3: {
    name: 'Position feedback address',
    summary: 'The conversion-table result that closes the position loop, and how triggers capture position.',
    ...ADDRESS,
    default: tableLine,
    fields: [
      TABLE_SOURCE,
      flag('Capture', 16, 'Hardware', 'Software'),
      flag('Trigger', 17, 'Flag or index', 'Warning following error'),
      flag('Fraction bits', 18, '5', '10'),
      flag('Sub-count capture', 19, 'Off', 'On'),
    ],
    home: inServoBlock('X', 0x0029),
  },
  4: {
    name: 'Velocity feedback address',
    summary: 'The position that is differenced for damping. It is the same as Ix03 unless there are two sensors.',
    ...ADDRESS,
    default: tableLine,
    fields: [TABLE_SOURCE],
  },
  5: {
    name: 'Master address',
    summary: 'The position that the motor follows while Ix06 is 1.',
    ...ADDRESS,
    default: tableLine(TABLE_LINES),
    fields: [TABLE_SOURCE, flag('Following mode', 16, 'Normal', 'Offset')],
    home: inServoBlock('X', 0x002a),
  },
  6: {
    name: 'Following enable',
    summary: 'Gears the motor to the master position at Ix05.',
    ...oneOf('Off', 'On'),
    home: inServoBlock('X', STATUS_WORD, 20, 1),
  },
  7: {
    name: 'Master scale',
    summary: 'The motor follows Ix07/Ix08 counts for each count of the master. It may change during motion.',
    storage: signed(24),
    default: 96,
    home: inServoBlock('X', 0x002c, 0, 24, 'S'),
  },
  8: {
    name: 'Position scale',
    summary:
      'Position registers hold 32*Ix08 units per count. It multiplies loop gain: kill the motor before changing it.',
    storage: unsigned(23),
    default: 96,
    home: inServoBlock('Y', 0x0029),
  },
  9: {
    name: 'Velocity scale',
    summary: 'Scales the velocity feedback as Ix08 scales position. Keep them equal when one sensor serves both.',
    storage: unsigned(23),
    default: 96,
  },
  10: {
    name: 'Power-on position address',
    summary: 'The absolute sensor that gives the position at reset. With 0 the motor starts at position 0.',
    ...ADDRESS,
    fields: [
      addressField('Address'),
      {
        name: 'Sensor',
        offset: 16,
        width: 7,
        choices: sensorFormat(48, [
          { value: 0x31, name: 'ACC-28 analogue input' },
          { value: 0x32, name: 'ACC-49 absolute encoder' },
        ]),
      },
      flag('Reading', 23, 'Unsigned', 'Signed'),
    ],
  },
});

function softLimit(side: string): Omit<Row, 'category'> {
  return {
    name: `${side} software limit`,
    summary: `Beyond this position the motor stops and refuses ${side.toLowerCase()} moves. 0 turns the limit off.`,
    storage: signed(36),
    units: 'counts',
  };
}

const SAFETY = inCategory('Safety', {
  11: {
    name: 'Fatal following error',
    summary: 'A larger following error kills the motor. 0 turns this protection off.',
    storage: unsigned(23),
    units: SIXTEENTHS,
    default: 32000,
  },
  12: {
    name: 'Warning following error',
    summary: 'A larger following error sets a warning bit and stops nothing. 0 turns it off.',
    storage: unsigned(23),
    units: SIXTEENTHS,
    default: 16000,
  },
  13: softLimit('Positive'),
  14: softLimit('Negative'),
  15: {
    name: 'Abort deceleration',
    summary: 'How hard the motor brakes on an abort or at a limit. At 0 it never stops.',
    storage: FLOAT,
    units: 'counts/ms²',
    min: 0,
    default: 0.25,
  },
  16: {
    name: 'Maximum program speed',
    summary: 'Slows LINEAR moves that would be faster, while I13 is 0. It is also the RAPID speed when I50 is 1.',
    storage: FLOAT,
    units: 'counts/ms',
    min: 0,
    default: 32,
  },
  17: {
    name: 'Maximum program acceleration',
    summary: 'Lengthens the acceleration of LINEAR moves that would be harder, while I13 is 0.',
    storage: FLOAT,
    units: 'counts/ms²',
    min: 0,
    default: 0.5,
  },
  19: {
    name: 'Maximum jog acceleration',
    summary: 'Lengthens the acceleration of jog, homing and RAPID moves. The factory value is very gentle.',
    storage: FLOAT,
    units: 'counts/ms²',
    min: 0,
    default: 0.015625,
  },
  57: {
    name: 'Continuous current limit',
    summary: 'Output above this level counts towards the I²T trip.',
    storage: unsigned(15),
    units: DAC_BITS,
  },
  58: {
    name: 'Integrated current limit',
    summary: 'How much heating above Ix57 trips the motor as an amplifier fault. 0 turns I²T protection off.',
    storage: unsigned(23),
    units: '2³⁰ DAC bits² × servo cycles',
  },
});

const MOVEMENT = inCategory('Movement', {
  20: {
    name: 'Jog acceleration time',
    summary: 'The time for jog, homing and RAPID moves to reach speed, unless 2*Ix21 or Ix19 makes it longer.',
    storage: unsigned(23),
    units: 'ms',
  },
  21: {
    name: 'Jog S-curve time',
    summary: 'The time over which jog, homing and RAPID acceleration builds up, and again dies away.',
    storage: unsigned(23),
    units: 'ms',
    default: 50,
  },
  22: {
    name: 'Jog speed',
    summary: 'The top speed of the next jog.',
    storage: FLOAT,
    units: 'counts/ms',
    min: 0,
    default: 32,
  },
  23: {
    name: 'Homing speed',
    summary: 'The speed of the homing search. Its sign is the direction.',
    storage: FLOAT,
    units: 'counts/ms',
    default: 32,
  },
  25: {
    name: 'Flag address',
    summary: 'The channel whose limit, home, fault and enable lines serve the motor, and how they are used.',
    ...ADDRESS,
    default: channelAddress,
    fields: [
      addressField('Flags', numbered('Channel', CHANNEL_COUNT, channelAddress)),
      flag('Amplifier enable output', 16, 'Used', 'Not used'),
      flag('Hardware limits', 17, 'Used', 'Ignored'),
      flag('Flag source', 18, 'Local', 'MACRO ring'),
      flag('Amplifier fault input', 20, 'Used', 'Ignored'),
      {
        name: 'A fault kills',
        offset: 21,
        width: 2,
        choices: choices('Every motor', 'The coordinate system', 'This motor', 'This motor (as 2)'),
      },
      flag('Fault polarity', 23, 'Low is a fault', 'High is a fault'),
    ],
  },
  26: {
    name: 'Home offset',
    summary: 'The distance from the home trigger to the place that becomes position 0.',
    storage: signed(24),
    units: SIXTEENTHS,
  },
  27: {
    name: 'Rollover range',
    summary:
      "One turn of an A, B or C axis. Positive takes the short way round, negative follows the target's sign, 0 is off.",
    storage: signed(24),
    units: 'counts',
  },
  28: {
    name: 'In-position band',
    summary: 'A motor at rest is in position while its following error is smaller than this.',
    storage: unsigned(23),
    units: SIXTEENTHS,
    default: 160,
  },
  29: {
    name: 'Output bias',
    summary: 'Added to the output (phase A if commutated), to cancel an offset in the amplifier.',
    storage: signed(16),
    units: DAC_BITS,
  },
});

/** What a motor is wired to, how it is protected and how it moves, by the last two digits of the number. */
export const MOTOR_ROWS: Rows = { ...DEFINITION, ...SAFETY, ...MOVEMENT };
