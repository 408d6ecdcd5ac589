export type StatusKind = 'motor' | 'system' | 'global';

export interface StatusBit {
  readonly offset: number;
  /** More than 1 for the few numbers that a status word holds. */
  readonly width: number;
  readonly name: string;
  readonly summary: string;
  /** Set if a 1 means that something is wrong. */
  readonly fault: boolean;
}

/** The named bits of one word, from bit 23 down. */
export type StatusWord = readonly StatusBit[];

function state(offset: number, name: string, summary: string, width = 1): StatusBit {
  return { offset, width, name, summary, fault: false };
}

function fault(offset: number, name: string, summary: string): StatusBit {
  return { offset, width: 1, name, summary, fault: true };
}

const MOTOR_1: StatusWord = [
  state(23, 'Activated', 'Ix00 is 1, so the card services this motor.'),
  fault(22, 'Negative limit', 'The motor is below Ix14, or its +LIM input is tripped. It can move only the other way.'),
  fault(21, 'Positive limit', 'The motor is above Ix13, or its -LIM input is tripped. It can move only the other way.'),
  state(20, 'Following enabled', 'Ix06 is 1, so the motor follows its master.'),
  state(19, 'Commutated', 'Ix01 is 1, so the card commutates the motor.'),
  state(18, 'Open loop', 'The motor is killed, or driven by an O command. J/ closes the loop.'),
  state(17, 'Timed move running', 'A move or dwell with a known end is under way. J+ and J- do not count.'),
  state(16, 'Integration mode', 'Ix34 is 1, so the integrator works only at rest.'),
  state(15, 'Dwelling', "The motor's coordinate system is in a DWELL."),
  fault(14, 'Data block error', 'The next part of a move was not calculated in time, so the move was aborted.'),
  state(13, 'Desired velocity zero', 'The loop is closed and the motor is commanded to stand still.'),
  state(12, 'Abort deceleration', 'The motor is braking at Ix15 after an abort or a limit.'),
  state(11, 'Block request', 'The motor has begun one part of a move and needs the next.'),
  state(10, 'Searching', 'A homing search or a move until trigger is waiting for its trigger.'),
];

const MOTOR_2: StatusWord = [
  state(23, 'Assigned', 'The motor has an axis definition in a coordinate system.'),
  state(20, 'Coordinate system less one', 'For an assigned motor, 0 means coordinate system 1 and 7 means 8.', 3),
  state(14, 'Amplifier enabled', 'The outputs are on, in closed or open loop.'),
  fault(11, 'Stopped on limit', 'A limit ended the last move. Move away from it.'),
  state(10, 'Home complete', 'A homing search has found its trigger since the last reset.'),
  fault(8, 'Phasing error', 'The phasing search failed. Check Ix73, Ix74 and the wiring, then send $.'),
  state(7, 'Trigger move', 'A move until trigger is running, or the last one ended without its trigger.'),
  fault(
    6,
    'Integrated following error',
    'The integrator reached the limit of a negative Ix63, which killed the motor.',
  ),
  fault(5, 'I²T fault', 'The output stayed above Ix57 for longer than Ix58 allows, which killed the motor.'),
  state(4, 'Backlash direction', 'The backlash correction for negative travel is applied.'),
  fault(3, 'Amplifier fault', 'The fault input or I²T protection killed the motor. Remove the cause, then send J/.'),
  fault(2, 'Fatal following error', 'The error passed Ix11, which killed the motor. J/ enables it again.'),
  fault(1, 'Warning following error', 'The error is larger than Ix12.'),
  state(0, 'In position', 'The motor is at rest with its loop closed and an error smaller than Ix28.'),
];

const SYSTEM_1: StatusWord = [
  ...[...'ZYXWVUCBA'].flatMap((axis, index) => [
    state(23 - 2 * index, `${axis} in feedrate`, `${axis} counts towards the vector speed that F sets (FRAX).`),
    state(22 - 2 * index, `${axis} incremental`, `${axis} values are distances (INC), not positions (ABS).`),
  ]),
  state(5, 'Centre vector incremental', "I, J and K are measured from an arc's start, not from the origin."),
  state(4, 'Continuous motion request', 'The program was started with R, and may blend its moves.'),
  state(3, 'Move by time', 'Moves are timed by TM, not by F.'),
  state(2, 'Continuous motion', 'A run of blended moves is under way.'),
  state(1, 'Single step', 'The program stops after this step, because of S or Q.'),
  state(0, 'Running program', 'A program is being calculated. Its last moves may go on after this clears.'),
];

