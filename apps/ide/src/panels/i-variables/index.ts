import { openPanel } from '../../shell/dock';
import type { PanelDefinition } from '../../shell/panel-registry';
import { state, useCopying } from './state';

function show(changes: Parameters<typeof state.set>[0]): void {
  state.set(changes);
  openPanel('i-variables');
}

function copyMotor(): void {
  show({ page: 'motor' });
  useCopying.setState(true);
}

export const panel: PanelDefinition = {
  id: 'i-variables',
  title: 'I-variables',
  summary: 'The settings of the card, motors, coordinate systems and encoders',
  group: 'Set up',
  area: 'centre',
  load: () => import('./i-variables-panel'),
  actions: () =>
    [
      { label: 'Global I-variables', run: () => show({ page: 'global' }) },
      { label: 'Motor I-variables', run: () => show({ page: 'motor', sideBySide: false }) },
      { label: 'Coordinate-system I-variables', run: () => show({ page: 'system' }) },
      { label: 'Encoder I-variables', run: () => show({ page: 'channel' }) },
      { label: 'Motors side by side', run: () => show({ page: 'motor', sideBySide: true }) },
      { label: 'Copy motor settings…', run: copyMotor },
    ].map((action) => ({ ...action, section: 'I-variables' })),
};
