import { CHANNEL_COUNT, channelAddress } from '../layout';
import { DAC_BITS, SIXTEENTHS, STATUS_WORD, inServoBlock, numbered, sensorFormat } from './motor-row';
import { ADDRESS, FLOAT, addressField, flag, inCategory, oneOf, repeated, signed, unsigned } from './row';
import type { Row, Rows } from './row';

function counterAddress(channel: number): number {
  return channelAddress(channel) + 1;
}

function notch(name: string, part: string, delay: string): Omit<Row, 'category'> {
  return {
    name: `Notch filter ${name}`,
    summary: `The ${part} coefficient for the value of ${delay} ago. All four at 0 mean no filter.`,
    storage: { kind: 'fixed', bits: 24, fractionBits: 21 },
    min: -2,
    max: 2,
  };
}

const SERVO = inCategory('Servo loop', {
  30: {
    name: 'Proportional gain',
    summary: 'The stiffness of the loop. It multiplies every other gain too.',
    storage: signed(24),
    units: 'Ix08/2¹⁹ DAC bits per count',
    default: 2000,
  },
  31: {
    name: 'Derivative gain',
    summary: 'The damping of the loop: it opposes the measured velocity.',
    storage: signed(24),
    units: 'Ix30*Ix09/2²⁶ DAC bits per count/cycle',
    default: 1280,
  },
  32: {
    name: 'Velocity feedforward',
    summary: 'Removes the following error that grows with speed. With a torque amplifier, start equal to Ix31.',
    storage: unsigned(23),
    units: 'Ix30*Ix08/2²⁶ DAC bits per count/cycle',
    default: 1280,
  },
  33: {
    name: 'Integral gain',
    summary: 'Removes the steady error left by friction, gravity or an offset.',
    storage: unsigned(23),
    units: 'Ix30*Ix08/2⁴² DAC bits per count × cycle',
  },
  34: {
    name: 'Integration mode',
    summary: 'Whether the integrator also works while the motor is commanded to move.',
    ...oneOf('Always', 'Only at rest'),
    default: 1,
    home: inServoBlock('X', STATUS_WORD, 16, 1),
  },
  35: {
    name: 'Acceleration feedforward',
    summary: 'Removes the following error that inertia causes while the speed changes.',
    storage: unsigned(23),
    units: 'Ix30*Ix08/2²⁶ DAC bits per count/cycle²',
  },
  36: notch('N1', 'numerator', 'one cycle'),
  37: notch('N2', 'numerator', 'two cycles'),
  38: notch('D1', 'denominator', 'one cycle'),
  39: notch('D2', 'denominator', 'two cycles'),
  59: {
    name: 'User algorithm enable',
    summary: 'Replaces the servo or commutation routine with downloaded DSP code.',
    ...oneOf('Standard', 'User servo', 'User commutation', 'User servo and commutation'),
  },
  60: {
    name: 'Servo period extension',
    summary: 'The loop closes once every Ix60+1 servo cycles.',
    storage: unsigned(8),
    units: 'servo cycles',
    home: inServoBlock('Y', 0x002e, 0, 8),
  },
  63: {
    name: 'Integration limit',
    summary: 'Caps what the integrator adds. If negative, reaching the cap kills the motor.',
    storage: signed(24),
    units: SIXTEENTHS,
    default: 4194304,
  },
  64: {
    name: 'Deadband gain',
    summary: 'Within Ix65 the gain is multiplied by (Ix64+16)/16: -16 is a dead zone and 16 doubles it.',
    storage: signed(16),
  },
  65: {
    name: 'Deadband size',
    summary: 'How far each side of zero error the Ix64 gain applies.',
    storage: unsigned(15),
    units: SIXTEENTHS,
    default: 16,
  },
  67: {
    name: 'Position error limit',
    summary: 'The largest error that the loop reacts to, which softens its answer to a big step.',
    storage: unsigned(23),
    units: SIXTEENTHS,
    default: 4194304,
  },
  68: {
    name: 'Friction feedforward',
    summary: 'A constant push in the direction of commanded motion, to cancel dry friction.',
    storage: signed(16),
    units: DAC_BITS,
  },
  69: {
    name: 'Output limit',
    summary: 'The largest servo output; 32767 is 10 V. The O command takes its percentage of this.',
    storage: unsigned(15),
    units: DAC_BITS,
    default: 20480,
  },
});

