import type { VerifyResult } from '@pmac/host';
import { create } from 'zustand';
import { useSession } from '../../project/session';
import { openPanel } from '../../shell/dock';
import { dismissNews } from '../../shell/notices';

/** How the latest backup, restore or comparison went. */
export interface Report {
  readonly tone: 'info' | 'warning';
  readonly text: string;
  readonly comparison?: VerifyResult;
  readonly undo?: () => Promise<void>;
}

export const useReport = create<{ report?: Report }>(() => ({}));

useSession.subscribe(({ id }, before) => {
  if (id !== before.id) useReport.setState({ report: undefined });
});

export function showReport(report: Report): void {
  useReport.setState({ report });
  dismissNews();
  openPanel('backup');
}
