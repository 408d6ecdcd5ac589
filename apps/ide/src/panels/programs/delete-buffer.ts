import { type BufferName, bufferTitle } from '@pmac/host';
import { runJob } from '../../card/calls';
import { sendCommand } from '../../card/send';
import { messageOf } from '../../message-of';
import { notify } from '../../shell/notices';

/** Undo enters the buffer again, and enables it if it was enabled. */
export async function deleteWithUndo(name: BufferName, wasEnabled: boolean): Promise<void> {
  const title = bufferTitle(name);
  const text = await runJob(`Deleting ${title}`, 'deleteBuffer', name);
  async function undo(): Promise<void> {
    try {
      await runJob(`Restoring ${title}`, 'enterBuffer', name, text);
    } catch (error) {
      // This text may be the only copy, so the offer stands.
      return notify('warning', `${title} was not put back. ${messageOf(error)}`, { label: 'Try again', run: undo });
    }
    if (wasEnabled) await sendCommand(`ENABLE ${title}`);
  }
  notify('info', `Deleted ${title} from the card.`, { label: 'Undo', run: undo });
}
