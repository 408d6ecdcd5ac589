import type { Project } from '@pmac/project';
import { setPace, usePace } from '../card/controls';
import { startCard } from '../card/lifetime';
import { print } from '../card/log';
import { sendCommand } from '../card/send';
import { notify } from '../shell/notices';
import { currentProject } from './session';
import { updateProject } from './store';

/** Builds the machine afresh, and powers its card up with these contents. Null stands for the machine's set-up. */
async function restartWith(card: Project['card']): Promise<void> {
  const pace = usePace.getState();
  updateProject({ card });
  startCard();
  await setPace(pace);
}

/** Gives a function that brings the card's contents, and the axes' places, back to what they are now. */
export async function markCard(): Promise<() => Promise<void>> {
  const { card } = await currentProject();
  return () => restartWith(card);
}

async function undoably(change: () => Promise<unknown>, done: string): Promise<void> {
  const undo = await markCard();
  await change();
  notify('info', done, { label: 'Undo', run: undo });
}

export async function resetMachine(): Promise<void> {
  const { card } = await currentProject();
  await restartWith(card && { ...card, places: [] });
  print({
    kind: 'note',
    text: 'Reset machine: the axes are back where they began, and faults are cleared. The card has kept its settings.',
  });
}

export function reloadSetUp(): Promise<void> {
  return undoably(() => restartWith(null), "The card holds the machine's own set-up again, and nothing else.");
}

export async function saveCard(): Promise<void> {
  await sendCommand('SAVE');
  print({ kind: 'note', text: 'SAVE: a reset or a power cycle now comes back to what the card holds.' });
}

export function resetCard(): Promise<void> {
  return undoably(() => sendCommand('$$$'), 'The card has restarted with what was last kept by SAVE.');
}

export function reinitializeCard(): Promise<void> {
  return undoably(() => sendCommand('$$$***'), 'The card has its factory settings, and no programs.');
}
