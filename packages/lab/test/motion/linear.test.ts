import { describe, expect, it } from 'vitest';
import { blendedLines, loneMove } from './closed-forms';
import {
  commanded,
  CYCLE,
  expectDuration,
  expectPath,
  finish,
  gatherProgram,
  load,
  motionRig,
  UNITS,
} from './motion-rig';

const TA100 = { time: 100 };

describe("the User Manual's vector feedrate figures", () => {
  it.each([
    ['FRAX(X,Y)', 'X3 Y4', [3000, 4000, 0], 500],
    ['FRAX(X,Y)', 'X3 Y4 Z12', [3000, 4000, 12000], 500],
    ['FRAX(X,Y,Z)', 'X3 Y4 Z12', [3000, 4000, 12000], 1300],
  ])('%s %s F10', (frax, move, to, time) => {
    const [spell] = gatherProgram(motionRig(), 3, `INC ${frax}\n${move} F10`);
    expectDuration(spell, time + 100);
    expectPath(spell, loneMove(to, time, TA100));
  });

  it('takes the acceleration time when no feedrate axis moves', () => {
    const [spell] = gatherProgram(motionRig(['100C']), 1, 'INC C10 F10');
    expectDuration(spell, 200);
    expectPath(spell, loneMove([1000], 100, TA100));
  });

  it('counts a phantom axis in the distance, and F in units of Ix90', () => {
    const [spell] = gatherProgram(motionRig(['1000X']), 1, 'I190=60000\nX3 Y4 F600');
    expectPath(spell, loneMove([3000], 500, TA100));
  });

  it('replaces an F above Ix98', () => {
    const [spell] = gatherProgram(motionRig(['1000X']), 1, 'I198=20\nX5 F50');
    expectPath(spell, loneMove([5000], 250, TA100));
  });
});

describe('blending', () => {
  it('gives each blend the TA and TS of the move it leads into, and the stop those at the end', () => {
    const program = 'TA120 TS20 TM300 X4 Y1\nTA60 TS0 TM200 X5 Y-2\nTA50 TS70 TM400 X-1\nTA200 TS30';
    const [spell] = gatherProgram(motionRig(), 2, program);
    const moves = [
      { to: [4000, 1000], time: 300, blend: { time: 120, sCurve: 20 } },
      { to: [5000, -2000], time: 200, blend: { time: 60 } },
      { to: [-1000, -2000], time: 400, blend: { time: 140, sCurve: 70 } },
    ];
    expectDuration(spell, 60 + 900 + 100);
    expectPath(spell, blendedLines(moves, { time: 200, sCurve: 30 }));
  });

  it('cuts a blend that would start before the last has ended', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'TA100 TM150 X1\nTA400 TM600 X5');
    const moves = [
      { to: [1000], time: 150, blend: TA100 },
      { to: [5000], time: 600, blend: { time: 200 } },
    ];
    expectDuration(spell, 1000);
    expectPath(spell, blendedLines(moves, { time: 400 }));
  });

  it('stretches a short move to the acceleration time, which is 1 ms at least', () => {
    expectPath(gatherProgram(motionRig(), 1, 'TM20 X1')[0], loneMove([1000], 100, TA100));
    expectPath(gatherProgram(motionRig(), 1, 'TA0 TS0 TM50 X1')[0], loneMove([1000], 50, { time: 1 }));
  });

  it('rounds TA but keeps the fraction of TM', () => {
    expectPath(gatherProgram(motionRig(), 1, 'TA40.6 TM100.375 X1')[0], loneMove([1000], 100.375, { time: 41 }));
  });

  it('takes the same time with segmentation, and the same path within a T²/6', () => {
    const [spell] = gatherProgram(motionRig(), 2, 'I13=10 TM400\nX4\nY4');
    const moves = [
      { to: [4000, 0], time: 400, blend: TA100 },
      { to: [4000, 4000], time: 400, blend: TA100 },
    ];
    expectDuration(spell, 900);
    expectPath(spell, blendedLines(moves, TA100), (0.1 * 10 * 10) / 6 + 0.1);
  });

  it('stops after every move with Ix92=1', () => {
    const card = motionRig();
    card.run('I192=1');
    const spells = gatherProgram(card, 1, 'TM200 X1\nX2');
    expectPath(spells[0], loneMove([1000], 200, TA100));
    expectPath(spells[1], (t) => [1000 + loneMove([1000], 200, TA100)(t)[0]]);
  });
});

