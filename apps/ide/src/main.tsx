import 'dockview-react/dist/styles/dockview.css';
import './styles/tokens.css';
import './styles/base.css';
import './kit/kit.css';
import './shell/shell.css';
import { createRoot } from 'react-dom/client';
import icon from '../../../public/icon.svg';
import { machineActions } from './actions/machine-actions';
import { projectActions } from './actions/project-actions';
import { attempt, registerActions } from './actions/registry';
import { listenForShortcuts } from './actions/shortcuts';
import { windowActions } from './actions/window-actions';
import { applyTheme } from './kit/theme';
import { openLatest, saveWhenLeaving } from './project/session';
import { type PanelDefinition, registerPanel } from './shell/panel-registry';
import { Shell } from './shell/shell';

const panels = import.meta.glob<PanelDefinition>('./panels/*/index.ts', { eager: true, import: 'panel' });

registerActions(projectActions, machineActions, windowActions);
for (const panel of Object.values(panels)) {
  registerPanel(panel);
  if (panel.actions) registerActions(panel.actions);
}

document.querySelector('link[rel=icon]')?.setAttribute('href', icon);
applyTheme();
listenForShortcuts();
saveWhenLeaving();
attempt(openLatest);

const root = document.getElementById('app');
if (root !== null) createRoot(root).render(<Shell />);
