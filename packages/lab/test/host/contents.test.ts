import { inspectCard } from '@pmac/controller';
import { axisPlaces, READY_MACHINES } from '@pmac/simulator';
import { expect, it } from 'vitest';
import { createLab, type Lab } from '../../src';
import { ask, labWith } from './helpers';

async function reload(lab: Lab) {
  const next = createLab({ machine: lab.rig.description });
  const { notes } = await next.restoreContents(JSON.parse(JSON.stringify(await lab.saveContents())));
  return { next, notes };
}

it('keeps the working contents, and the saved ones behind them', async () => {
  const text = 'P1=1 I122=11\nOPEN PROG 1 X1 CLOSE\nSAVE\nP1=2 I122=22\nOPEN PROG 1 CLEAR CLOSE\nOPEN PROG 2 X2 CLOSE';
  const { next, notes } = await reload(await labWith(text, {}));
  const look = async () => [await ask(next, 'P1 I122'), await ask(next, 'LIST PROG 1'), await ask(next, 'LIST PROG 2')];
  expect(notes).toEqual([]);
  expect(await look()).toEqual([['2', '22'], [], ['X2', 'RET']]);
  next.powerCycle();
  expect(await look()).toEqual([['1', '11'], ['X1', 'RET'], []]);
});

it('keeps a battery card its programs through a later power cycle', async () => {
  const machine = { ...READY_MACHINES.ideal, card: { ...READY_MACHINES.ideal.card, memory: 'battery' as const } };
  const { next } = await reload(await labWith('I122=22 P1=3\nOPEN PROG 2 X2 CLOSE', { machine }));
  expect(await ask(next, 'I122')).toEqual(['22']);
  next.powerCycle();
  expect(await ask(next, 'I122 P1 LIST PROG 2')).toEqual(['32', '3', 'X2', 'RET']);
});

it('leaves the axes where they were, holding still, and says that homing was lost', async () => {
  const lab = await labWith('#1HMZ #2HMZ #1J=25000\n;@wait 2000', {});
  const { next, notes } = await reload(lab);
  await next.wait(200);
  expect(axisPlaces(next.rig)[0]).toBeCloseTo(25, 1);
  expect(Math.abs(Number(await ask(next, '#1P')))).toBeLessThan(3);
  expect(next.peek('M139')).toBe(1);
  expect(notes).toEqual([expect.stringMatching(/homing of motors 1, 2 was lost/)]);
});

it('starts the PLCs that were running or saved, and no others', async () => {
  const plc = (n: number) => `OPEN PLC ${n} CLEAR P${n}=1 CLOSE\n`;
  const { next } = await reload(await labWith(`${plc(1)}SAVE\n${plc(2)}${plc(3)}I5=2 ENABLE PLC 2`));
  expect(inspectCard(next.rig.card).programs.map(({ state }) => state)).toEqual(['running', 'running', 'disabled']);
});

it('loses neither what a password locks nor a buffer that is being typed', async () => {
  const lab = await labWith('OPEN PLC 1 CLEAR P1=1 CLOSE\nPASSWORD=Key\nSAVE\n$$$');
  await lab.send('OPEN PROG 5 CLEAR X5');
  const { next } = await reload(lab);
  expect((await next.send('LIST PLC 1')).error?.code).toBe(2);
  await next.send('PASSWORD=Key');
  expect([await ask(next, 'LIST PLC 1'), await ask(next, 'LIST PROG 5')]).toEqual([
    ['P1=1', 'RET'],
    ['X5', 'RET'],
  ]);
});

it('refuses a newer format, and changes nothing', async () => {
  const lab = await labWith('P1=1');
  await expect(lab.restoreContents({ formatVersion: 2, saved: '', working: '' })).rejects.toThrow(/format 2/);
  expect(lab.peek('P1')).toBe(1);
});
