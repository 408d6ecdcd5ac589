import { servoCycle } from '@pmac/controller';
import { expect, it } from 'vitest';
import { commanded, finish, load, motionRig, runTimeErrors } from './motion-rig';

// These run at full length. To keep them cheap they have one motor, which stands still, and a slow servo clock.
function slowRig(phaseDivider: number, servoDivider: number) {
  const card = motionRig(['1000X'], { card: { phaseDivider, servoDivider } });
  card.run('I130=0 I194=8388607 I8=0');
  return { card, period: card.rig.card.options.servoPeriodMs };
}

it('a million incremental moves end with no drift', () => {
  const { card } = slowRig(8, 4);
  // Each move is 0.0931 counts, which is 286.003 position units: neither it nor the sum is a round number.
  load(card, 'INC TA1 TS0 TM1\nWHILE (P1<250000)\nX0.0000931\nX0.0000931\nX0.0000931\nX0.0000931\nP1=P1+1\nENDWHILE');
  card.run('%225\n;@wait 5\nR');
  const start = card.rig.card.cycle;
  const tick = card.rig.card.x[0x808] / 2 ** 23;
  // With no gain the machine has nothing to do, so only the card is stepped.
  for (let cycle = 0; cycle < 1_000_000 / tick; cycle++) servoCycle(card.rig.card);
  finish(card);
  expect(runTimeErrors(card)).toEqual([]);
  expect(commanded(card)).toBe(93100);
  // A million moves of 1 ms, half a blend at each end, and up to two cycles to calculate the first.
  expect(card.rig.card.cycle - start - 1_000_001 / tick).toBeLessThan(3);
});

it('an hour of external time base ends with no drift', () => {
  const { card, period } = slowRig(16, 16);
  // 100% is 1024 counts/ms. The encoder and its converted position both roll over many times.
  card.run('M401->X:$C00D,0,24,S WY:$729,128\nI193=$729\n;@wait 50');
  load(card, 'INC TA10 TS0 TM(100/3)\nWHILE (1=1)\nX1\nENDWHILE');
  card.run('R\n;@wait 50');
  let counts = 0;
  let last = 0;
  for (let minute = 0; minute <= 60; minute++) {
    card.run(`;@set master1.speed ${minute === 60 ? 0 : 60 + ((37 * minute) % 61)}`);
    card.cycles(Math.ceil((minute === 60 ? 1000 : 60_000) / period));
    counts += (card.value('M401') - last) & 0xffffff;
    last = card.value('M401');
  }
  expect(counts).toBeGreaterThan(5 * 2 ** 24);
  expect(runTimeErrors(card)).toEqual([]);
  // 30 counts for each millisecond of the master's time, after half a blend. One count of the master is 30/1024.
  expect(Math.abs(commanded(card) - 30 * (counts / 1024 - 5))).toBeLessThan(30 / 1024);
});
