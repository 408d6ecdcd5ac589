import {
  applyConversion,
  changeTable,
  type CompensationTable,
  type ConversionPlan,
  type TableChange,
  type TableSlot,
} from '@pmac/host';
import type { JobContext } from './jobs';

/** The part of `JOBS` that the set-up windows run. */
export const SETUP_JOBS = {
  /** Lines that belong together: no card time passes between them. */
  sendLines: ({ withClient }: JobContext, lines: readonly string[]): Promise<void> =>
    withClient((client) => client.askAll(lines)),

  applyConversion: ({ withClient }: JobContext, plan: ConversionPlan): Promise<void> =>
    withClient((client) => applyConversion(client, plan), true),

  changeTable: (
    { withClient }: JobContext,
    slot: TableSlot,
    table: CompensationTable | null,
    discardGathered: boolean,
  ): Promise<TableChange> => withClient((client) => changeTable(client, slot, table, { discardGathered })),
};
