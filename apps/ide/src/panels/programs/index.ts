import { sendCommand } from '../../card/send';
import type { PanelDefinition } from '../../shell/panel-registry';

const COMMANDS = { 'Enable every PLC': 'ENABLE PLC 0..31', 'Disable every PLC': '^D', 'Permit every PLC': 'I5=3' };

export const panel: PanelDefinition = {
  id: 'programs',
  title: 'Programs',
  summary: 'The motion programs and PLCs that the card holds',
  group: 'Program',
  area: 'centre',
  load: () => import('./programs-panel'),
  actions: () =>
    Object.entries(COMMANDS).map(([label, detail]) => ({
      section: 'Programs',
      label,
      detail,
      run: () => sendCommand(detail),
    })),
};
