import type { Problem } from '@pmac/lab';
import { create } from 'zustand';
import { counted } from '../kit/format';
import { sourceTexts } from '../project/files';
import { openPanel } from '../shell/dock';
import { runJob } from './calls';
import { useCardState } from './connection';
import { print } from './log';

interface LastDownload {
  readonly problems: readonly Problem[];
  readonly summary: string;
}

export const useLastDownload = create<{ last: LastDownload | null }>(() => ({ last: null }));

useCardState.subscribe(({ kind }) => {
  if (kind === 'starting') useLastDownload.setState({ last: null });
});

const isError = ({ severity }: Problem): boolean => severity === 'error';

/** Sends a file, with what it includes, to the card. Resolves to whether the card took all of it. */
export async function download(entry: string): Promise<boolean> {
  const files = sourceTexts();
  const { ok, cancelled, problems, linesSent } = await runJob(`Downloading ${entry}`, 'download', { entry, files });
  const errors = problems.filter(isError).length;
  const counts = [
    `${counted(linesSent, 'line')} sent`,
    errors === 0 ? 'no errors' : counted(errors, 'error'),
    ...(problems.length > errors ? [counted(problems.length - errors, 'warning')] : []),
  ].join(', ');
  const summary = cancelled ? `Stopped downloading ${entry}: ${counts}.` : `Downloaded ${entry}: ${counts}.`;
  const hadErrors = useLastDownload.getState().last?.problems.some(isError) === true;
  useLastDownload.setState({ last: { problems, summary } });
  print({ kind: errors > 0 ? 'warning' : 'note', text: summary });
  if (errors > 0) openPanel('problems');
  // The list of problems came up in front of the terminal, and has now done its job.
  else if (hadErrors) openPanel('terminal');
  return ok;
}
