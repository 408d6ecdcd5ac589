import { toggleTheme, useTheme } from '../kit/theme';
import { arrange, openPanel } from '../shell/dock';
import { LAYOUTS } from '../shell/layouts';
import { allPanels } from '../shell/panel-registry';
import { showPalette } from './palette';
import type { Action } from './registry';

export function windowActions(): Action[] {
  const view = { menu: 'Windows', section: 'View' } as const;
  return [
    ...allPanels().map(({ id, title, summary }): Action => ({
      menu: 'Windows',
      section: 'Open a window',
      label: title,
      detail: summary,
      run: () => openPanel(id),
    })),
    ...LAYOUTS.map((layout) => ({ section: 'Layout', label: layout.name, run: () => arrange(layout) })),
    { ...view, label: useTheme.getState() === 'dark' ? 'Light theme' : 'Dark theme', run: toggleTheme },
    { ...view, label: 'Find a command…', shortcut: 'Alt+C', run: showPalette },
  ];
}
