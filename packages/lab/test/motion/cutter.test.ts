import { restoreSnapshot, stateHash, takeSnapshot } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { distanceToSegment } from './closed-forms';
import {
  commanded,
  finish,
  gather,
  gatherProgram,
  load,
  motionRig,
  runTimeErrors,
  statusOf,
  type Sample,
} from './motion-rig';

/** Blends of 4 ms at 20 mm/s round each corner by under 0.02 mm. */
const START = 'I13=1 TA4 F20 CCR2';
const CLOSE_ENOUGH = 0.025;
const { PI, cos, sin, SQRT2 } = Math;

const arc = (cx: number, cy: number, radius: number, from: number, to: number, endRadius = radius) =>
  Array.from({ length: 61 }, (_, k) => {
    const angle = ((from + ((to - from) * k) / 60) * PI) / 180;
    const r = radius + ((endRadius - radius) * k) / 60;
    return [cx + r * cos(angle), cy + r * sin(angle)];
  });

const distanceToPath = (point: number[], path: number[][]) =>
  Math.min(...path.slice(1).map((end, k) => distanceToSegment(point, path[k], end)));

/** The tool keeps to the path, and passes every point of it. */
function expectToolPath(samples: Sample[], path: number[][]) {
  const tool = samples
    .filter((_, k) => k % 2 === 0 || k === samples.length - 1)
    .map(({ p }) => [p[0] / 1000, p[1] / 1000]);
  expect(Math.max(...tool.map((point) => distanceToPath(point, path)))).toBeLessThan(CLOSE_ENOUGH);
  expect(Math.max(...path.map((point) => distanceToPath(point, tool)))).toBeLessThan(CLOSE_ENOUGH);
}

const cut = (program: string) => gatherProgram(motionRig(), 2, `${START}\n${program.replaceAll(' / ', '\n')}`).flat();

// prettier-ignore
const CASES: [string, string, number[][]][] = [
  ['inside corners, with a lead-in and a lead-out on the inside',
    'CC1 X10 / Y10 / X0 / CC0 Y5',
    [[0, 0], [8, 0], [8, 8], [0, 8], [0, 5]]],
  ['outside corners, with a lead-in and a lead-out on the outside',
    'CC2 X10 / Y10 / X0 / CC0 Y5',
    [[0, 0], ...arc(10, 0, 2, -90, 0), ...arc(10, 10, 2, 0, 90), ...arc(0, 10, 2, 90, 180), [0, 5]]],
  ['a negative radius, which swaps sides',
    'CCR-2 CC2 X10 / Y10 / X0 / CC0 Y5',
    [[0, 0], [8, 0], [8, 8], [0, 8], [0, 5]]],
  ['an outside corner shallower than I89, with no arc',
    'I89=0.5 CC2 X5 / X10 / X15 Y5 / CC0 X20 Y10',
    [[0, 0], [5, -2], [10 + 2 * (SQRT2 - 1), -2], [15 + SQRT2, 5 - SQRT2], [20, 10]]],
  ['a reversal between lines',
    'CC1 X5 / X10 / X5 / CC0 X0',
    [[0, 0], [5, 2], ...arc(10, 0, 2, 90, -90), [5, -2], [0, 0]]],
  ['tangent arcs, inside and outside',
    'CC1 X5 / X10 / CIRCLE2 X15 Y5 J5 / CIRCLE1 X20 Y10 I5 / LINEAR CC0 X25',
    [[0, 0], [5, 2], ...arc(10, 5, 3, -90, 0), ...arc(20, 5, 7, 180, 90), [25, 10]]],
  ['an inside corner from a line to an arc',
    'CC1 X5 / X10 / CIRCLE1 X15 Y5 I5 / LINEAR CC0 X20',
    [[0, 0], [5, 2], ...arc(15, 0, 7, 180 - (Math.asin(2 / 7) * 180) / PI, 90), [20, 5]]],
  ['a reversal between arcs whose offset paths cross',
    'CC1 X5 / CIRCLE2 X10 Y5 J5 / X15 Y0 I5 / LINEAR CC0 X20',
    [[0, 0], ...arc(5, 5, 3, -90, 0), ...arc(10, 5, 2, 180, 0), ...arc(15, 5, 3, 180, 270), [20, 0]]],
  ['a cusp between arcs',
    'CC2 X5 / CIRCLE2 X10 Y5 J5 / X15 Y0 I5 / LINEAR CC0 X20',
    [[0, 0], ...arc(5, 5, 7, -90, -(Math.acos(5 / 7) * 180) / PI), ...arc(15, 5, 7, 180 + (Math.acos(5 / 7) * 180) / PI, 270), [20, 0]]],
  ['arcs as lead-in and lead-out, which become spirals',
    'CC1 CIRCLE2 X5 Y5 J5 / LINEAR Y10 / CC0 CIRCLE2 X0 Y15 I-5',
    [...arc(0, 5, 5, -90, 0, 3), ...arc(0, 10, 3, 0, 90, 5)]],
  ['a new radius, brought in along the next move',
    'CC1 X5 / X10 / CCR1 X15 / X20 / CC0 X25',
    [[0, 0], [5, 2], [10, 2], [15, 1], [20, 1], [25, 0]]],
  ['a change of side at the crossing of the two offset paths',
    'CC1 X5 / X10 / CC2 Y10 / CC0 Y15',
    [[0, 0], [5, 2], [12, 2], [12, 10], [10, 15]]],
  ['a change of side with no crossing, along the next move',
    'CC1 X5 / X10 / CC2 X15 / CC0 X20',
    [[0, 0], [5, 2], [10, 2], [15, -2], [20, 0]]],
  ['an inside corner seen past one DWELL',
    'CC1 X5 / X10 / DWELL10 / Y10 / CC0 Y15',
    [[0, 0], [5, 2], [8, 2], [8, 10], [10, 15]]],
  ['an overcut where two DWELLs hide an inside corner',
    'CC1 X5 / X10 / DWELL10 / DWELL10 / Y10 / CC0 Y15',
    [[0, 0], [5, 2], [10, 2], [8, 2], [8, 10], [10, 15]]],
  ['an outside corner hidden by a move along the normal, which always gets its arc',
    'I89=-1 CC2 X5 / X10 / Z-1 / Y10 / CC0 Y15',
    [[0, 0], [5, -2], ...arc(10, 0, 2, -90, 0), [12, 10], [10, 15]]],
  ['a full circle between tangents',
    'CC1 X5 / CIRCLE1 J-4 / LINEAR CC0 X10',
    [[0, 0], ...arc(5, -4, 6, 90, -90), ...arc(5, -4, 6, -90, -270), [10, 0]]],
  ['a RAPID move, which is not compensated',
    'CC1 X5 / X10 / RAPID X15',
    [[0, 0], [5, 2], [10, 2], [15, 0]]],
  ['no compensation with I13=0',
    'I13=0 CC1 X5 / Y5',
    [[0, 0], [5, 0], [5, 5]]],
];

