export interface ControlCharacterInfo {
  readonly name: string;
  readonly summary: string;
  /** Whether the card answers with a data line and an acknowledgement. */
  readonly replies: boolean;
}

const acts = (name: string, summary: string): ControlCharacterInfo => ({ name, summary, replies: false });
const reports = (name: string, summary: string): ControlCharacterInfo => ({ name, summary, replies: true });

/** By the letter that is typed with CTRL. They need no carriage return. */
export const CONTROL_CHARACTERS = {
  A: acts('Abort all', 'End every program and move, and close open loops.'),
  B: reports('Motor status', 'Report the status words of all eight motors.'),
  C: reports('System status', 'Report the status words of all eight coordinate systems.'),
  D: acts('Disable PLCs', 'Stop every PLC and compiled PLC.'),
  E: acts('Sample', 'Send the gather sources once, in binary.'),
  F: reports('Following errors', 'Report the following errors of all eight motors.'),
  G: reports('Global status', 'Report the global status words.'),
  H: acts('Backspace', 'Erase the last character of the line being sent.'),
  I: acts('Repeat', 'Carry out the last command line again.'),
  K: acts('Kill all', 'End every program and turn every amplifier off.'),
  L: acts('Close rotary', 'Close the rotary buffers.'),
  M: acts('Enter', 'The carriage return: carry out the line.'),
  N: acts('Line checksum', 'Send the checksum of the line so far, as one byte.'),
  O: acts('Hold all', 'Feed hold in every coordinate system.'),
  P: reports('Positions', 'Report the positions of all eight motors.'),
  Q: acts('Quit all', 'Stop every program once its calculated moves are done.'),
  R: acts('Run all', 'Run the program of every coordinate system that is ready.'),
  S: acts('Step all', 'Step the program of every coordinate system that is ready.'),
  T: acts('Echo', 'Turn the echo of serial characters on or off.'),
  U: acts('Open rotary', 'Open the rotary buffers.'),
  V: reports('Velocities', 'Report the velocities of all eight motors.'),
  W: acts('Command from RAM', 'Take a command line from dual-ported RAM.'),
  X: acts('Flush', 'Drop the input and output that are waiting.'),
  Y: reports('Recall', 'Report the last command line, and put it back to wait for a carriage return.'),
  Z: acts('Serial port', 'Make the serial port the one for replies and messages.'),
} as const;

export type ControlLetter = keyof typeof CONTROL_CHARACTERS;
