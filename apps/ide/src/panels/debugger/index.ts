import { setPace, usePace } from '../../card/controls';
import { step, STEPS } from '../../debugging/controls';
import { changeDebugging, toggleBreakpoint } from '../../debugging/settings';
import { shownFile } from '../../project/files';
import { useProject } from '../../project/store';
import type { PanelDefinition } from '../../shell/panel-registry';
import { useView } from '../editor/commands';

export const panel: PanelDefinition = {
  id: 'debugger',
  title: 'Debugger',
  summary: 'Breakpoints, watch points and stepping',
  group: 'Program',
  area: 'right',
  load: () => import('./debugger-panel'),
  actions: () => {
    const section = 'Debug';
    const { paused } = usePace.getState();
    const { breakpoints, onFaults } = useProject.getState().debugging;
    const file = shownFile()?.path ?? '';
    const line = useView.getState().editor?.getPosition()?.lineNumber ?? 0;
    const atCaret = { section, disabled: line === 0 };
    return [
      { section, label: 'Continue', shortcut: 'F5', disabled: !paused, run: () => setPace({ paused: false }) },
      ...STEPS.map(({ kind, label, shortcut }) => ({ section, label, shortcut, run: () => step(kind) })),
      { ...atCaret, label: 'Set or remove a breakpoint', shortcut: 'F9', run: () => toggleBreakpoint(file, line) },
      {
        ...atCaret,
        label: 'Set a breakpoint with a condition…',
        shortcut: 'Shift+F9',
        run: async () => (await import('../../debugging/condition-dialog')).askForCondition(file, line),
      },
      {
        section,
        label: 'Remove all breakpoints',
        disabled: breakpoints.length === 0,
        run: () => changeDebugging({ breakpoints: [] }),
      },
      {
        section,
        label: `${onFaults ? 'Do not break' : 'Break'} on trips and run-time errors`,
        run: () => changeDebugging({ onFaults: !onFaults }),
      },
    ];
  },
};
