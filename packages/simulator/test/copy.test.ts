import { describe, expect, it } from 'vitest';
import { copy, deepFreeze, overwrite } from '../src/state/copy';
import { hashData } from '../src/state/hash';

const constant = deepFreeze({ code: [1, 2, { deep: true }], table: Float64Array.of(1) });

const sample = () => ({
  count: 1,
  text: 'a',
  optional: null as unknown,
  words: Int32Array.of(1, 2, 3),
  list: [{ at: 0.5 }, { at: 1.5 }] as unknown[],
  byNumber: new Map<number, unknown>([[1, { lines: ['x'] }]]),
  seen: new Set([4]),
  constant: constant as unknown,
});

const CHANGES: Record<string, (state: ReturnType<typeof sample>) => unknown> = {
  'a number': (state) => (state.count = 1 + 2 ** -52),
  'a text': (state) => (state.text = 'b'),
  'null to an object': (state) => (state.optional = { queue: [] }),
  'a word': (state) => (state.words[2] = 4),
  'the length of a typed array': (state) => (state.words = Int32Array.of(1, 2, 3, 0)),
  'a longer list': (state) => state.list.push({ at: 2 }),
  'a shorter list': (state) => state.list.pop(),
  'the shape of an item': (state) => (state.list[0] = { kind: 'other' }),
  'an entry of a map': (state) => state.byNumber.set(2, constant),
  'a set': (state) => state.seen.clear(),
  'a frozen part for a mutable one': (state) => (state.constant = { code: [], table: null }),
};

describe('plain data', () => {
  it('is copied with only its frozen parts shared', () => {
    const [state, shared] = [sample(), new Set<object>()];
    const copied = copy(state, shared);
    expect(copied.constant).toBe(constant);
    expect([...shared]).toEqual([constant]);
    Object.values(CHANGES).forEach((change) => change(state));
    expect(copied).toEqual(sample());
  });

  it.each(Object.entries(CHANGES))(
    'is overwritten either way across a change of %s, which the hash sees',
    (_, change) => {
      const changed = sample();
      change(changed);
      expect(hashData(changed)).not.toBe(hashData(sample()));
      const target = sample();
      expect(overwrite(target, changed)).toBe(target);
      expect(target).toEqual(changed);
      overwrite(target, sample());
      expect(target).toEqual(sample());
      expect(hashData(target)).toBe(hashData(sample()));
    },
  );

  it('keeps its own arrays when overwritten, and takes none from the source', () => {
    const [target, source] = [sample(), sample()];
    const { words } = target;
    source.list.push({ at: 9 });
    overwrite(target, source);
    expect(target.words).toBe(words);
    expect(target.list[2]).not.toBe(source.list[2]);
    expect(target.byNumber.get(1)).not.toBe(source.byNumber.get(1));
  });
});