describe('cutter compensation', () => {
  it.each(CASES)('%s', (_, program, path) => expectToolPath(cut(program), path));

  it('works in the plane of NORMAL', () => {
    const [spell] = gatherProgram(motionRig(), 3, `${START} NORMAL I-1\nCC1 Y10\nZ10\nCC0 Z15`);
    const inPlane = spell.map((sample) => ({ ...sample, p: sample.p.slice(1) }));
    // prettier-ignore
    expectToolPath(inPlane, [[0, 0], [8, 0], [8, 10], [10, 15]]);
  });

  it('applies F to the tool centre', () => {
    const length = 2 * Math.hypot(5, 2) + 2 * PI * 6;
    const samples = cut('CC1 X5 / CIRCLE1 J-4 / LINEAR CC0 X10');
    expect(Math.abs((samples.at(-1)?.t ?? 0) - (length * 50 + 4))).toBeLessThan(0.5);
  });

  it('loses a full circle that a corner has stretched past 360 degrees, unless I90 is raised', () => {
    const program = 'I89=0 CC1 X5 / X10 Y0.5 / CIRCLE1 J-4 / LINEAR CC0 X15';
    const lowest = (samples: Sample[]) => Math.min(...samples.map(({ p }) => p[1] / 1000));
    expect(lowest(cut(program))).toBeGreaterThan(-1);
    expect(lowest(cut(`I90=0.1 ${program}`))).toBeCloseTo(0.5 - 4 - 6, 1);
  });

  it('steps to the end of the added arc, with the next move buffered', () => {
    const card = motionRig();
    load(card, `${START}\nCC2 X5\nX10\nY10\nCC0 Y15`);
    const step = () => (card.run('S'), finish(card), [commanded(card, 1), commanded(card, 2)]);
    expect([step(), step()]).toEqual([
      [5000, -2000],
      [12000, 0],
    ]);
    const status = statusOf(card, '??');
    expect([status(2, 2), status(2, 3), status(2, 9), status(2, 10)]).toEqual([1, 0, 1, 1]);
    expect(step()).toEqual([10000, 15000]);
  });

  it('goes on from a snapshot taken with a move and a DWELL buffered, to the same bits', () => {
    const card = motionRig();
    load(card, `${START}\nCC2 X5\nX10\nDWELL20\nM1==1 CIRCLE2 Y10 J5\nLINEAR CC0 X0`);
    card.run('M112->Y:$817,12 R\n;@until (M112=1)');
    const copy = motionRig();
    restoreSnapshot(copy.rig, structuredClone(takeSnapshot(card.rig)));
    for (const each of [card, copy]) each.wait(2500);
    expect([commanded(copy, 2), stateHash(copy.rig)]).toEqual([10000, stateHash(card.rig)]);
  });

  it('carries on along the same path after PSET, and after / at an outside corner', () => {
    const card = motionRig();
    load(card, `${START}\nCC2 X5\nX10\nY10\nPSET X0 Y0\nX-10\nCC0 X-15`);
    const spells = gather(card, 2, () => {
      card.run('R\n;@until (M161>7000*3072)\n/');
      finish(card);
      expect([commanded(card, 1), commanded(card, 2)]).toEqual([12000, 0]);
      card.run('R');
      finish(card);
    });
    // prettier-ignore
    expectToolPath(spells.flat(), [[0, 0], [5, -2], ...arc(10, 0, 2, -90, 0), ...arc(10, 10, 2, 0, 90), [0, 12], [-5, 10]]);
  });

  it('shows the added arc in the status', () => {
    const card = motionRig();
    load(card, `${START}\nCC1 X5\nX10\nY-10`);
    card.run('M111->Y:$817,11 R\n;@until (M111=1)');
    expect(Math.abs(commanded(card) - 10000)).toBeLessThan(100);
    card.run(';@until (M111=0)');
    expect(Math.abs(commanded(card) - 12000)).toBeLessThan(10);
  });

  it.each([
    ['CIRCLE2 X6 Y1 J1', /radius 2 does not fit inside an arc of radius 1/],
    ['CIRCLE2 X2.9 Y0 I-1.05 J-1.9', /does not fit/],
  ])('refuses a cutter too big for %s', (move, reason) => {
    const card = motionRig();
    load(card, `${START}\nCC1 X1\nX5\n${move}`);
    card.run('R');
    finish(card);
    expect(runTimeErrors(card)).toMatchObject([{ message: expect.stringMatching(reason), place: { line: 3 } }]);
  });
});
