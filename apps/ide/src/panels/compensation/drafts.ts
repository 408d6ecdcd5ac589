import { type CompensationTable, slotName, type TableSlot } from '@pmac/host';
import { runJob } from '../../card/calls';
import { askToConfirm } from '../../kit/confirm';
import { updateProject, useProject } from '../../project/store';
import { notify } from '../../shell/notices';

export function useDraft(slot: TableSlot): CompensationTable | undefined {
  return useProject((project) => project.compensationDrafts.find((draft) => slotName(draft) === slotName(slot)));
}

export function setDraft(slot: TableSlot, table: CompensationTable | undefined): void {
  const others = useProject.getState().compensationDrafts.filter((draft) => slotName(draft) !== slotName(slot));
  updateProject({ compensationDrafts: table ? [...others, table] : others });
}

export function discardDraft(draft: CompensationTable): void {
  setDraft(draft, undefined);
  notify('info', `The changes to ${slotName(draft)} are discarded.`, {
    label: 'Undo',
    run: () => setDraft(draft, draft),
  });
}

const LOSE_GATHERED = {
  title: 'Discard the gathered data?',
  paragraphs: [
    'The gather buffer has to move to make this change, and the samples in it cannot be put back.',
    'To keep them, cancel and upload them in the Plot window first.',
  ],
  confirm: 'Discard and go on',
};

/** Puts `table` on the card in place of `before`. Null stands for no table. */
export async function replaceOnCard(
  slot: TableSlot,
  table: CompensationTable | null,
  before: CompensationTable | null,
): Promise<void> {
  const name = slotName(slot);
  const change = (discardGathered: boolean): ReturnType<typeof runJob<'changeTable'>> =>
    runJob(`Changing ${name}`, 'changeTable', { kind: slot.kind, motor: slot.motor }, table, discardGathered);
  let result = await change(false);
  if (!result.done && (await askToConfirm(LOSE_GATHERED))) result = await change(true);
  if (!result.done) return;
  setDraft(slot, undefined);
  const others = result.rebuilt.length > 0 ? ` Moved and put back: ${result.rebuilt.join(', ')}.` : '';
  const undo = { label: 'Undo', run: () => replaceOnCard(slot, before, table) };
  notify('info', `${name} is ${table ? 'on the card' : 'deleted'}.${others}`, undo);
}
