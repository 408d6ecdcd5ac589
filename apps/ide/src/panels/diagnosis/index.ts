import { OWNER_SIGNS, OWNERS } from '../../kit/owners';
import type { PanelDefinition } from '../../shell/panel-registry';
import { askWhy } from './ask-why';

export const panel: PanelDefinition = {
  id: 'diagnosis',
  title: "Why won't it move?",
  summary: 'Finds what stops a motor or a program',
  group: 'Operate',
  area: 'centre',
  load: () => import('./diagnosis-panel'),
  actions: () =>
    (['motor', 'system'] as const).flatMap((kind) =>
      OWNERS.map((owner) => ({
        section: "Why won't it move?",
        label: `Inspect ${kind} ${OWNER_SIGNS[kind]}${owner}`,
        run: () => askWhy({ kind, owner }),
      })),
    ),
};
