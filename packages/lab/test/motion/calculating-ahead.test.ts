import { describe, expect, it } from 'vitest';
import { blendedLines, loneMove } from './closed-forms';
import {
  commanded,
  CYCLE,
  expectDuration,
  expectPath,
  finish,
  gather,
  gatherProgram,
  load,
  motionRig,
  runProgram,
  runTimeErrors,
  statusOf,
  type Sample,
} from './motion-rig';

const firstOutput = (spell: Sample[], mask = 1) => spell.find(({ outputs }) => outputs & mask)?.t ?? NaN;
const fourMoves = (mode: string, statement: string) => `${mode}\nX1\nX2\nX3\n${statement}\nX4`;

describe('a plain assignment after the third of four moves of 200 ms', () => {
  // It is read when the move one or two before the next starts, in the real-time interrupt that follows.
  it.each([
    ['LINEAR with I13=0, two moves ahead', 'TM200', 200],
    ['SPLINE1, two moves ahead', 'SPLINE1 TA200', 400],
    ['PVT, one move ahead', 'PVT200', 400],
  ])('fires early in %s', (_, mode, time) => {
    const [spell] = gatherProgram(motionRig(), 1, fourMoves(mode, 'M1=1'));
    expect(firstOutput(spell) - time).toBeGreaterThan(0);
    expect(firstOutput(spell) - time).toBeLessThan(5 * CYCLE);
  });

  it('fires one move and a few segments ahead with I13>0', () => {
    const [spell] = gatherProgram(motionRig(), 1, fourMoves('I13=5 TM200', 'M1=1'));
    expect(firstOutput(spell)).toBeGreaterThan(400 - 4 * 5);
    expect(firstOutput(spell)).toBeLessThan(400);
  });

  it.each([
    ['RAPID', 0],
    ['LINEAR', 1],
  ])('waits for the move to end in %s with Ix92=%i', (mode, i192) => {
    const card = motionRig();
    card.run(`I192=${i192}`);
    runProgram(card, fourMoves(mode, 'P1=M161/3072'));
    expect(card.value('P1')).toBe(3000);
  });
});

it('sets Block Request from the start of a move until the next has been calculated', () => {
  const card = motionRig();
  load(card, fourMoves('TM200', 'P1=1'));
  card.run('I8=20 M111->X:$3D,11 R\n;@wait 100\n;@until (M111=1)');
  expect([Math.round(commanded(card) / 10), card.value('P1')]).toEqual([75, 0]);
  card.run(';@until (M111=0) 10');
  expect(card.value('P1')).toBe(1);
});

describe('a synchronous assignment', () => {
  it.each([
    ['at the start of the blend', 'TM200', 600],
    ['at the first segment after that', 'I13=7 TM200', 602],
    ['at the start of the piece', 'PVT200', 600],
    ['at the start of the spline segment', 'SPLINE1 TA200', 800],
  ])('fires %s', (_, mode, time) => {
    const [spell] = gatherProgram(motionRig(), 1, fourMoves(mode, 'M1==1'));
    expect(firstOutput(spell)).toBeCloseTo(Math.ceil(time / CYCLE) * CYCLE, 6);
  });

  it('fires with a DWELL, and not at all with nothing after it', () => {
    const card = motionRig();
    const [spell] = gatherProgram(card, 1, 'TM200 X1\nM1==1\nDWELL50\nM2==1');
    expect(firstOutput(spell)).toBeCloseTo(Math.ceil(300 / CYCLE) * CYCLE, 6);
    runProgram(card, 'X0');
    expect(card.value('M9')).toBe(1);
  });

  it('takes its right side early, and reads the variable late', () => {
    const card = motionRig();
    load(card, 'P1=$0F TM200 X1\nM9|=P1 M9^=$81 M9&=$FB\nP1=0 X2');
    card.run('R\n;@wait 100\nM9=$30');
    expect(statusOf(card, '??')(2, 13)).toBe(1);
    finish(card);
    expect([card.value('M9'), statusOf(card, '??')(2, 13)]).toEqual([((0x30 | 0x0f) ^ 0x81) & 0xfb, 0]);
  });

  it.each([
    ['MFLUSH', 0],
    ['A', 0],
    ['Q', 1],
  ])('after %s leaves the output at %i', (command, output) => {
    const card = motionRig();
    load(card, 'TM200 X1\nM1==1 X2\nX3\nX4');
    card.run(`R\n;@wait 50\n${command}`);
    finish(card);
    expect(card.value('M1')).toBe(output);
  });
});

