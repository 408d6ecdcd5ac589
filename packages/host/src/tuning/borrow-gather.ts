import { cycleSeconds, type Scales } from '@pmac/tuning';
import type { Client } from '../client';
import { readDefinedBuffers } from '../directory';
import { fieldsOf, readWords } from '../queries';
import { type Loan, writeWords } from './loan';

/** In Y: where the next sample goes. */
const STORAGE_POINTER = 0x0f20;

/** Frees the gather buffer for a test. The user's buffer comes back afterwards, with what was in it. */
export async function borrowGatherBuffer(client: Client, loan: Loan, scales: Scales): Promise<void> {
  const { address, words } = (await readDefinedBuffers(client)).gather;
  const groups = words === 0 ? [] : fieldsOf(await client.ask('LIST GATHER'));
  const [pointer] = await readWords(client, 'Y', STORAGE_POINTER, 1);

  loan.onReturn(async (tidy) => {
    await tidy.ask('ENDGATHER DELETE GATHER');
    if (words > 0) await tidy.ask(`DEFINE GATHER ${words}`);
    if (groups.length === 0) return;
    // The card lists only as far as it has gathered, so it is made to take one short sample at the old end.
    const [period, mask, source] = await tidy.ask('I19 I20 I21');
    await writeWords(tidy, 'Y', STORAGE_POINTER, [address + groups.length - 1]);
    await tidy.ask('I19=0 I20=1 I21=0 GATHER');
    await tidy.wait(1000 * cycleSeconds(scales));
    await tidy.ask(`ENDGATHER I19=${period} I20=${mask} I21=${source}`);
    const half = (from: number): number[] => groups.map((group) => parseInt(group.slice(from, from + 6), 16));
    await writeWords(tidy, 'X', address, half(0));
    await writeWords(tidy, 'Y', address, half(6));
    await writeWords(tidy, 'Y', STORAGE_POINTER, [pointer]);
  });
  await client.ask('DELETE GATHER');
}
