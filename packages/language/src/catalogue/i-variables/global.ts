import { MOTOR_COUNT } from '../layout';
import { ADDRESS, FLOAT, addressField, choices, inCategory, oneOf, repeated, unsigned, type Rows } from './row';

const GATHER_SOURCES = 24;
const OFF_ON = oneOf('Off', 'On');

const COMMUNICATION = inCategory('Communication', {
  0: {
    name: 'Serial card number',
    summary: 'The number that @n selects when several cards share a serial line.',
    storage: unsigned(4),
  },
  1: {
    name: 'Serial port mode',
    summary: 'Whether the serial port waits for CTS, and whether it needs an @n address.',
    ...oneOf('CTS, one card', 'No CTS, one card', 'CTS, @n addressing', 'No CTS, @n addressing'),
  },
  3: {
    name: 'Handshake mode',
    summary: 'What frames each reply line and what acknowledges a command. Most host programs need 2.',
    ...oneOf(
      'No acknowledgement',
      'LF before lines, LF acknowledges',
      'ACK acknowledges',
      'LF before lines, ACK acknowledges',
    ),
    default: 1,
  },
  4: {
    name: 'Communication integrity mode',
    summary: 'Adds checksums to replies, and sets when a damaged serial character is reported.',
    ...oneOf('No checksums', 'Checksums', 'No checksums, errors at end of line', 'Checksums, errors at end of line'),
  },
  6: {
    name: 'Error reporting mode',
    summary: 'Whether a refused command gets only a bell or also its ERRnnn code.',
    ...oneOf('Bell only', 'Bell and code', 'Bell only, silent for CMD', 'Bell, new line and code'),
    default: 3,
  },
  9: {
    name: 'Report format',
    summary: 'Short or long replies and listings, and decimal or hexadecimal addresses.',
    ...oneOf('Short, decimal', 'Long, decimal', 'Short, hex addresses', 'Long, hex addresses'),
    default: 2,
  },
  54: {
    name: 'Serial baud rate code',
    summary: 'Picks the baud rate on cards that have no jumpers for it; 8 is 9600.',
    storage: unsigned(4),
    default: 8,
  },
  62: {
    name: 'Message carriage return',
    summary: 'Whether SEND text and replies to CMD end with a carriage return.',
    ...oneOf('End with CR', 'No CR'),
  },
  63: { name: 'CTRL-X echo', summary: 'Answers CTRL-X with CTRL-X once the port has been cleared.', ...OFF_ON },
  64: {
    name: 'Internal response tag',
    summary: 'Starts each line caused by SEND or CMD with CTRL-B, so that a host can tell it from a reply.',
    ...OFF_ON,
  },
});

const GENERAL = inCategory('General', {
  2: {
    name: 'Control panel disable',
    summary: 'Whether the JPAN inputs jog, start and stop the machine or are plain inputs.',
    ...oneOf('Panel active', 'Plain inputs', 'Panel active (as 0)', 'Panel in dual-ported RAM'),
    default: 1,
  },
  5: {
    name: 'PLC enable',
    summary: 'The master switch for PLCs. A PLC runs only when this allows it and it has been enabled.',
    ...oneOf('No PLCs', 'PLC 0 only', 'PLCs 1-31 only', 'All PLCs'),
  },
  7: {
    name: 'In-position scans',
    summary: 'How many further background scans a motor must stay in its band to count as in position.',
    storage: unsigned(8),
    units: 'scans',
  },
  8: {
    name: 'Real-time interrupt period',
    summary: 'PLC 0 and move planning run once every I8+1 servo cycles.',
    storage: unsigned(8),
    units: 'servo cycles - 1',
    default: 2,
  },
  10: {
    name: 'Servo period',
    summary:
      'Tells the firmware how long a servo cycle is. It does not set the clock: a wrong value scales all speeds.',
    storage: unsigned(23),
    units: '1/8388608 ms',
    default: 3713707,
  },
  11: {
    name: 'Program start delay',
    summary: 'A pause before the first programmed move, and again wherever blending is broken.',
    storage: unsigned(23),
    units: 'ms',
  },
  12: {
    name: 'Jog calculation time',
    summary: 'The time allowed for planning a jog, homing or RAPID move before it takes over.',
    storage: unsigned(23),
    units: 'ms',
    min: 1,
    default: 10,
  },
  13: {
    name: 'Segmentation time',
    summary:
      'Above 0, moves are cut into segments this long. Circles and cutter compensation need it; 5 to 10 is usual.',
    storage: unsigned(23),
    units: 'ms',
  },
  14: {
    name: 'Automatic position match',
    summary: 'Makes R and S start from where the motors really are, as PMATCH does.',
    ...OFF_ON,
    default: 1,
  },
  15: {
    name: 'Angle units',
    summary: 'The unit of angle for SIN, COS, TAN and their inverses.',
    ...oneOf('Degrees', 'Radians'),
  },
  16: {
    name: 'Rotary buffer request on',
    summary: 'The card asks for more lines when fewer than this are waiting in a rotary buffer.',
    storage: unsigned(23),
    units: 'lines',
    default: 5,
  },
  17: {
    name: 'Rotary buffer request off',
    summary: 'The card stops asking for lines once this many are waiting in a rotary buffer.',
    storage: unsigned(23),
    units: 'lines',
    default: 10,
  },
  18: {
    name: 'Fixed buffer warning',
    summary: 'The buffer-full status bit is set when no more than this much program memory is free.',
    storage: unsigned(23),
    units: 'words',
    default: 10,
  },
  46: {
    name: 'CPU speed code',
    summary: 'Picks the clock on cards that have no jumpers for it.',
    storage: unsigned(4),
  },
  50: {
    name: 'RAPID speed source',
    summary: 'Which motor variable sets the speed of RAPID moves.',
    ...oneOf('Jog speed (Ix22)', 'Maximum program speed (Ix16)'),
    default: 1,
  },
  52: {
    name: 'Program hold slew rate',
    summary: 'How quickly the time base falls to 0 after \\, and rises again afterwards.',
    storage: unsigned(23),
    units: 'I10 units per servo cycle',
    default: 37137,
  },
  53: { name: 'Step mode', summary: 'How far the S command goes.', ...oneOf('Through the next move', 'One line') },
  60: {
    name: 'Automatic ADC address',
    summary: 'The accessory whose analogue inputs are copied to memory; 0 is none.',
    ...ADDRESS,
  },
  61: {
    name: 'Automatic ADC count',
    summary: 'How many pairs of analogue inputs are copied from the I60 address.',
    storage: unsigned(3),
    units: 'pairs - 1',
  },
  65: { name: 'User value', summary: 'Free for any use, such as marking a configuration.', storage: unsigned(24) },
  68: { name: 'Alternate TWS format', summary: 'Selects the other input format for TWS M-variables.', ...OFF_ON },
  89: {
    name: 'Cutter compensation corner break',
    summary: 'An outside corner gets an added arc when the cosine of its change of direction is below this.',
    storage: FLOAT,
    units: 'cosine',
    min: -1,
    max: 0.99999,
    default: 0.99985,
  },
  90: {
    name: 'Minimum arc angle',
    summary: 'An arc that sweeps less than this is taken to mean a full circle.',
    storage: FLOAT,
    units: 'half circles',
    min: 0,
  },
});

