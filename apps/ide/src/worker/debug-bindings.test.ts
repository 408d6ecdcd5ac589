import { createLab } from '@pmac/lab';
import { expect, test } from 'vitest';
import { bindingsOf } from './debug-bindings';
import { DEBUG_REQUESTS, DEBUG_VIEW } from './debugging';

const FILES = {
  'main.pmc': '#include "names.h"\nOPEN PLC 2 CLEAR\nP9=1\n#include "count.h"\nCLOSE\nI5=2 ENABLE PLC 2',
  'names.h': '#define COUNT P1\n#define BUMP COUNT=COUNT+1',
  'count.h': '; One more\nBUMP',
};
const project = (changes = {}) => ({ files: { ...FILES, ...changes }, order: ['main.pmc'] });

async function downloaded(condition: string) {
  const lab = createLab({ machine: 'ideal' });
  const bindings = bindingsOf(lab);
  const breakpoints = [{ file: 'count.h', line: 2, condition, enabled: true }];
  bindings.set(project(), { breakpoints, watchPoints: [], onFaults: false });
  lab.step(10);
  await bindings.during(project(), (onLine) => lab.download({ entry: 'main.pmc', files: FILES }, { onLine }));
  if (!lab.debug.stop) lab.step(1000);
  return { lab, bindings };
}

test.each([
  ['', 0],
  ['COUNT=7', 7],
])('a breakpoint on a macro in an included file, with the condition "%s", stops there', async (condition, count) => {
  const { lab } = await downloaded(condition);
  expect([DEBUG_VIEW.stop(lab).place.source, lab.peek('P1')]).toEqual([{ file: 'count.h', line: 2 }, count]);
});

test('an edit to an included file is reported in the file that includes it', async () => {
  const { lab, bindings } = await downloaded('');
  expect(DEBUG_VIEW.mismatch(lab, 'main.pmc')).toBeUndefined();
  bindings.set(project({ 'names.h': '#define COUNT P2' }));
  expect(DEBUG_VIEW.mismatch(lab, 'main.pmc')).toEqual({ kind: 'edited', file: 'names.h' });
});

test('a rewind to before the download keeps the stored card, and running on finds the breakpoint again', async () => {
  const { lab, bindings } = await downloaded('COUNT=200');
  await bindings.seek(5);
  expect(DEBUG_VIEW.mismatch(lab, 'count.h')).toEqual({ kind: 'replaced', buffer: 'PLC 2' });
  expect((await DEBUG_REQUESTS.contents(lab)).working).toContain('P1=P1+1');
  lab.step(1000);
  expect([DEBUG_VIEW.stop(lab)?.reason, lab.peek('P1')]).toEqual(['breakpoint', 200]);
});
