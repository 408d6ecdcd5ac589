import type { BufferMode, StatementKind } from '../syntax/statement-tree';
import { spell } from './spellings';

export interface StatementInfo {
  /** What the statement starts with. A space in a spelling may be left out. */
  readonly spellings: readonly string[];
  /** The keyword in a short listing, where that differs from the full one. */
  readonly short?: string;
  readonly syntax: string;
  /** The buffers that take it. */
  readonly buffers: readonly BufferMode[];
  readonly summary: string;
}

const PROGRAM: BufferMode[] = ['program'];
const MOTION: BufferMode[] = ['program', 'rotary'];
const PLC: BufferMode[] = ['plc', 'plcc'];
const FIXED = [...PROGRAM, ...PLC];
const ALL = [...MOTION, ...PLC];

type Row = readonly [keywords: string, syntax: string, buffers: BufferMode[], summary: string, short?: string];

// prettier-ignore
const ROWS: Record<StatementKind, Row> = {
  word: ['A|B|C|D|E|F|G|H|I|J|K|L|M|P|Q|R|S|T|U|V|W|X|Y|Z', '{letter}{data}', MOTION,
    'An axis position, arc vector, feedrate, G, M, T or D code, or argument for READ.'],
  label: ['N|O', 'N{number}', MOTION, 'Mark the line for GOTO, GOSUB and CALL.'],
  assign: ['I|P|Q|M|L|[', '{variable}={expression}', ALL,
    'Give a variable a value when the line is calculated, which may be ahead of the motion.'],
  synchronous: ['M', 'M{n}=={expression}, &=, |=, ^=', MOTION,
    'Write an M-variable when the next move or dwell starts.'],
  linear: ['LINEAR|LIN', 'LINEAR', MOTION, 'Make the moves that follow straight and blended.', 'LIN'],
  rapid: ['RAPID|RPD', 'RAPID', MOTION,
    'Make the moves that follow point to point, with the jog accelerations.', 'RPD'],
  circle1: ['CIRCLE|CIR 1', 'CIRCLE1', MOTION, 'Make the moves that follow clockwise arcs. Needs I13 above 0.', 'CIR1'],
  circle2: ['CIRCLE|CIR 2', 'CIRCLE2', MOTION,
    'Make the moves that follow counter-clockwise arcs. Needs I13 above 0.', 'CIR2'],
  spline1: ['SPLINE 1', 'SPLINE1', MOTION, 'Join the points that follow with a cubic spline, TA ms apart.'],
  spline2: ['SPLINE 2', 'SPLINE2', MOTION, 'As SPLINE1, but TA may change from point to point.'],
  pvt: ['PVT', 'PVT{ms}', MOTION,
    'Make the moves that follow cubics with a given end position, end velocity and time.'],
  ta: ['TA', 'TA{ms}', MOTION, 'Set the acceleration time, which is also the segment time of PVT and spline moves.'],
  ts: ['TS', 'TS{ms}', MOTION, 'Set the S-curve time at each end of an acceleration.'],
  tm: ['TM', 'TM{ms}', MOTION, 'Time the moves that follow, in place of a feedrate.'],
  absolute: ['ABS', 'ABS[({axis},...)]', MOTION,
    "Take axis values as positions. R in the list means the vector to an arc's centre."],
  incremental: ['INC', 'INC[({axis},...)]', MOTION,
    "Take axis values as distances. R in the list means the vector to an arc's centre."],
  feedrateAxes: ['FRAX', 'FRAX[({axis},...)]', MOTION, 'Choose the axes whose vector speed F sets.'],
  normal: ['NORMAL|NRM', 'NORMAL {I|J|K}{data}...', MOTION,
    'Set the plane of arcs and cutter compensation. K-1 is the XY plane.', 'NRM'],
  pset: ['PSET', 'PSET {axis}{data}...', MOTION, 'Rename the present position of axes, without moving.'],
  dwell: ['DWELL|DWE', 'DWELL{ms}', MOTION,
    'Stop, and wait in real time. Nothing is calculated past it until it ends.', 'DWE'],
  delay: ['DELAY|DLY', 'DELAY{ms}', MOTION, 'Make a blended move of no distance, which follows the time base.', 'DLY'],
  home: ['HOME|HM', 'HOME{motors}', MOTION, 'Home the motors listed, and wait for them.', 'HM'],
  homeZero: ['HOMEZ|HMZ', 'HOMEZ{motors}', MOTION, 'Make the present position of the motors listed zero.', 'HMZ'],
  cc0: ['CC 0', 'CC0', MOTION, 'Turn cutter compensation off over the next move.'],
  cc1: ['CC 1', 'CC1', MOTION, 'Offset the path to the left by the cutter radius.'],
  cc2: ['CC 2', 'CC2', MOTION, 'Offset the path to the right by the cutter radius.'],
  ccr: ['CCR', 'CCR{radius}', MOTION, 'Set the cutter radius.'],
  tselect: ['TSELECT|TSEL', 'TSELECT{n}', MOTION, 'Apply transformation matrix n to X, Y and Z; 0 is none.', 'TSEL'],
  tinit: ['TINIT', 'TINIT', MOTION, 'Make the selected matrix the identity.'],
  adis: ['ADIS', 'ADIS{n}', MOTION, "Set the selected matrix's displacement from three Q-variables, starting at Qn."],
  idis: ['IDIS', 'IDIS{n}', MOTION, "Add three Q-variables, starting at Qn, to the selected matrix's displacement."],
  arot: ['AROT', 'AROT{n}', MOTION, "Set the selected matrix's rotation from nine Q-variables, starting at Qn."],
  irot: ['IROT', 'IROT{n}', MOTION, "Multiply the selected matrix's rotation by nine Q-variables, starting at Qn."],
  blockStart: ['BLOCKSTART|BSTART', 'BLOCKSTART', MOTION,
    'Begin a run of moves that one S command does as a whole.', 'BSTART'],
  blockStop: ['BLOCKSTOP|BSTOP', 'BLOCKSTOP', MOTION, 'End the run of moves that BLOCKSTART began.', 'BSTOP'],
  stop: ['STOP', 'STOP', MOTION, 'Suspend the program until the next R or S.'],
  wait: ['WAIT', 'WAIT', MOTION, 'Calculate no further until the next real-time interrupt.'],
  goto: ['GOTO', 'GOTO{label}', PROGRAM, 'Jump to a label in this program.'],
  gosub: ['GOSUB|GOS', 'GOSUB{label}', PROGRAM, 'Run the subroutine at a label in this program.'],
  call: ['CALL', 'CALL{program}[.{label}] [{letter}{data}...]', MOTION,
    'Run another program as a subroutine. The fraction times 100000 is the label.'],
  return: ['RETURN|RET', 'RETURN', FIXED,
    "Go back to the caller; otherwise end the program, or the PLC's scan.", 'RET'],
  read: ['READ', 'READ({letter},...)', PROGRAM,
    'Take arguments from the calling line into Q101-Q126, marking them in Q100.'],
  prelude1: ['PRELUDE 1', 'PRELUDE1 {CALL|G|M|T|D}{constant}', MOTION,
    'Make this call before every line that starts with a letter word.'],
  prelude0: ['PRELUDE 0', 'PRELUDE0', MOTION, 'Stop the automatic call.'],
  if: ['IF', 'IF({condition})', ALL,
    'Do what follows, up to ELSE or ENDIF, only if the condition holds. In a motion program the action may be on the same line instead.'],
  else: ['ELSE', 'ELSE', FIXED, "Do what follows only if the IF's condition did not hold."],
  endIf: ['END IF, ENDI', 'ENDIF', FIXED, 'End an IF block.', 'ENDI'],
  while: ['WHILE', 'WHILE({condition})', ALL,
    'Repeat what follows, up to ENDWHILE, while the condition holds. In a motion program the action may be on the same line instead.'],
  endWhile: ['END WHILE, ENDW', 'ENDWHILE', FIXED, 'End a WHILE block. In a PLC this also ends the scan.', 'ENDW'],
  and: ['AND', 'AND({condition})', PLC, 'Go on with the condition of the line above: this must hold too.'],
  or: ['OR', 'OR({condition})', PLC, 'Go on with the condition of the line above: this may hold instead.'],
  command: ['COMMAND|CMD', 'COMMAND"{text}", COMMAND^{letter}', ALL,
    'Queue an on-line command or control character, as if the host had sent it.', 'CMD'],
  send: ['SEND', 'SEND"{text}", SEND^{letter}', ALL, 'Send a message to the host, on the port that is in use.'],
  sendSerial: ['SENDS', 'SENDS"{text}", SENDS^{letter}', ALL, 'Send a message on the serial port.'],
  sendBus: ['SENDP', 'SENDP"{text}", SENDP^{letter}', ALL, 'Send a message on the bus port.'],
  display: ['DISPLAY|DISP', 'DISPLAY [{cell}]"{text}", DISPLAY {cell},{width}.{decimals},{variable}', ALL,
    'Write text or a value to the 2x40 display.', 'DISP'],
  address: ['ADDRESS|ADR', 'ADDRESS [#{motor}][&{system}]', PLC,
    "Choose the motor and coordinate system for this PLC's commands and Q-variables.", 'ADR'],
  enablePlc: ['ENABLE|ENA PLC', 'ENABLE PLC {list}', ALL, 'Start PLCs from the top.', 'ENAPLC'],
  disablePlc: ['DISABLE|DIS PLC', 'DISABLE PLC {list}', ALL, 'Stop PLCs at the end of their scans.', 'DISPLC'],
  pausePlc: ['PAUSE|PAU PLC', 'PAUSE PLC {list}', ALL, 'Stop PLCs, keeping their places.', 'PAUPLC'],
  resumePlc: ['RESUME|RES PLC', 'RESUME PLC {list}', ALL, 'Let paused PLCs go on from where they stopped.', 'RESPLC'],
  enablePlcc: ['ENABLE|ENA PLCC', 'ENABLE PLCC {list}', ALL, 'Start compiled PLCs.', 'ENAPLCC'],
  disablePlcc: ['DISABLE|DIS PLCC', 'DISABLE PLCC {list}', ALL, 'Stop compiled PLCs.', 'DISPLCC'],
};

