import { Refused, sendCommand } from '../../card/send';
import { attemptMove } from '../diagnosis/ask-why';

const ERR_NO_PROGRAM = 15;

/**
 * Runs or steps a program. One that the system is already in goes on from where it is, unless a download has made
 * the card forget its pointer.
 */
export function startProgram(system: number, program: number, pointedTo: number | null, command: 'R' | 'S'): void {
  attemptMove({ kind: 'system', owner: system }, async () => {
    if (program === pointedTo) {
      try {
        return await sendCommand(`&${system}${command}`);
      } catch (error) {
        if (!(error instanceof Refused && error.code === ERR_NO_PROGRAM)) throw error;
      }
    }
    return sendCommand(`&${system}B${program}${command}`);
  });
}
