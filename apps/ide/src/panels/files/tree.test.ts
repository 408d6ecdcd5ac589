import { expect, it } from 'vitest';
import { treeRows } from './tree';

it('puts folders first, counts in names, and hides what is in a closed folder', () => {
  const rows = treeRows(['plc10.pmc', 'plc2.pmc', 'z/deep/a.h', 'z/b.h', 'old/c.h'], new Set(['old']));
  const drawn = rows.map(({ depth, name, isFolder }) => ' '.repeat(depth) + name + (isFolder ? '/' : ''));
  expect(drawn).toEqual(['old/', 'z/', ' deep/', '  a.h', ' b.h', 'plc2.pmc', 'plc10.pmc']);
});
