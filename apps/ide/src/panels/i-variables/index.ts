import type { PanelDefinition } from '../../shell/panel-registry';

export const panel: PanelDefinition = {
  id: 'i-variables',
  title: 'I-variables',
  summary: 'The settings of the card, motors, coordinate systems and encoders',
  group: 'Set up',
  area: 'centre',
  load: () => import('./i-variables-panel'),
};
