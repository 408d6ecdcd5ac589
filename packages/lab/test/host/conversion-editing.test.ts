import {
  applyConversion,
  decodeConversionTable,
  describeEntry,
  draftProblems,
  filterGain,
  planConversion,
  planConversionUndo,
  startDraft,
  timeBaseScale,
  type DraftEntry,
} from '@pmac/host';
import { describe, expect, it } from 'vitest';
import type { Lab } from '../../src';
import { ask, labWith, run } from './helpers';

const SAFELY = { repoint: true, protect: true };
const bench = (text = '') => labWith(text, { machine: 'bench' });
const hexWords = async (lab: Lab, line: string) =>
  (await ask(lab, line))
    .join(' ')
    .split(' ')
    .map((word) => parseInt(word, 16));
const position = async (lab: Lab, motor: number) => Number(await ask(lab, `#${motor}P`));

async function stateOf(lab: Lab) {
  return {
    words: await hexWords(lab, 'RHY:$720,32'),
    results: await hexWords(lab, 'RHX:$720,32'),
    iValues: Array.from({ length: 1024 }, (_, number) => lab.peek(`I${number}`)),
    closedLoops: [1, 2, 3, 4].filter((motor) => lab.peek(`M${motor}38`) === 0),
  };
}

async function plan(lab: Lab, edit: (draft: DraftEntry[]) => DraftEntry[], options = SAFELY) {
  const state = await stateOf(lab);
  return planConversion(state, edit(startDraft(state.words)), options);
}

const apply = (lab: Lab, steps: ReturnType<typeof planConversion>) =>
  lab.runJob(({ client }) => applyConversion(client, steps));

describe('decoding', () => {
  it('finds the factory entries', async () => {
    const entries = decodeConversionTable((await stateOf(await bench())).words);
    expect(entries).toHaveLength(9);
    expect(describeEntry(entries[1].words)).toBe('Encoder 2 with 1/T');
    expect(entries[8]).toEqual({ address: 0x728, result: 0x729, words: [0x400723, 0x295] });
  });

  it('takes a zero parameter for no end mark, and keeps what it cannot decode', () => {
    const words = [0x50c007, 0, 0xe01234, 0x23ffd0, 0xfff, ...new Array(26).fill(0xc000), 0xd00720];
    const names = decodeConversionTable(words).map((entry) => describeEntry(entry.words));
    expect([...names.slice(0, 3), names.at(-1)]).toEqual([
      'Integrated analogue input from ADC 2',
      'Not decoded: method $E is reserved',
      'Not decoded: mode $3 is reserved',
      'Not decoded: it runs past the end of the table',
    ]);
    expect(draftProblems(startDraft(words))).toEqual([]);
    expect(draftProblems(startDraft(words).slice(1)).join()).toContain('lacks a word');
  });

  it('calculates scales and gains', () => {
    expect([timeBaseScale(128), timeBaseScale(-32), timeBaseScale(60)]).toEqual([1024, -4096, 2185]);
    expect(filterGain(4, 0.5)).toBe(1_048_576);
  });
});

describe('editing', () => {
  const filter = { id: -1, words: [0xd00000, 4096, 0x20000], reads: 0x724 };

  it('adds a filter that starts at its source, disturbing nothing', async () => {
    const lab = await bench(';@set handwheel.angle 90\n;@wait 1500');
    const source = lab.rig.card.x[0x724];
    expect(source).toBeGreaterThan(0);
    const steps = await plan(lab, (draft) => [...draft, filter]);
    expect(steps).toMatchObject({ movable: [], altered: [], jumps: [], afterwards: [] });
    expect(steps.commands).toEqual(['WY:$072C,$020000', 'WY:$072B,$001000', 'WY:$072A,$D00724', `WX:$072C,${source}`]);
    await apply(lab, steps);
    lab.step(1);
    expect(lab.rig.card.x[0x72c]).toBe(source);
  });

  it('moves entries under closed loops and a follower, and nobody jumps', async () => {
    const lab = await bench(';@set handwheel.angle 90\n#1J=3000 #2J=-2000\n;@wait 1500');
    await apply(lab, await plan(lab, (draft) => [...draft, filter]));
    await run(lab, 'I305=$1072C I306=1\n;@wait 10');
    const steps = await plan(lab, (draft) => [draft[4], draft[9], ...draft.slice(0, 4), ...draft.slice(5, 9)]);
    expect(steps.altered).toEqual([]);
    expect(steps.jumps.map(({ variable }) => variable)).toEqual([103, 104, 203, 204, 303, 304, 305, 403, 404]);
    await apply(lab, steps);
    await lab.wait(500);
    expect(await ask(lab, 'I103 I305 I306 M138 M238')).toEqual(['$724', '$10723', '1', '0', '0']);
    expect(await hexWords(lab, 'RHY:$72B,3')).toEqual([0x400727, 0x295, 0]);
    for (const [motor, counts] of [3000, -2000].entries())
      expect(Math.abs((await position(lab, motor + 1)) - counts)).toBeLessThan(3);
    expect(Math.abs(lab.peek('M367'))).toBe(0);
  });

  it('can put a table back, with its users, after an entry was deleted', async () => {
    const lab = await bench();
    const before = await stateOf(lab);
    const shorter = startDraft(before.words).toSpliced(2, 1);
    await apply(lab, await plan(lab, () => shorter));
    expect(await ask(lab, 'I403')).toEqual(['$722']);
    await apply(lab, planConversionUndo(await stateOf(lab), before, shorter));
    expect((await stateOf(lab)).words).toEqual(before.words);
    expect(await ask(lab, 'I303 I403')).toEqual(['$722', '$723']);
  });

  it('warns of new feedback, and leaves those motors killed', async () => {
    const lab = await bench();
    const steps = await plan(lab, ([first, second, ...rest]) => [second, first, ...rest], {
      repoint: false,
      protect: true,
    });
    expect(steps.altered.map(({ variable }) => variable)).toEqual([103, 104, 203, 204]);
    await apply(lab, steps);
    expect(await ask(lab, 'M138 M238 M338')).toEqual(['1', '1', '0']);
  });

  it('changes nothing if a running program keeps a motor from being killed', async () => {
    const lab = await bench('OPEN PROG 1 CLEAR DWELL5000 CLOSE\n&1B1R\n;@wait 20');
    const steps = await plan(lab, (draft) => draft.slice(1));
    await expect(apply(lab, steps)).rejects.toThrow('ERR001');
    expect(await hexWords(lab, 'RHY:$720')).toEqual([0xc000]);
  });

  it('keeps undecoded entries and words beyond the end, and says when it must grow over one', async () => {
    const lab = await bench('WY:$72A,$E01234 WY:$72E,$123456');
    await apply(lab, await plan(lab, (draft) => draft.toSpliced(7, 1)));
    expect(await hexWords(lab, 'RHY:$729,6')).toEqual([0xe01234, 0, 0, 0, 0, 0x123456]);
    expect((await plan(lab, (draft) => [...draft, filter, { id: -2, words: [0xc020] }])).overwritten).toEqual([0x72e]);
  });

  it('refuses a source that is gone, and a table that is too long', async () => {
    const draft = startDraft((await stateOf(await bench())).words);
    expect(draftProblems(draft.toSpliced(3, 1))).toEqual([
      expect.stringContaining('$0727 reads an entry that has been deleted'),
    ]);
    const filters = Array.from({ length: 8 }, (_, index) => ({ ...filter, id: -1 - index }));
    expect(draftProblems([...draft, ...filters])).toEqual([expect.stringContaining('take 34 lines')]);
  });
});
