import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';
import { useAdding } from './state';

function addEntry(): void {
  openPanel('conversion');
  useAdding.setState(true);
}

export const panel: PanelDefinition = {
  id: 'conversion',
  title: 'Conversion table',
  summary: 'Where feedback, masters and time bases come from',
  group: 'Set up',
  area: 'centre',
  load: () => import('./conversion-panel'),
  actions: () => [{ section: 'Conversion table', label: 'Add a conversion-table entry…', run: addEntry }],
};
