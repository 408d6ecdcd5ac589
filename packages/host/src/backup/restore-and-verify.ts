import type { Client } from '../client';
import type { DownloadOptions } from '../download/download';
import type { Source } from '../download/prepare';
import { isBufferOpen } from '../queries';
import { restore } from './restore';
import { verify, type VerifyResult } from './verify';

export interface RestoreSteps {
  /** `$$$***` first, so that nothing stays which the backup does not have. */
  readonly clear: boolean;
  /** `SAVE` and `$$$` afterwards, so that the motors and PLCs start with the new settings. */
  readonly restart: boolean;
}

/** The whole procedure round a restore. It compares before the restart, since PLCs then change their variables. */
export async function restoreAndVerify(
  client: Client,
  source: Source,
  { clear, restart }: RestoreSteps,
  options?: DownloadOptions,
): Promise<{ ok: boolean; report: string; comparison: VerifyResult }> {
  if (!clear && (await isBufferOpen(client)))
    throw new Error('A buffer is open, so nothing was sent. Send CLOSE first.');
  // No loop may be closed while its gains and its feedback change, and no program may be running.
  await client.ask(clear ? '$$$***' : '^K');
  const { report, problems } = await restore(client, source, options);
  const comparison = await verify(client, source);
  if (restart) for (const command of ['SAVE', '$$$']) await client.ask(command);
  return { ok: problems.length === 0 && comparison.ok, report, comparison };
}