/** The statements that are stored in a buffer. */
export const STATEMENTS = Object.fromEntries(
  Object.entries(ROWS).map(([kind, [keywords, syntax, buffers, summary, short]]): [string, StatementInfo] => [
    kind,
    { spellings: spell(keywords), short, syntax, buffers, summary },
  ]),
) as Readonly<Record<StatementKind, StatementInfo>>;

export interface LetterWordInfo {
  readonly letters: string;
  readonly syntax: string;
  readonly summary: string;
}

/** What a `word` statement does, by its letter. Other letters mean something only to READ. */
// prettier-ignore
export const LETTER_WORDS = {
  axis: { letters: 'ABCUVWXYZ', syntax: '{axis}{data}',
    summary: 'Move the axis to a position, or by a distance after INC. The axis words of a line make one move.' },
  axisVelocity: { letters: 'ABCUVWXYZ', syntax: '{axis}{data}:{data}',
    summary: 'A PVT segment: end position, then end velocity.' },
  axisTrigger: { letters: 'ABCUVWXYZ', syntax: '{axis}{data}^{data}',
    summary: 'A RAPID move until a trigger: the target without one, then the distance from the trigger.' },
  vector: { letters: 'IJK', syntax: '{I|J|K}{data}', summary: "The vector to an arc's centre, along X, Y and Z." },
  radius: { letters: 'R', syntax: 'R{data}', summary: "An arc's radius; negative for more than half a turn." },
  feedrate: { letters: 'F', syntax: 'F{data}', summary: 'Set the speed of the moves that follow, in units per Ix90 ms.' },
  spindle: { letters: 'S', syntax: 'S{data}', summary: 'Put a spindle speed in Q127.' },
  gCode: { letters: 'G', syntax: 'G{code}', summary: 'Call PROG 1000 at the label 1000 times the code.' },
  mCode: { letters: 'M', syntax: 'M{code}', summary: 'Call PROG 1001 at the label 1000 times the code.' },
  tCode: { letters: 'T', syntax: 'T{code}', summary: 'Call PROG 1002 at the label 1000 times the code.' },
  dCode: { letters: 'D', syntax: 'D{code}', summary: 'Call PROG 1003 at the label 1000 times the code.' },
} as const satisfies Record<string, LetterWordInfo>;
