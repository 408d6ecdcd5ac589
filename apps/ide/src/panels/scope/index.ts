import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';

async function switchTo(isOn: boolean): Promise<void> {
  (await import('./recording')).switchScope(isOn);
  openPanel('scope');
}

export const panel: PanelDefinition = {
  id: 'scope',
  title: 'Scope',
  summary: 'Watch registers and true values live, on every servo cycle',
  group: 'Measure',
  area: 'right',
  load: () => import('./scope-panel'),
  actions: () =>
    [
      { label: 'Record, or arm the trigger', run: () => switchTo(true) },
      { label: 'Hold the recording', run: () => switchTo(false) },
      { label: 'Choose what to record…', run: async () => (await import('./sources-dialog')).showSourcesDialog() },
      { label: 'Open the recording in Plot', run: async () => (await import('./scope-actions')).openInPlot() },
      { label: 'Save the recording as CSV', run: async () => (await import('./scope-actions')).saveCsv() },
    ].map((action) => ({ ...action, section: 'Scope' })),
};
