import { expect, it } from 'vitest';
import { createLab } from '../../src';
import { labWith, run } from './helpers';

const PERIOD_MS = 3713707 / 2 ** 23;

it(';@wait runs for that much card time, and a line takes one servo cycle', async () => {
  const { data } = await run(createLab({ machine: 'ideal' }), 'M0->X:0,0,24\nM0\nM0\n;@wait 250\nM0');
  const [first, second, third] = data.map(Number);
  expect([second - first, third - second]).toEqual([1, 1 + Math.round(250 / PERIOD_MS)]);
});

it(';@until catches a condition that holds for one cycle only', async () => {
  const lab = await labWith('M0->X:0,0,24\n;@until (M0=777)');
  expect(lab.peek('M0')).toBe(777);
});

it(';@until fails at its limit, showing the values, and the run goes on', async () => {
  const lab = createLab({ machine: 'ideal' });
  const { errors, data } = await run(lab, 'P1=3\n;@until (P1=4) 100\nP1');
  expect([errors, data]).toEqual([['text:2: ;@until (P1=4) timed out after 100 ms: P1 is 3.'], ['3']]);
  expect(lab.timeMs).toBeCloseTo(101, -0.5);
});

it(';@expect shows each side and each variable, through macros', async () => {
  const { errors } = await run(createLab(), '#define WIDTH P1\nWIDTH=7\n;@expect (ABS(WIDTH-5)<0.01)');
  expect(errors).toEqual(['text:3: ;@expect (ABS(P1-5)<0.01) failed: ABS(P1-5) is 2, P1 is 7.']);
});

it("conditions see the addressed coordinate system's Q-variables", async () => {
  const { errors } = await run(createLab(), '&2 Q1=2\n;@expect (Q1=2)\n&1\n;@expect (Q1=0)');
  expect(errors).toEqual([]);
});

it(';@set operates the machine', async () => {
  const lab = await labWith(';@set mi1 1\n;@wait 1', { machine: 'bench' });
  expect([lab.peek('M11'), lab.peek('M12')]).toEqual([1, 0]);
});

it.each([
  [';@wait', /time is missing/],
  [';@wait 2s', /"2s" is not a time/],
  [';@until M1=1', /in parentheses/],
  [';@expect (P1>=1)', /not a PMAC condition/],
  [';@set mi9 1', /mi9/],
  [';@wiat 5', /no ;@wiat line/],
])('%s is an error that names its line', async (line, cause) => {
  const { errors } = await run(createLab({ machine: 'ideal' }), `P1=1\n${line}`);
  expect(errors).toEqual([expect.stringMatching(/^text:2: /)]);
  expect(errors[0]).toMatch(cause);
});
