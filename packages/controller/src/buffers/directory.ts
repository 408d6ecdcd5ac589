import type { Card } from '../card';
import { BUFFERS } from '../memory/addresses';
import { slots } from './layout';

export const MAX_PROGRAMS = 256;
const PROGRAM_DIRECTORY = 0x0e00;
/** In Y, bits 0-15 are the PLC's address. */
export const PLC_DIRECTORY = 0x0f00;
export const PLC_DISABLED = 1 << 22;
/** X is each defined buffer's start, and Y where it stores next. The gather buffer is first. */
export const DEFINED_DIRECTORY = 0x0f20;

/** Hosts read the directory to learn what is on the card. */
export function updateProgramDirectory(card: Card): void {
  const { x, y, programs } = card;
  x.fill(0, PROGRAM_DIRECTORY, PROGRAM_DIRECTORY + MAX_PROGRAMS);
  y.fill(0, PROGRAM_DIRECTORY, PROGRAM_DIRECTORY + MAX_PROGRAMS);
  let address = BUFFERS;
  [...programs.motion.values()].forEach((program, entry) => {
    x[PROGRAM_DIRECTORY + entry] = program.number;
    y[PROGRAM_DIRECTORY + entry] = address;
    address += program.words;
  });
  programs.plcs.forEach(({ program }, number) => {
    const entry = PLC_DIRECTORY + number;
    x[entry] = program ? address : 0;
    y[entry] = program ? address | (y[entry] & PLC_DISABLED) : PLC_DISABLED;
    address += program?.words ?? 0;
  });
}

export function updateDefinedDirectory(card: Card): void {
  slots(card.buffers).forEach(({ allocation }, index) => {
    card.x[DEFINED_DIRECTORY + index] = card.y[DEFINED_DIRECTORY + index] = allocation?.address ?? 0;
  });
}
