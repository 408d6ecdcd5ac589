import { AXES } from '../../syntax/expression-tree';
import { inBoth, live, notEmulated, output, type Row } from './row';

const POSITION = { units: '1/(Ix08*32) count' };
const VELOCITY = { units: '1/(Ix09*32) count per servo update' };
const READING = { units: '1/32 count' };
const DAC = { units: '1/256 DAC bit' };
const TIME_BASE = { units: 'I10 is 100%' };
const SCALE = { units: 'counts per user unit' };

function residual(address: number, name: string): Row {
  return notEmulated(
    'D',
    address,
    name,
    'Working storage of the trajectory, which is kept outside the memory map here.',
  );
}

function gains(type: 'X' | 'Y', address: number, length = 1): Row {
  return notEmulated(
    type,
    address,
    'Gain storage',
    'A real card keeps I-variables here. Use the I-variables themselves.',
    { length },
  );
}

/** Motor 1's servo block. */
export const SERVO_BLOCK: readonly Row[] = [
  output('D', 0x20, 'Time left in move', 'In the X word: the time to the end of the present section of the move.', {
    units: '0.5 ms',
  }),
  residual(0x21, 'Jerk residual'),
  residual(0x22, 'Desired jerk'),
  residual(0x23, 'Acceleration residual'),
  output('D', 0x24, 'Desired acceleration', 'The commanded acceleration at 100%. The Y word is its fraction.', {
    units: '6/(Ix08*32) count/ms²',
  }),
  residual(0x25, 'Velocity residual'),
  output('D', 0x26, 'Desired velocity', 'The commanded velocity at 100%. The Y word is its fraction.', {
    units: '3/(Ix08*32) count/ms',
  }),
  residual(0x27, 'Position residual'),
  live('D', 0x28, 'Commanded position', 'Where the trajectory wants the motor, before following is added.', POSITION),
  live('X', 0x29, 'Position feedback address', 'Ix03.'),
  live('Y', 0x29, 'Position scale', 'Ix08.'),
  live('X', 0x2a, 'Master address', 'Ix05. Bit 16 selects offset mode.'),
  live('Y', 0x2a, 'Previous feedback reading', 'What the Ix03 register held a cycle ago.', READING),
  live('D', 0x2b, 'Actual position', 'The feedback, extended to 48 bits.', POSITION),
  live('X', 0x2c, 'Master scale', 'Ix07.'),
  live('Y', 0x2c, 'Previous master reading', 'What the Ix05 register held a cycle ago.', READING),
  live('D', 0x2d, 'Master position', 'The travel that following has added to the commanded position.', POSITION),
  output('X', 0x2e, 'Time base pointer', "The address of the present time base of the motor's coordinate system."),
  live('Y', 0x2e, 'Servo period extension', 'Ix60.'),
  live(
    'D',
    0x2f,
    'Previous desired position',
    'Commanded plus master position at the last update, for feedforward.',
    POSITION,
  ),
  notEmulated('X', 0x30, 'Previous desired velocity', 'Kept outside the memory map here.'),
  gains('Y', 0x30),
  gains('X', 0x31, 2),
  live('Y', 0x31, 'Previous velocity reading', 'What the Ix04 register held at the last update.', READING),
  gains('Y', 0x32, 5),
  output('X', 0x33, 'Actual velocity', 'The change in the Ix04 position since the last update.', VELOCITY),
  gains('X', 0x34, 3),
  live('D', 0x37, 'Integrated error', 'The sum of following error that Ix33 multiplies.', {
    units: `${POSITION.units} × servo cycles`,
  }),
  ...inBoth((type) => gains(type, 0x38, 2)),
  live('X', 0x3a, 'Filter result', 'The servo command. In open loop, a write changes the output.', DAC),
  ...inBoth((type) => gains(type, 0x3b, 2)),
  live('X', 0x3d, 'Status word 1', 'The first half of the reply to ?. It holds Ix00, Ix01, Ix06 and Ix34.'),
  ...inBoth((type) => gains(type, 0x3e)),
  gains('X', 0x3f),
  live('Y', 0x3f, 'Previous phase reading', 'What the Ix83 register held at the last phase update.', {
    units: 'counts',
  }),
  notEmulated('X', 0x40, 'Slip frequency', 'Slip is added straight to the phase position here.'),
  gains('Y', 0x40),
  live('D', 0x41, 'Phase position', 'The place in the commutation cycle. The Y word is its fraction.', {
    units: 'counts × Ix70',
  }),
  output('X', 0x42, 'Phase advance', 'The lead that Ix76 adds at the present speed.', { units: 'counts × Ix70' }),
  gains('Y', 0x42),
  gains('X', 0x43, 2),
  output('X', 0x45, 'Filter output', 'The servo command, for reading and gathering; 0 while the motor is killed.', DAC),
  output(
    'D',
    0x46,
    'Compensation correction',
    'What the leadscrew tables add to the commanded position, less the active backlash.',
    POSITION,
  ),
];

/** Motor 1's part of the block at $0800. */
export const MOTOR_BLOCK: readonly Row[] = [
  output('D', 0x80b, 'Target position', 'Where the present move ends.', POSITION),
  live('D', 0x813, 'Position bias', 'The offset between motor and axis positions that PSET leaves.', POSITION),
  live('Y', 0x814, 'Status word 2', 'The second half of the reply to ?.'),
  output('Y', 0x815, 'Encoder count at home', 'Subtract it from a captured count to get a motor position.', {
    units: 'counts',
  }),
  live(
    'Y',
    0x818,
    'Axis definition',
    "Which coordinate system and axes the motor belongs to, in this emulator's own coding.",
  ),
  live('L', 0x822, 'X, U, A, B or C scale', 'From the axis definition.', SCALE),
  live('L', 0x823, 'Y or V scale', 'From the axis definition.', SCALE),
  live('L', 0x824, 'Z or W scale', 'From the axis definition.', SCALE),
  live('L', 0x825, 'Axis offset', 'From the axis definition.', { units: 'counts' }),
  output('Y', 0x82a, 'Averaged velocity', 'The actual velocity over the last 80 real-time interrupts.', VELOCITY),
  live('L', 0x82b, 'Variable jog position', 'The position or distance of J=*, J:* and J^*.', { units: 'counts' }),
  output('D', 0x840, 'Following error', 'Commanded less actual position; 0 in open loop.', POSITION),
];

/** Coordinate system 1's part of the block at $0800. */
export const SYSTEM_BLOCK: readonly Row[] = [
  live('X', 0x806, 'Commanded time base', 'The feedrate override that % sets.', TIME_BASE),
  live('X', 0x807, 'Time base address', 'Ix93, in bits 0-15. Bit 22 is set during a feed hold.'),
  live('X', 0x808, 'Present time base', 'The feedrate override in force, which % reports.', TIME_BASE),
  live('Y', 0x817, 'Status word 2', 'The second half of the reply to ??. It holds the move mode.'),
  live('X', 0x818, 'Status word 1', 'The first half of the reply to ??. It holds the ABS, INC and FRAX modes.'),
  ...AXES.map((axis, index) =>
    live('L', 0x819 + index, `${axis} target position`, 'Where the last calculated move leaves the axis.', {
      units: 'user units',
    }),
  ),
];
