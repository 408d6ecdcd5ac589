import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';
import { state } from './state';

function show(changes: Parameters<typeof state.set>[0]): void {
  state.set(changes);
  openPanel('variables');
}

export const panel: PanelDefinition = {
  id: 'variables',
  title: 'P, Q and M',
  summary: 'Tables of variables, and M-variable definitions',
  group: 'Set up',
  area: 'centre',
  load: () => import('./variables-panel'),
  actions: () =>
    [
      ...['P', 'Q', 'M'].map((type) => ({ label: `${type}-variables`, run: () => show({ type }) })),
      { label: 'Define the suggested M-variables', run: async () => (await import('./suggested')).defineSuggested() },
    ].map((action) => ({ ...action, section: 'Variables' })),
};
