import type { ReactElement } from 'react';
import { PastBanner } from '../debugging/stop-follower';
import { DialogHost } from '../kit/dialog';
import { ErrorBoundary } from '../kit/error-boundary';
import { useSession } from '../project/session';
import { updateProject } from '../project/store';
import { Banners } from './banners';
import { DockView } from './dock-view';
import { StatusBar } from './status-bar';
import { TopBar } from './top-bar';

export function Shell(): ReactElement {
  const projectId = useSession((session) => session.id);
  return (
    <div className="shell">
      <TopBar />
      <Banners />
      {/* Each project gets new windows, so none carries anything over from the last. */}
      <main>
        <ErrorBoundary key={projectId} name="dock" onRestart={() => updateProject({ layout: undefined })}>
          <DockView />
        </ErrorBoundary>
      </main>
      <ErrorBoundary name="status bar">
        <PastBanner />
        <StatusBar />
      </ErrorBoundary>
      <ErrorBoundary name="dialog">
        <DialogHost />
      </ErrorBoundary>
    </div>
  );
}
