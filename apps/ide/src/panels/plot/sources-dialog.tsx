import { MOST_GATHER_SOURCES } from '@pmac/host';
import type { ReactElement } from 'react';
import { query } from '../../card/calls';
import { showDialog } from '../../kit/dialog';
import { SourcePicker } from '../../plotting/source-picker';
import { useProject } from '../../project/store';
import { setUpOf } from './capture';
import { setSources, useGatherRoom } from './gather-room';

function SourcesDialog({ close }: { close: () => void }): ReactElement {
  const gather = useProject((project) => project.gather);
  const room = useGatherRoom();
  return (
    <SourcePicker
      title="What to gather"
      sources={setUpOf(gather).sources}
      most={MOST_GATHER_SOURCES}
      onChange={(sources) => setSources(gather, sources)}
      resolve={(text) => query('gatherSource', text)}
      examples="P1, M140, a macro, Y:$C003 or Y:$FFC2,8,1"
      onClose={close}
    >
      {room?.sentence}
    </SourcePicker>
  );
}

export function showSourcesDialog(): void {
  showDialog((close) => <SourcesDialog close={close} />);
}
