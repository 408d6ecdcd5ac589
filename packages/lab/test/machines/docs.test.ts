import { readFileSync } from 'node:fs';
import { machineInputs, machineReadings, READY_MACHINES } from '@pmac/simulator';
import { expect, it } from 'vitest';
import { testRig } from '../test-rig';

const page = readFileSync(new URL('../../../../docs/machines.md', import.meta.url), 'utf8');
const [jam, description] = [...page.matchAll(/```\w*\n(.*?)```/gs)].map(([, example]) => example);

it('the jam example trips the bench', () => {
  const card = testRig('bench');
  card.run(jam);
  expect(card.events().at(-1)).toMatchObject({ kind: 'trip', motor: 1 });
});

it('the example description is a machine that works', () => {
  const card = testRig(JSON.parse(description));
  card.run('#1J=4000\nM1->Y:$FFC2,8 M1=1\n;@wait 3000');
  expect(machineReadings(card.rig)).toMatchObject({ 'motor1.position': expect.closeTo(10, 2), gripped: 1 });
});

it('the page names every ready machine, and every input and reading of one', () => {
  const names = Object.entries(READY_MACHINES).flatMap(([name, machine]) => {
    const { rig } = testRig({ ...machine, io: {}, setup: '' });
    const all = [...machineInputs(rig).map((input) => input.name), ...Object.keys(machineReadings(rig))];
    return [name, ...all.map((full) => full.replace(/^.*\./, '').replace(/^(m[io])\d$/, '$11'))];
  });
  expect([...new Set(names)].filter((name) => !page.includes(`${name}\``))).toEqual([]);
});
