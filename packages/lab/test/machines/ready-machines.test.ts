import { machineReadings, READY_MACHINES } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';

/** For each machine: its motors, their counts in a mm or degree, and the true position of home. */
const MACHINES = {
  bench: { motors: [1, 2, 3, 4], scale: 1000, home: 2.5 },
  belt: { motors: [1], scale: 1000, home: 5 },
  vertical: { motors: [1], scale: 1000, home: 2.5 },
  screw: { motors: [1], scale: 1000, home: 12.5 },
  velocity: { motors: [1], scale: 1000, home: 2.5 },
  brushless: { motors: [1], scale: 20, home: 90 },
  spindle: { motors: [1], scale: 50, home: 180 },
  microstepper: { motors: [1], scale: 1600, home: 10 },
  gantry: { motors: [1, 2, 3], scale: 1000, home: 2.5 },
  web: { motors: [1, 2], scale: 1000, home: 2.5 },
};

/** The card sees a stepper's switch late, and friction holds its rotor a little off. */
const allowedCounts = (name: string) => ({ microstepper: 8, spindle: 2 })[name] ?? 1;

/** How long the integrator may take to push the load over the last count. Soft loops and friction slow it. */
const lastCountMs = (name: string) => ({ belt: 6000, screw: 2000, spindle: 3500 })[name] ?? 1000;

/** An induction motor's field creeps round while it holds a torque, and each step of the sine table nudges the rotor. */
const wanderCounts = (name: string) => (name === 'spindle' ? 1.5 : 0.05);

it('has a test for every ready machine', () => {
  expect(['ideal', ...Object.keys(MACHINES)].sort()).toEqual(Object.keys(READY_MACHINES).sort());
});

describe.each(Object.entries(MACHINES))('%s', (name, { motors, scale, home }) => {
  function start() {
    const card = testRig(name);
    card.wait(500);
    const truth = () => motors.map((motor) => machineReadings(card.rig)[`motor${motor}.position`] * scale);
    const each = (command: string) => card.run(motors.map((motor) => `#${motor}${command}`).join(' '));
    const all = (digits: number, value: number) => motors.map((motor) => `M${motor}${digits}=${value}`).join(' AND ');
    const settle = () => card.run(`;@until (${all(40, 1)}) 10000\n;@wait ${lastCountMs(name)}`);
    const complaints = () => card.events().filter(({ kind }) => kind !== 'reset' && kind !== 'programStart');
    const expectAt = (counts: number) => {
      for (const reported of each('P')) expect(Math.abs(Number(reported) - counts)).toBeLessThan(wanderCounts(name));
    };
    return { card, expectAt, truth, each, all, settle, complaints };
  }

  it('powers up with its loops closed, and holds still', () => {
    const { card, truth, all, settle, complaints } = start();
    expect(card.value(`${all(38, 0)} AND ${all(39, 1)} AND ${all(40, 1)}`)).toBe(1);
    settle();
    const before = truth();
    card.wait(2000);
    truth().forEach((counts, k) => expect(Math.abs(counts - before[k])).toBeLessThan(wanderCounts(name)));
    expect(complaints()).toEqual([]);
  });

  it('takes a jog as its very first command', () => {
    const card = testRig(name);
    card.run(motors.map((motor) => `#${motor}J=100`).join(' '));
    card.wait(500);
    expect(card.value('M161/(I108*32)')).toBe(100);
  });

  it('jogs both ways, lands on a position and stays there', () => {
    const { card, expectAt, truth, each, settle, complaints } = start();
    const origin = truth().map((counts, k) => counts - Number(each('P')[k]));
    each('J+');
    card.wait(1000);
    const before = truth();
    card.wait(500);
    truth().forEach((counts, k) => expect((counts - before[k]) / 500 / card.value('I122')).toBeCloseTo(1, 2));
    each('J-');
    card.wait(1000);
    each('J=-1234');
    settle();
    expectAt(-1234);
    const landed = truth();
    landed.forEach((counts, k) => expect(Math.abs(counts - origin[k] + 1234)).toBeLessThan(allowedCounts(name)));
    card.wait(2000);
    truth().forEach((counts, k) => expect(Math.abs(counts - landed[k])).toBeLessThan(wanderCounts(name)));
    expect(complaints()).toEqual([]);
  });

  it('homes', () => {
    const { card, truth, each, all, settle, complaints } = start();
    each('HM');
    card.run(`;@until (${all(45, 1)}) 10000`);
    settle();
    truth().forEach((counts) => expect(Math.abs(counts - home * scale)).toBeLessThan(allowedCounts(name)));
    expect(complaints()).toEqual([]);
  });

  it('runs a program at its speed and acceleration limits, without a warning', () => {
    const { card, expectAt, each, all, settle, complaints } = start();
    const letters = new Set(each('->').map((definition) => definition.at(-1)));
    const move = (counts: number) => [...letters].map((letter) => `${letter}${counts / scale}`).join(' ');
    card.run(`OPEN PROG 1 CLEAR\nTA1 TS0 TM1 ${move(80000)}\nDWELL0\n${move(-4000)}\nCLOSE\n&1B1R`);
    card.run(`;@wait 20\n;@until (M180=0 OR M141=1) 20000\n;@expect (${all(41, 0)})`);
    settle();
    expectAt(-4000);
    expect(complaints()).toEqual([]);
  });

  it('is as it was after $$$', () => {
    const { card, expectAt, each, all, settle, complaints } = start();
    const settings = () => [...card.run('I100..199 M161->'), ...each('->')];
    const before = settings();
    each('J=3000');
    settle();
    card.run('I130=1\n$$$\n;@wait 500');
    expect(settings()).toEqual(before);
    expect(card.value(all(38, 0))).toBe(1);
    each('J=5000');
    settle();
    expectAt(5000);
    expect(complaints()).toEqual([]);
  });

  it('has a step response that does not depend on the integration step', () => {
    // A stepper cannot be asked to jump more than a step.
    const step = name === 'microstepper' ? 32 : 500;
    const overshoot = (refinement: number) => {
      const card = testRig({ ...READY_MACHINES[name], refinement });
      const counts = () => machineReadings(card.rig)['motor1.position'] * scale;
      card.run(';@wait 1500\nI131=I131/2');
      const from = counts();
      card.run(`M167=${step}*32*I108`);
      const path = Array.from({ length: 500 }, () => (card.cycles(1), counts() - from));
      return (100 * Math.max(...path)) / step - 100;
    };
    const usual = overshoot(1);
    expect(usual).toBeGreaterThan(-5);
    expect(Math.abs(overshoot(2) - usual)).toBeLessThan(1);
  });
});

describe('bench, for a newcomer', () => {
  it.each([2000, 25400])('runs a square in inches of %d counts', (counts) => {
    const card = testRig('bench');
    card.run(`&1 #1->${counts}X #2->${counts}Y\nOPEN PROG 7 CLEAR\nF2.5\nX6 Y0\nY6\nX0\nY0\nCLOSE\nB7R`);
    card.run(`;@until (M162/3072>${5.99 * counts} AND M262/3072>${3 * counts}) 3700\n;@until (M180=0 AND M187=1) 6200`);
    expect(card.run(';@wait 1000\n#1P #2P')).toEqual(['0', '0']);
  });

  it('can jog for twenty seconds, and go back to where it began', () => {
    const card = testRig('bench');
    card.run('#1J+\n;@wait 20000\nJ\n;@wait 500\n;@expect (M130=0 AND M162/3072>630000)');
    card.run('I122=250');
    expect(card.run('J=\n;@until (M140=1) 25000\n;@wait 1000\nP')).toEqual(['0']);
  });
});
