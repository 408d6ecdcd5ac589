import type { Card } from '../card';
import { logEvent, type CardEvent } from '../events';
import { BUFFERS, GLOBAL_STATUS } from '../memory/addresses';
import { CHECKSUM_ERROR, FIRMWARE_CHECKSUM_ERROR, MOTION_BUFFER_OPEN, PLC_BUFFER_OPEN } from '../memory/status-bits';
import { WORD_MASK } from '../memory/words';

/** There is no firmware image to add up, so the figure is the emulator's own. */
export const FIRMWARE_CHECKSUM = 0x117000;

// In X.
const RUNNING_CHECKSUM = 0x0794;
const REFERENCE_CHECKSUM = 0x07b1;

const WORDS_PER_CHECK = 4;

export function resetChecksums(card: Card): void {
  card.x[RUNNING_CHECKSUM] = card.x[REFERENCE_CHECKSUM] = FIRMWARE_CHECKSUM;
}

/** Takes a new reference for the program buffers once one has been edited and closed. */
export function noteProgramEdits(card: Card): void {
  const state = card.hardware.checksum;
  if (state.revision === card.programs.revision || isBufferOpen(card)) return;
  state.revision = card.programs.revision;
  state.reference = sumWords(card, 0, card.programs.words);
  state.running = state.nextWord = 0;
}

/** Adds up a little more of the program buffers. After a mismatch it does nothing until the status bit is cleared. */
export function checkChecksums(card: Card): void {
  const { x } = card;
  if ((x[GLOBAL_STATUS] & CHECKSUM_ERROR) !== 0) return;
  if (x[REFERENCE_CHECKSUM] !== FIRMWARE_CHECKSUM) {
    x[RUNNING_CHECKSUM] = FIRMWARE_CHECKSUM;
    const message = 'The firmware checksum does not match its reference in X:$07B1.';
    fail(card, FIRMWARE_CHECKSUM_ERROR, {
      message,
      value: FIRMWARE_CHECKSUM,
      limit: x[REFERENCE_CHECKSUM] & WORD_MASK,
    });
    return;
  }
  const state = card.hardware.checksum;
  if (state.revision !== card.programs.revision) return;
  const end = Math.min(state.nextWord + WORDS_PER_CHECK, card.programs.words);
  state.running = (state.running + sumWords(card, state.nextWord, end)) & WORD_MASK;
  state.nextWord = end;
  if (end < card.programs.words) return;
  if (state.running !== state.reference) {
    const message = 'The program checksum has changed: something wrote into the program buffers, from $1800 up.';
    fail(card, 0, { message, value: state.running, limit: state.reference });
  }
  state.running = state.nextWord = 0;
}

function isBufferOpen(card: Card): boolean {
  return (card.y[GLOBAL_STATUS] & (MOTION_BUFFER_OPEN | PLC_BUFFER_OPEN)) !== 0;
}

function sumWords(card: Card, from: number, to: number): number {
  let sum = 0;
  for (let address = BUFFERS + from; address < BUFFERS + to; address++) {
    sum = (sum + card.x[address] + card.y[address]) & WORD_MASK;
  }
  return sum;
}

function fail(card: Card, bits: number, event: Pick<CardEvent, 'message' | 'value' | 'limit'>): void {
  card.x[GLOBAL_STATUS] |= CHECKSUM_ERROR | bits;
  logEvent(card, { kind: 'trip', ...event });
}
