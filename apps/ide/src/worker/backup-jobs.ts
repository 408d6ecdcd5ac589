import { backUp, restoreAndVerify, type RestoreSteps, type Source, verify } from '@pmac/host';
import type { JobContext } from './jobs';

export const BACKUP_JOBS = {
  backUp: ({ withClient }: JobContext) => withClient(backUp),
  restoreBackup: ({ withClient, progress }: JobContext, source: Source, steps: RestoreSteps) =>
    withClient((client) => restoreAndVerify(client, source, steps, { onProgress: progress }), true),
  compareBackup: ({ withClient }: JobContext, source: Source) => withClient((client) => verify(client, source)),
};
