import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';
import { KINDS } from './kinds';
import { state } from './state';

function show(changes: Parameters<typeof state.set>[0]): void {
  state.set(changes);
  openPanel('compensation');
}

export const panel: PanelDefinition = {
  id: 'compensation',
  title: 'Compensation tables',
  summary: 'Leadscrew, backlash and torque corrections',
  group: 'Set up',
  area: 'centre',
  load: () => import('./compensation-panel'),
  actions: () =>
    Object.entries(KINDS).map(([kind, { label }]) => ({
      section: 'Compensation',
      label: `${label} tables`,
      run: () => show({ kind }),
    })),
};
