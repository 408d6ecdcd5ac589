import { returnToPresent, seekBy } from '../../debugging/controls';
import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'rewind',
  title: 'Rewind',
  summary: 'Go back to any servo cycle of the last minute',
  group: 'Measure',
  area: 'centreLower',
  load: () => import('./rewind-panel'),
  actions: () => [
    { section: 'Time', label: 'Go back one servo cycle', shortcut: 'Alt+Shift+S', run: () => seekBy(-1) },
    { section: 'Time', label: 'Return to the present', run: returnToPresent },
  ],
};
