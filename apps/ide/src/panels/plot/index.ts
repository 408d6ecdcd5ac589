import type { PanelDefinition } from '../../shell/panel-registry';
import { downloadRunAndPlot } from './capture';

export const panel: PanelDefinition = {
  id: 'plot',
  title: 'Plot',
  summary: 'Gather a move and plot it',
  area: 'right',
  load: () => import('./plot-panel'),
  actions: () => [
    { menu: 'Project', section: 'Card', label: 'Download, run and plot', shortcut: 'Alt+R', run: downloadRunAndPlot },
  ],
};
