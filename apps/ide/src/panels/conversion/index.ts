import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'conversion',
  title: 'Conversion table',
  summary: 'Where feedback, masters and time bases come from',
  group: 'Set up',
  area: 'centre',
  load: () => import('./conversion-panel'),
};
