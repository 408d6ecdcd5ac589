import type { ReactElement } from 'react';
import { DialogHost } from '../kit/dialog';
import { useSession } from '../project/session';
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
        <DockView key={projectId} />
      </main>
      <StatusBar />
      <DialogHost />
    </div>
  );
}