const SYSTEM_2: StatusWord = [
  state(23, 'Program hold', 'The program is held by \\. R resumes it.'),
  fault(
    22,
    'Run-time error',
    'The program stopped on an error, such as a missing label or too little time to calculate.',
  ),
  fault(21, 'Circle radius error', "An arc's ends were further apart than its radius and Ix96 allow."),
  fault(20, 'Amplifier fault', 'An amplifier fault has killed one of the motors.'),
  fault(19, 'Fatal following error', 'A fatal following error has killed one of the motors.'),
  fault(18, 'Warning following error', 'The error of one of the motors is larger than its Ix12.'),
  state(17, 'In position', 'Every motor of the coordinate system is in position.'),
  state(16, 'Rotary buffer full', 'At least I17 lines are waiting, and fewer than I16 would ask for more.'),
  state(15, 'Delayed calculation', "For the firmware's own use."),
  state(14, 'End-of-block stop', 'The program is stopped by /. R resumes it.'),
  state(13, 'Synchronous assignment pending', 'An M-variable is to be written when the next move starts.'),
  state(12, 'Dwell buffered', 'A DWELL has been calculated and is waiting its turn.'),
  state(11, 'Outside corner', 'Cutter compensation is making an added arc round a corner.'),
  state(10, 'Cutter stop request', 'A stop was asked for while cutter compensation is on.'),
  state(9, 'Cutter move buffered', 'The next compensated move is ready.'),
  state(8, 'Pre-jog move', 'A motor is returning with J= to where the program left it.'),
  state(7, 'Segmented move', 'Moves are running in segments of I13 ms.'),
  state(6, 'Segmented acceleration', 'A segmented move is speeding up from rest.'),
  state(5, 'Segmented stop request', 'A segmented move is slowing to rest.'),
  state(4, 'PVT or spline mode', 'The move mode is SPLINE if bit 0 is set too, and otherwise PVT.'),
  state(3, 'Cutter compensation left', 'The offset is to the left of the path (CC1).'),
  state(2, 'Cutter compensation on', 'CC1 or CC2 is in force.'),
  state(1, 'Rapid or anticlockwise mode', 'Alone it means RAPID; with bit 0, CIRCLE2. PVT sets it too.'),
  state(0, 'Circle or spline mode', 'The move mode is SPLINE if bit 4 is set too, and otherwise a circle.'),
];

const GLOBAL_1: StatusWord = [
  state(23, 'Real-time interrupt active', 'PLC 0 or move planning is running. A host always reads 0.'),
  fault(
    22,
    'Real-time interrupt re-entry',
    'PLC 0 and move planning once overran their period. Shorten PLC 0 or raise I8.',
  ),
  state(21, 'Servo active', 'The servo update is running. A host always reads 0.'),
  fault(20, 'Servo error', 'The servo update did not fit into its cycle.'),
  state(19, 'Gathering', 'Data is being gathered.'),
  state(18, 'Gather starts on servo', 'Gathering starts with the next servo cycle.'),
  state(17, 'Gather starts on trigger', 'Gathering starts when machine input 2 comes on.'),
  state(14, 'Compensation on', 'I51 is 1, so the compensation tables are in use.'),
  fault(13, 'Checksum error', 'The firmware or the stored programs have been overwritten.'),
  fault(12, 'Firmware checksum error', 'The checksum error is in the firmware.'),
  fault(11, 'Dual-ported RAM error', 'The dual-ported RAM failed its test at reset.'),
  fault(10, 'Saved data error', 'The saved settings failed their checksum at reset.'),
  fault(6, 'TWS parity error', 'The last access through a TWS M-variable was damaged.'),
  fault(5, 'MACRO auxiliary error', 'The last command to a MACRO station failed.'),
  fault(4, 'MACRO ring error', 'The MACRO ring has had too many errors.'),
  state(1, 'All cards addressed', '@@ has addressed every card on the serial line.'),
  state(0, 'This card addressed', '@n has addressed this card on the serial line.'),
];

const GLOBAL_2: StatusWord = [
  state(22, 'Bus port active', 'Replies go to the bus port, not to the serial port.'),
  state(19, 'Motion buffer open', 'A program or rotary buffer is open, and stores what is sent. CLOSE ends that.'),
  state(18, 'Rotary buffer open', 'The rotary buffers are open for lines.'),
  state(17, 'PLC buffer open', 'A PLC buffer is open, and stores what is sent. CLOSE ends that.'),
  state(16, 'Program command', "The command being carried out came from a program's CMD."),
  state(15, 'VME port active', 'Replies go to the VME mailbox.'),
  state(11, 'Fixed buffer full', 'No program or PLC is open, or no more than I18 words are free.'),
  state(6, 'Binary rotary buffer open', 'The rotary buffers are open for lines from dual-ported RAM.'),
];

/** The two words of the replies to `?`, `??` and `???`. */
export const STATUS_WORDS: Readonly<Record<StatusKind, readonly [StatusWord, StatusWord]>> = {
  motor: [MOTOR_1, MOTOR_2],
  system: [SYSTEM_1, SYSTEM_2],
  global: [GLOBAL_1, GLOBAL_2],
};

export interface DecodedStatusBit extends StatusBit {
  readonly word: 1 | 2;
  readonly value: number;
}

const WORD_DIGITS = 6;

/** Every named bit of a 12-digit status reply, set or not. Gives nothing for any other text. */
export function decodeStatus(kind: StatusKind, reply: string): DecodedStatusBit[] {
  if (!/^[\dA-F]{12}$/i.test(reply)) return [];
  return ([1, 2] as const).flatMap((word) => {
    const bits = parseInt(reply.slice((word - 1) * WORD_DIGITS, word * WORD_DIGITS), 16);
    return STATUS_WORDS[kind][word - 1].map((bit) => ({
      ...bit,
      word,
      value: (bits >> bit.offset) & ((1 << bit.width) - 1),
    }));
  });
}