describe('Ix16 and Ix17', () => {
  it('slow every motor in proportion when one would be too fast', () => {
    const [spell] = gatherProgram(motionRig(), 2, 'I216=8\nTM200 X6 Y4');
    expectPath(spell, loneMove([6000, 4000], 500, TA100));
  });

  it('stretch a blend, S-curve and all, until its peak meets the limit', () => {
    // 10 counts/ms at a peak of 0.05 needs 200 ms of full acceleration, which is four fifths of the blend.
    const [spell] = gatherProgram(motionRig(), 1, 'I117=0.05\nTA100 TS20 TM1000 X10');
    expectPath(spell, loneMove([10000], 1000, { time: 250, sCurve: 50 }));
  });

  it('make a short move a triangle at the acceleration limit', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'I117=0.025\nTA10 TM10 X1');
    expectPath(spell, loneMove([1000], Math.sqrt(1000 / 0.025), { time: 200 }));
  });

  it('are ignored with segmentation', () => {
    expectDuration(gatherProgram(motionRig(), 1, 'I13=5 I116=1 I117=0.001\nTM200 X6')[0], 300);
  });
});

describe('DWELL against DELAY, between two moves of TA100 TM500', () => {
  const between = (statement: string, i11 = 0) => {
    const card = motionRig();
    card.run(`I11=${i11}`);
    load(card, `TM500 X5\n${statement}\nX10`);
    card.run('R\n;@until (M161>0)');
    const start = card.rig.card.cycle;
    let standstill = 0;
    for (; commanded(card) < 10000; card.cycles(1)) if (commanded(card) === 5000) standstill += CYCLE;
    return { total: (card.rig.card.cycle - start + 1) * CYCLE, standstill };
  };

  it.each([
    ['DWELL300', 20, 320, 1520],
    ['DELAY300', 20, 200, 1400],
    ['DELAY20', 0, 0, 1200],
  ])('%s with I11=%i stands for %i ms and takes %i', (statement, i11, standstill, total) => {
    const measured = between(statement, i11);
    expect(Math.abs(measured.standstill - standstill)).toBeLessThan(1.5 * CYCLE);
    expect(Math.abs(measured.total - total)).toBeLessThan(1.5 * CYCLE);
  });

  it('goes on within one real-time interrupt of the end of a DWELL when I11=0', () => {
    const { total } = between('DWELL300');
    expect(total).toBeGreaterThan(1500 - CYCLE);
    expect(total).toBeLessThan(1500 + 4 * CYCLE);
  });

  it('runs a DWELL in real time and a DELAY on the time base', () => {
    const card = motionRig();
    card.run('%50\n;@wait 600');
    expectDuration(gatherProgram(card, 1, 'DWELL300')[0], 300);
    const [delay] = gatherProgram(card, 1, 'DELAY300');
    expect(delay.length * CYCLE).toBeCloseTo(800, 0);
  });

  it('waits I11 from the R command', () => {
    const card = motionRig();
    card.run('I11=50');
    load(card, 'TM100 X1');
    card.run('R');
    card.cycles(Math.floor(50 / CYCLE));
    expect(commanded(card)).toBe(0);
    card.cycles(2);
    expect(commanded(card)).toBeGreaterThan(0);
  });
});

it('shows the velocity, acceleration, time left and targets in their registers', () => {
  const card = motionRig();
  card.run('M20->X:$20,0,24,S M24->X:$24,0,24,S M26->X:$26,0,24,S M165->L:$81F');
  load(card, 'TM500 X6');
  card.run('R\n;@wait 50');
  expect(card.value('M24')).toBe(Math.floor((0.12 * UNITS) / 6));
  card.wait(250);
  expect(Math.abs(card.value('M26') - (12 * UNITS) / 3)).toBeLessThanOrEqual(1);
  expect(Math.abs(card.value('M20') / 2 - 200)).toBeLessThan(2);
  expect([card.value('M163') / UNITS, card.value('M165')]).toEqual([6000, 6]);
  finish(card);
  expect([card.value('M20'), card.value('M24'), card.value('M26')]).toEqual([0, 0, 0]);
});
