import { backUp, blankTable, changeTable, resizeTable, type CompensationTable, type TableSlot } from '@pmac/host';
import { describe, expect, it } from 'vitest';
import type { Lab } from '../../src';
import { ask, labWith, run } from './helpers';

const EVERY_KIND = `
DEFINE UBUFFER 4
WY:$9FFE,77
#5 DEFINE COMP 2,1000
50 0
#3 DEFINE COMP 2,1000
30 0
#1 DEFINE COMP 1.2,#1D,#2,#4,600,800
1 -2 3 -4 5
#2 DEFINE TCOMP 3,900
256 -512 0
#7 DEFINE BLCOMP 2,500
-9 0
DEFINE TBUF 2
OPEN PROG 1 CLEAR TSELECT2 Q1=1.5 Q2=-2 Q3=3 ADIS1 CLOSE
&1 #1->X #1J/ B1R
;@wait 50
&2 DEFINE ROTARY 100
&1 DEFINE ROTARY 200
DEFINE GATHER 300`;

const THIRD: TableSlot = { kind: 'COMP', motor: 3 };
const tableOf = (entries: number[]): CompensationTable => ({
  ...blankTable(THIRD),
  columns: entries.length,
  spans: [1000],
  entries,
});
const change = (lab: Lab, table: CompensationTable | null, discardGathered = false) =>
  lab.runJob(({ client }) => changeTable(client, THIRD, table, { discardGathered }));
const contents = (lab: Lab) => lab.runJob(({ client }) => backUp(client));

function matrices({ rig: { card } }: Lab) {
  const { address, words } = card.buffers.matrices!;
  return [card.x, card.y].map((memory) => [...memory.subarray(address, address + words)]);
}

describe('changing a table in the middle of the stack', () => {
  it.each([
    ['a longer one', tableOf([7, -8, 9, 0]), '#3 DEFINE COMP 4,1000\n7 -8 9 0\n'],
    ['none', null, ''],
  ])('to %s leaves the card as if it had been defined so', async (_, table, text) => {
    const lab = await labWith(EVERY_KIND);
    const expected = await labWith(EVERY_KIND.replace('#3 DEFINE COMP 2,1000\n30 0\n', text));
    const rebuilt = ['#1 COMP', '#2 TCOMP', '#7 BLCOMP', 'TBUF', '&2 ROTARY', '&1 ROTARY', 'GATHER'];
    expect(await change(lab, table)).toEqual({ done: true, rebuilt });
    expect(await contents(lab)).toEqual(await contents(expected));
    expect(lab.rig.card.buffers.gather).toEqual(expected.rig.card.buffers.gather);
    expect(matrices(lab)).toEqual(matrices(expected));
  });

  it('writes new entries in place, even while the card gathers', async () => {
    const lab = await labWith(`${EVERY_KIND}\nI19=1 I20=1 GATHER`);
    expect(await change(lab, tableOf([-31, 0]))).toEqual({ done: true, rebuilt: [] });
    expect(await ask(lab, '#3 LIST COMP')).toEqual(['-31 0']);
  });

  it('asks before gathered data is lost', async () => {
    const lab = await labWith(`${EVERY_KIND}\nI19=1 I20=1 GATHER\n;@wait 5\nENDGATHER`);
    const gathered = await ask(lab, 'LIST GATHER');
    expect(await change(lab, null)).toEqual({ done: false });
    expect(await ask(lab, 'LIST GATHER')).toEqual(gathered);
    expect(await change(lab, null, true)).toMatchObject({ done: true });
  });

  it.each([
    ['I19=1 I20=1 GATHER', tableOf([1]), 'gathering'],
    ['&1 B0 OPEN ROT X1 CLOSE', tableOf([1]), 'holds lines'],
    ['DELETE GATHER OPEN PROG 2 CLEAR DWELL5000 CLOSE &1B2R\n;@wait 5', tableOf([1]), '&1 is running'],
    ['', tableOf(new Array(35_000).fill(1)), 'needs 35000 words'],
    ['', tableOf([0.5]), 'whole number'],
  ])('changes nothing after "%s"', async (setUp, table, message) => {
    const lab = await labWith(`${EVERY_KIND}\n${setUp}`);
    const before = structuredClone(lab.rig.card.buffers);
    await expect(change(lab, table)).rejects.toThrow(message);
    expect(lab.rig.card.buffers).toEqual(before);
  });

  it('shrinks a gather buffer that has taken all the memory, and passes a buffer that the user has open', async () => {
    const lab = await labWith('OPEN PROG 1 CLEAR X1 CLOSE\nDEFINE GATHER');
    const words = lab.rig.card.buffers.gather!.words;
    await lab.send('OPEN PROG 1');
    await change(lab, resizeTable(blankTable(THIRD), 20, 20));
    expect(lab.rig.card.buffers.gather!.words).toBe(words - 440);
    expect((await run(lab, 'CLOSE\n#3 LIST COMP DEF')).data).toEqual(['20.20,#3,#1,#3,10000,10000']);
  });
});