const COMMUTATION = inCategory('Commutation', {
  70: {
    name: 'Commutation cycles',
    summary: 'How many electrical cycles take Ix71 counts; usually the pole pairs.',
    storage: unsigned(8),
    units: 'cycles',
    default: 1,
  },
  71: {
    name: 'Counts per commutation cycles',
    summary: 'The counts in Ix70 electrical cycles; usually one revolution.',
    storage: unsigned(23),
    units: 'counts',
    default: 1000,
  },
  72: {
    name: 'Phase angle',
    summary: 'The angle from phase A to phase B. The other value of its pair reverses the phase order.',
    storage: unsigned(8),
    units: '1/256 cycle',
    default: 85,
    choices: [
      { value: 64, name: 'Two or four phases' },
      { value: 85, name: 'Three phases' },
      { value: 171, name: 'Three phases, reversed' },
      { value: 192, name: 'Two or four phases, reversed' },
    ],
  },
  73: {
    name: 'Phasing search output',
    summary: 'How hard the motor is driven during a phasing search.',
    storage: signed(16),
    units: DAC_BITS,
  },
  74: {
    name: 'Phasing search time',
    summary: 'The length of each step of the search; 256 times as long in a stepper search. 0 means no search.',
    storage: unsigned(8),
    units: 'servo cycles',
  },
  75: {
    name: 'Phase offset',
    summary: "The distance from the absolute sensor's zero to the zero of the commutation cycle.",
    storage: signed(24),
    units: 'counts × Ix70',
  },
  76: {
    name: 'Phase advance',
    summary: 'Leads the commutation angle in proportion to speed, to make up for delays.',
    storage: unsigned(23),
  },
  77: {
    name: 'Magnetization current',
    summary: "The current that makes an induction motor's field. Leave it 0 for a permanent-magnet motor.",
    storage: signed(16),
    units: DAC_BITS,
  },
  78: {
    name: 'Slip gain',
    summary: 'Slip per unit of torque for an induction motor. Above 0, no phasing is needed.',
    storage: unsigned(23),
    units: '2⁻³⁸ cycle per phase update per DAC bit',
  },
  79: {
    name: 'Second output bias',
    summary: 'Added to phase B, or to the magnitude in sign-and-magnitude mode.',
    storage: signed(16),
    units: DAC_BITS,
  },
  80: {
    name: 'Power-up mode',
    summary: 'Whether the motor is enabled at reset, which phasing search it uses, and whether Ix10 is read then.',
    storage: unsigned(3),
    fields: [
      flag('After a reset', 0, 'Killed', 'Enabled'),
      flag('Phasing search', 1, 'Two-guess', 'Stepper'),
      flag('Absolute position', 2, 'Read at reset', 'Read only by $*'),
    ],
  },
  81: {
    name: 'Power-on phase address',
    summary: 'The absolute sensor that gives the phase without a search; 0 if there is none.',
    ...ADDRESS,
    fields: [
      addressField('Address'),
      {
        name: 'Sensor',
        offset: 16,
        width: 8,
        choices: sensorFormat(24, [
          { value: 0x80, name: 'Hall sensors (add the offset, in 64ths of a cycle)' },
          { value: 0xc0, name: 'Hall sensors, reversed (add the offset)' },
        ]),
      },
    ],
  },
  83: {
    name: 'Commutation position address',
    summary: 'The counter that the commutation angle follows.',
    ...ADDRESS,
    default: (motor) => counterAddress(2 * motor - 1),
    fields: [addressField('Source', numbered('Encoder', CHANNEL_COUNT, counterAddress)), flag('Memory', 19, 'X', 'Y')],
  },
});

const BACKLASH = inCategory('Compensation', {
  85: {
    name: 'Backlash take-up rate',
    summary: 'How quickly the backlash correction goes in or out after a reversal. At 0 it never does.',
    storage: unsigned(23),
    units: '1/16 count per background scan',
  },
  86: {
    name: 'Backlash size',
    summary: 'The lost motion that is made up at each reversal.',
    storage: unsigned(23),
    units: SIXTEENTHS,
  },
});

const EXTENDED_SERVO = inCategory(
  'Reserved',
  repeated(40, 17, () => ({
    name: 'Extended servo gain',
    summary: 'Used only by the Option 6 servo algorithm. The value is stored and has no effect.',
    storage: FLOAT,
  })),
);

/** A motor's loop, commutation and backlash, by the last two digits of the number. */
export const SERVO_ROWS: Rows = { ...SERVO, ...COMMUTATION, ...BACKLASH, ...EXTENDED_SERVO };
