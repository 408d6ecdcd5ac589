export interface ErrorInfo {
  readonly name: string;
  /** What went wrong, and what to do about it. */
  readonly explanation: string;
}

/** The card's ERRnnn codes, by number. */
export const ERRORS: Readonly<Record<number, ErrorInfo>> = {
  1: {
    name: 'Not allowed while a program runs',
    explanation: 'A motion program is running. Wait for it to end, or stop it with A or Q, then try again.',
  },
  2: {
    name: 'Password needed',
    explanation: 'Programs from 1000 up and PLCs 0 to 15 are locked. Unlock them with PASSWORD= and the right word.',
  },
  3: {
    name: 'Data error or unknown command',
    explanation: 'The card cannot read this, or a value is out of range. Check the spelling and the numbers.',
  },
  4: {
    name: 'Illegal character',
    explanation: 'The line holds a character that is not plain ASCII. Retype it, above all any quotes and dashes.',
  },
  5: {
    name: 'No buffer is open',
    explanation: 'This belongs in a program. Put it between OPEN PROG 1 CLEAR (or OPEN PLC 1 CLEAR) and CLOSE.',
  },
  6: {
    name: 'No room in the buffer',
    explanation: 'Program memory is full. DELETE GATHER usually frees it; SIZE shows how much is left.',
  },
  7: {
    name: 'A buffer is already open',
    explanation: 'Only one buffer can be open at a time. Send CLOSE first.',
  },
  8: {
    name: 'MACRO communication failed',
    explanation: 'A station on the MACRO ring did not answer. This card has no ring, so leave the command out.',
  },
  9: {
    name: 'Program structure error',
    explanation: 'An ELSE, ENDIF or ENDWHILE has no IF or WHILE to match. Check how the blocks above it pair up.',
  },
  10: {
    name: 'Both limits are tripped',
    explanation: 'A motor has both limit inputs tripped, as when none is wired. Wire them, or set bit 17 of its Ix25.',
  },
  11: {
    name: 'The previous move has not finished',
    explanation: 'A motor of the coordinate system is still moving. Wait for it, or stop it with J/ or A.',
  },
  12: {
    name: 'A motor is open-loop',
    explanation: 'A motor of the coordinate system is killed or open-loop. Close the loops with A, or one with #1J/.',
  },
  13: {
    name: 'A motor is not activated',
    explanation: 'A motor of the coordinate system has Ix00=0. Activate it (I200=1 for motor 2), then close its loop.',
  },
  14: {
    name: 'No motors in the coordinate system',
    explanation: 'Give the coordinate system an axis first, for example &1 #1->1000X.',
  },
  15: {
    name: 'No program to run',
    explanation: 'Point to a program that exists before R or S (B1 for program 1), and CLOSE any open buffer.',
  },
  16: {
    name: 'The program is badly structured',
    explanation: 'An IF or WHILE in the program is never ended. Add the ENDIF or ENDWHILE and download it again.',
  },
  17: {
    name: 'Motors are not at the stop point',
    explanation: 'A motor was jogged away after / or \\. Send J= to each such motor, then resume.',
  },
};
