import { channelAddress, field } from '../layout';
import { inCategory, oneOf, type Row, type Rows } from './row';

function inControlWord(offset: number, width: number): Row['home'] {
  return (channel) => field('X', channelAddress(channel), offset, width);
}

const COUNTING = ['Pulse and direction', 'Quadrature x1', 'Quadrature x2', 'Quadrature x4'];
const TIMING = ['SCLK/10', 'SCLK/10', 'SCLK/5', 'SCLK/2.5'];

/** The variables of one encoder channel, by their distance from its first. */
export const CHANNEL_ROWS: Rows = inCategory('Encoder', {
  0: {
    name: 'Encoder decode',
    summary: 'How the A and B inputs are counted. Reversing the direction on a working servo makes it run away.',
    ...oneOf(
      ...COUNTING.map((mode) => `${mode}, clockwise`),
      ...COUNTING.map((mode) => `${mode}, anticlockwise`),
      ...TIMING.map((rate) => `Timer at ${rate}, up`),
      ...TIMING.map((rate) => `Timer at ${rate}, down`),
    ),
    default: 7,
    home: inControlWord(0, 4),
  },
  1: {
    name: 'Encoder filter disable',
    summary: 'Bypasses the noise filter on the encoder inputs.',
    ...oneOf('Filter on', 'Filter bypassed'),
    home: inControlWord(15, 1),
  },
  2: {
    name: 'Capture control',
    summary: 'The edge that latches the position and ends a homing search. The next variable picks the flag.',
    ...oneOf(
      'Software, armed',
      'Index rises',
      'Flag rises',
      'Index high and flag high',
      'Software, capture now',
      'Index falls',
      'Flag rises (as 2)',
      'Index low and flag high',
      'Software, armed (as 0)',
      'Index rises (as 1)',
      'Flag falls',
      'Index high and flag low',
      'Software, capture now (as 4)',
      'Index falls (as 5)',
      'Flag falls (as 10)',
      'Index low and flag low',
    ),
    default: 1,
    home: inControlWord(4, 4),
  },
  3: {
    name: 'Capture flag',
    summary: 'Which input counts as the flag for position capture and homing.',
    ...oneOf('Home flag (HMFL)', 'Positive end limit (-LIM)', 'Negative end limit (+LIM)', 'Amplifier fault (FAULT)'),
    home: inControlWord(8, 2),
  },
});