describe('a break in blending', () => {
  const lone = loneMove([1000], 200, { time: 100 });

  it('comes with two jumps back and no move between them', () => {
    const loops = 'INC TM200\nWHILE (P1<2)\nP2=0\nWHILE (P2<1)\nX1 P2=1\nENDWHILE\nP1=P1+1\nENDWHILE';
    const spells = gatherProgram(motionRig(), 1, loops);
    expectPath(spells[0].slice(0, 677), lone);
    expect(spells.flat().length * CYCLE).toBeGreaterThan(600);
  });

  it('does not come with one', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'INC TM200\nWHILE (P1<3)\nX1 P1=P1+1\nENDWHILE');
    expectPath(spell, loneMove([3000], 600, { time: 100 }));
  });

  it('comes with WAIT', () => {
    const card = motionRig();
    load(card, 'TM200 X1\nWHILE (P1=0) WAIT\nX2');
    card.run('R\n;@wait 500');
    expect([commanded(card), card.value('M180'), card.value('M140')]).toEqual([1000, 1, 1]);
    card.run('P1=1');
    finish(card);
    expect(commanded(card)).toBe(2000);
  });
});

describe('running out of calculation time', () => {
  const program = (time: number) => `INC TA${time} TM${time}\nWHILE (P1<100)\nX0.01 Y0.01 P1=P1+1\nENDWHILE`;

  it('is a run-time error that aborts the moves', () => {
    const card = motionRig(undefined, { card: { cpuMHz: 20 } });
    runProgram(card, program(2));
    expect(runTimeErrors(card)).toMatchObject([
      { system: 1, message: expect.stringContaining('not calculated in time') },
    ]);
    expect([card.value('M182'), statusOf(card, '#1?')(1, 14)]).toEqual([1, 1]);
    expect(commanded(card)).toBeLessThan(1000);

    runProgram(card, `P1=0 ${program(5)}`);
    expect([card.value('M182'), statusOf(card, '#1?')(1, 14), card.value('P1')]).toEqual([0, 0, 100]);
  });

  it('does not happen to the same moves on a faster card', () => {
    const card = motionRig();
    runProgram(card, program(2));
    expect([runTimeErrors(card), commanded(card)]).toEqual([[], 1000]);
  });
});

describe('a rotary buffer', () => {
  function feedLate(i13: number, after: number) {
    const card = motionRig();
    card.run(`I13=${i13} DEFINE ROTARY 100\nB0`);
    const spells = gather(card, 1, () => {
      card.run(`R\nOPEN ROT\nTM400 X4\n;@wait ${after}\nX8\nCLOSE\n;@until (M161=8000*3072)\n;@wait 30`);
    });
    expect([runTimeErrors(card), card.value('M180')]).toEqual([[], 1]);
    return spells;
  }

  it.each([0, 5])('blends a line that arrives before the deceleration, with I13=%i', (i13) => {
    const [spell] = feedLate(i13, i13 === 0 ? 50 : 350);
    const moves = [4000, 8000].map((to) => ({ to: [to], time: 400, blend: { time: 100 } }));
    expectPath(spell, blendedLines(moves, { time: 100 }), i13 === 0 ? undefined : 0.5);
  });

  it.each([0, 5])('stops and waits when it runs dry, with I13=%i', (i13) => {
    const spells = feedLate(i13, 700);
    expect(spells.length).toBe(2);
    for (const spell of spells) expectDuration(spell, 500);
  });

  it.each(['LINEAR', 'I13=5', 'PVT100', 'SPLINE1', 'SPLINE2'])('is free at once after Q when dry in %s', (mode) => {
    const card = motionRig();
    card.run(`DEFINE ROTARY 100\nB0 R\nOPEN ROT\n${mode} X1\nCLOSE\n;@wait 1500`);
    expect([card.error('Q DELETE ROTARY'), card.value('M180'), commanded(card)]).toEqual([0, 0, 1000]);
  });

  it.each(['PVT100', 'SPLINE1', 'SPLINE2'])('waits at its last point in %s mode', (mode) => {
    const card = motionRig();
    card.run(`DEFINE ROTARY 100\nB0 R\nOPEN ROT\n${mode} X1\nX2\n;@wait 600`);
    expect(commanded(card)).toBe(2000);
    card.run('X3\n;@wait 400');
    expect([commanded(card), runTimeErrors(card)]).toEqual([3000, []]);
  });
});

it('runs eight coordinate systems at once, each on its own time base', () => {
  const systems = [1, 2, 3, 4, 5, 6, 7, 8];
  const card = motionRig(systems.map(() => 'X'));
  card.run('UNDEFINE ALL');
  load(card, 'TA100 TS0 TM100\nX(Q1)\nX(2*Q1)\nX(3*Q1)');
  for (const x of systems) card.run(`&${x} #${x}->X Q1=${100 * x} I${x}94=8388607 B1\n%${x === 8 ? 50 : 100}`);
  card.run('^R\n;@wait 420');
  expect(systems.slice(0, 7).map((x) => commanded(card, x))).toEqual([300, 600, 900, 1200, 1500, 1800, 2100]);
  expect(commanded(card, 8)).toBeLessThan(1400);
  card.wait(400);
  expect(commanded(card, 8)).toBe(2400);
});
