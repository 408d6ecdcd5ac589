import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatherRun, inAxisUnits } from '@pmac/host';
import { checkSource, memoryFiles } from '@pmac/language';
import { expect, it } from 'vitest';
import { createLab } from '../../src';
import { run } from './helpers';

const folder = join(import.meta.dirname, '../../../../public/examples/g-codes');
const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
const example = JSON.parse(files['example.json']);
const X = '(M161+M164)/(I108*32000)';
const Y = '(M261+M264)/(I208*32000)';

async function mill() {
  const lab = createLab({ machine: example.machine });
  expect((await run(lab, { entry: example.entry, files })).problems).toEqual([]);
  return lab;
}

/** Runs a part program until it stops, and gives the time that it took. */
async function machine(program: string) {
  const lab = await mill();
  await run(lab, `OPEN PROG 2 CLEAR\n${program}\nDWELL0\nCLOSE`);
  const start = lab.timeMs;
  expect((await run(lab, 'B2R\n;@until (M180=0)')).errors).toEqual([]);
  return { lab, ms: lab.timeMs - start };
}

it('passes the checks', () => {
  expect(checkSource(example.entry, memoryFiles(files)).problems).toEqual([]);
});

it('keeps the tool 3 mm outside the plate, cuts the ring, and rewinds', async () => {
  const lab = await mill();
  const gather = { ...example.run, ...example.gather, sources: [1, 2, 3].map((motor) => `motor${motor}.commanded`) };
  const capture = await lab.runJob(({ client }) => gatherRun(client, gather));
  const [x, y, z] = capture.channels.map((channel) => inAxisUnits(channel).values);
  const at = (depth: number) => [...x.keys()].filter((sample) => Math.abs(z[sample] - depth) < 1e-3);
  // The plate is the rectangle from (6, 6) to (34, 18), grown by 6 mm.
  const clearance = (n: number) => Math.hypot(Math.max(6 - x[n], 0, x[n] - 34), Math.max(6 - y[n], 0, y[n] - 18)) - 6;
  const outline = at(-1).filter((n) => x[n] > 0);
  const ring = at(-0.5).filter((n) => x[n] > 12 && x[n] < 28);

  expect([capture.full, outline.length > 500, ring.length > 300]).toEqual([false, true, true]);
  for (const n of outline) expect(clearance(n)).toBeCloseTo(3, 1);
  for (const n of ring) expect(Math.hypot(x[n] - 20, y[n] - 12)).toBeCloseTo(6, 1);
  expect(['M1', 'M3', 'P900'].map((name) => lab.peek(name))).toEqual([0, 0, 0]);
  expect((await lab.send('PC')).lines).toEqual(['P1:0']);
});

it.each([
  ['G94 G01 X10 F600', 1000],
  ['G95 S1200 G01 X10 F0.25', 2000],
  ['G01 G93 F120 X10', 500],
])('%s takes %d ms, and its acceleration time', async (program, expected) => {
  const { ms } = await machine(program);
  expect(Math.abs(ms - (expected + 60))).toBeLessThan(25);
});

it.each(['G04 P0.3', 'G04 X0.3'])('%s pauses for 300 ms and moves nothing', async (program) => {
  const { lab, ms } = await machine(program);
  expect(Math.abs(ms - 300)).toBeLessThan(15);
  expect(lab.peek(X)).toBe(0);
});

it('G91 is incremental, and G92 renames only the axes that it is given', async () => {
  const { lab } = await machine('G00 X2 Y3\nG91 X2\nG90 G92 X100\nX101');
  expect(['M161/(I108*32000)', X, Y].map((text) => Number(lab.peek(text).toFixed(3)))).toEqual([5, 101, 3]);
});

it('G96 holds the surface speed up to the limit of G92', async () => {
  const { lab } = await machine('G92 S2000\nG96 S100 M04\nG00 X20\nM00\nX1');
  await lab.wait(5);
  expect(lab.peek('P900')).toBeCloseTo(100_000 / (2 * Math.PI * 20), 1);
  expect([lab.peek('M1'), lab.peek('M2')]).toEqual([1, 1]);
  await run(lab, 'R\n;@until (M180=0)\n;@wait 5');
  expect(lab.peek('P900')).toBe(2000);
});

it('M01 stops only with its switch on', async () => {
  const { lab } = await machine('M01\nP1=P1+1');
  await run(lab, ';@set mi1 1\n;@wait 1\nB2R\n;@until (M180=0)');
  expect(lab.peek('P1')).toBe(1);
});