const GATHERING = inCategory('Gathering', {
  19: {
    name: 'Gather period',
    summary: 'The spacing of gathered samples. At 0 each GATHER command takes one sample.',
    storage: unsigned(23),
    units: 'servo cycles',
  },
  20: {
    name: 'Gather mask',
    summary: 'Which sources are gathered: bit 0 selects I21, bit 1 selects I22, and so on.',
    ...ADDRESS,
    fields: Array.from({ length: GATHER_SOURCES }, (_, offset) => ({
      name: `Source ${offset + 1} (I${21 + offset})`,
      offset,
      width: 1,
      choices: OFF_ON.choices,
    })),
  },
  ...repeated(21, GATHER_SOURCES, (source) => ({
    name: `Gather source ${source}`,
    summary: `The register that is sampled when bit ${source - 1} of I20 is set.`,
    ...ADDRESS,
    fields: [
      addressField('Address'),
      { name: 'Word', offset: 22, width: 2, choices: choices('Y word', 'X word', '48-bit fixed', '48-bit float') },
    ],
  })),
  45: {
    name: 'Gather buffer mode',
    summary: 'Where gathered data goes, and whether gathering stops or wraps round when the buffer is full.',
    ...oneOf('Main memory, stop', 'Main memory, wrap', 'Dual-ported RAM, stop', 'Dual-ported RAM, wrap'),
  },
});

const DUAL_PORTED_RAM = inCategory('Dual-ported RAM', {
  47: {
    name: 'CTRL-W pointer address',
    summary: 'The Y word that points to the command text that CTRL-W runs.',
    ...ADDRESS,
    max: 0xffff,
  },
  48: {
    name: 'Servo data reporting',
    summary: 'Makes GATHER copy servo data to dual-ported RAM instead of gathering.',
    ...OFF_ON,
  },
  49: {
    name: 'Background data reporting',
    summary: 'Copies status and target registers to dual-ported RAM.',
    ...OFF_ON,
  },
  55: { name: 'Variable buffers', summary: 'Runs the read and write buffers in dual-ported RAM.', ...OFF_ON },
  56: { name: 'ASCII interrupt', summary: 'Interrupts the host for each reply line in dual-ported RAM.', ...OFF_ON },
  57: { name: 'Binary rotary buffer', summary: 'Takes binary program lines from dual-ported RAM.', ...OFF_ON },
  58: { name: 'ASCII communication', summary: 'Accepts commands through dual-ported RAM.', ...OFF_ON },
  59: {
    name: 'Highest reported motor',
    summary: 'Reports to dual-ported RAM cover motors 1 to this number.',
    storage: unsigned(4),
    max: MOTOR_COUNT,
  },
});

const COMPENSATION = inCategory('Compensation', {
  51: { name: 'Compensation tables', summary: 'Switches on every leadscrew, backlash and torque table.', ...OFF_ON },
  99: {
    name: 'Backlash hysteresis',
    summary: 'How far a motor must be commanded back before backlash compensation changes sides.',
    storage: unsigned(23),
    units: '1/16 count',
    default: 64,
  },
});

const RESOLVERS = inCategory('Motor definition', {
  ...repeated(81, MOTOR_COUNT, (motor) => ({
    name: `Motor ${motor} third resolver ratio`,
    summary: 'Turns of the second resolver for one of the third, for the power-on position; 0 if there is no third.',
    storage: unsigned(12),
    units: 'turns',
  })),
  ...repeated(91, MOTOR_COUNT, (motor) => ({
    name: `Motor ${motor} second resolver ratio`,
    summary: 'Turns of the first resolver for one of the second, for the power-on position; 0 if there is no second.',
    storage: unsigned(12),
    units: 'turns',
  })),
});

/** I0 to I99. */
export const GLOBAL_ROWS: Rows = {
  ...COMMUNICATION,
  ...GENERAL,
  ...GATHERING,
  ...DUAL_PORTED_RAM,
  ...COMPENSATION,
  ...RESOLVERS,
};
