import { expect } from 'vitest';
import type { TestRig } from '../test-rig';
import type { Cases } from './catalogue-walk';
import { commanded, CYCLE_MS, enter, finish, runProgram, tune, values, xy, xyRig } from './helpers';

const KILLED = '850000000000';
const isKilled = (card: TestRig, motor: number) => (parseInt(card.run(`#${motor}?`)[0].slice(6), 16) & 0x4000) === 0;

function jogRig(card: TestRig): TestRig {
  tune(card, 1);
  card.run('I122=10\n;@wait 200');
  return card;
}

/** The commanded position once the jog has ended. */
function afterJog(card: TestRig, command: string): number {
  card.run(`${command}\n;@wait 1000`);
  return commanded(card, 1);
}

/** In counts per ms. */
function commandedSpeed(card: TestRig): number {
  const start = commanded(card, 1);
  card.cycles(100);
  return (commanded(card, 1) - start) / (100 * CYCLE_MS);
}

/** A quarter of a second into the first of four one-second moves, 10 units each. */
function running(card: TestRig, setUp = ''): TestRig {
  enter(xyRig(card), 'PROG 1', 'TM1000\nX10\nX20\nX30\nX40');
  card.run(`${setUp}\nB1R\n;@wait 250`);
  return card;
}

function stopsThenResumes(card: TestRig, command: string, least: number, most: number) {
  card.run(`${command}\n;@wait 5000`);
  expect(xy(card)[0]).toBeGreaterThanOrEqual(least);
  expect(xy(card)[0]).toBeLessThanOrEqual(most);
  card.run('R');
  finish(card);
  expect(xy(card)[0]).toBe(40);
}

/** An eight-bit absolute position in open memory, which Ix10 names. */
const ABSOLUTE = 'WY:$770,100,200 I110=$080770 I210=$080771';

export const MOTION_CASES: Cases = {
  motorStatus: (card) => expect(card.run('?')).toEqual([KILLED]),
  position: (card) => expect(card.run('M162->D:$2B M162=1200.26*32*96 P')).toEqual(['1200.3']),
  velocity(card) {
    const [speed] = values(jogRig(card), 'J+\n;@wait 500\nV');
    expect(speed).toBeCloseTo(10 * CYCLE_MS, 0);
  },
  followingError: (card) => expect(card.run('I130=0 J/ M167->D:$2D M167=-250*32*96\nF')).toEqual(['-250']),
  kill: (card) => expect(jogRig(card).run('K\n?')).toEqual([KILLED]),
  openLoop: (card) => expect(values(card, 'M102->Y:$C003,8,16,S O-2.5\n;@wait 1\nM102')).toEqual([-0.025 * 20480]),
  resetMotor(card) {
    card.run('$');
    expect(card.run(';@wait 200\n?')).toEqual(['812000004001']);
  },
  readAbsolute: (card) => expect(values(card, `${ABSOLUTE} $*\nP`)).toEqual([100]),
  setPhase: (card) => expect(values(card, 'I101=1 I175=123 M171->X:$41,24,S SETPHASE M171')).toEqual([123]),
  resetSystemMotors(card) {
    xyRig(card).run('#1K #2K $$');
    expect([isKilled(card, 1), isKilled(card, 2)]).toEqual([false, false]);
  },
  readSystemAbsolute: (card) => expect(values(card, `I200=1 #1->X #2->Y ${ABSOLUTE} $$*\n#1P #2P`)).toEqual([100, 200]),

  home(card) {
    jogRig(card).run('I123=5 HM\n;@wait 1500');
    // The first index is 1000 counts from the start.
    expect(commanded(card, 1)).toBeCloseTo(0, 3);
    expect(Math.abs(values(card, 'RX:$C001')[0] - 1000)).toBeLessThanOrEqual(2);
  },
  homeZero(card) {
    afterJog(jogRig(card), 'J=500');
    expect(afterJog(card, 'HOMEZ')).toBe(0);
    expect(Math.abs(values(card, 'RX:$C001')[0] - 500)).toBeLessThanOrEqual(2);
  },
  jogPositive(card) {
    afterJog(jogRig(card), 'J+');
    expect(commandedSpeed(card)).toBeCloseTo(10, 3);
  },
  jogNegative(card) {
    afterJog(jogRig(card), 'j-');
    expect(commandedSpeed(card)).toBeCloseTo(-10, 3);
  },
  jogStop(card) {
    afterJog(jogRig(card), 'J+');
    afterJog(card, 'J');
    expect(commandedSpeed(card)).toBe(0);
  },
  jogPreJog(card) {
    runProgram(xyRig(card), 'X3');
    afterJog(card, 'J:700');
    expect(afterJog(card, 'J=')).toBeCloseTo(300, 3);
  },
  jogTo(card) {
    expect(afterJog(jogRig(card), 'J=1500.25')).toBeCloseTo(1500.25, 3);
    expect(afterJog(card, 'M172->L:$82B M172=-40 J=*')).toBeCloseTo(-40, 3);
  },
  jogToNewPreJog(card) {
    afterJog(jogRig(card), 'J==800');
    afterJog(card, 'J=0');
    expect(afterJog(card, 'J=')).toBeCloseTo(800, 3);
  },
  jogFromCommanded(card) {
    afterJog(jogRig(card), 'J=100');
    expect(afterJog(card, 'J:-30')).toBeCloseTo(70, 3);
  },
  jogFromActual(card) {
    // With no gain the motor stays at 0, wherever it is told to go.
    afterJog(card, 'I130=0 J=100');
    expect(afterJog(card, 'J^30')).toBeCloseTo(30, 3);
  },
  jogRound(card) {
    afterJog(jogRig(card), 'J=10.75');
    expect(afterJog(card, 'J!')).toBeCloseTo(11, 3);
  },

  defineAxis(card) {
    expect(card.run('#1->-3Y+400X+50 #1-> #2->1A #2->')).toEqual(['400X-3Y+50', 'A']);
    expect(['&2 #1->X', '#3->X+U', '#3->X+X'].map(card.error)).toEqual([3, 3, 3]);
    expect(card.run('&1 #1->0 &2 #1->Z #1->')).toEqual(['Z']);
  },
  queryAxis: (card) => expect(card.run('#4->2.5W #4-> &2 #4->')).toEqual(['2.5W', '0']),
  undefine: (card) => expect(card.run('#1->X &2 #2->X UNDEFINE #2-> &1 #1->')).toEqual(['0', 'X']),
  undefineAll: (card) => expect(card.run('#1->X &2 #2->X UNDEF ALL #2-> &1 #1->')).toEqual(['0', '0']),
  begin(card) {
    enter(xyRig(card), 'PROG 4', 'P1=1\nN200 P2=1');
    expect(['B5', 'B4.003'].map(card.error)).toEqual([15, 15]);
    expect(values(card, 'B4.002R\n;@wait 10\nP1..2')).toEqual([0, 1]);
  },
  run(card) {
    expect(card.error('R')).toBe(14);
    finish(running(card));
    expect(xy(card)).toEqual([40, 0]);
  },
  step(card) {
    enter(xyRig(card), 'PROG 1', 'X1\nX2');
    card.run('B1 S\n;@wait 200');
    expect(xy(card)).toEqual([1, 0]);
  },
  quit: (card) => stopsThenResumes(running(card), 'Q', 10, 30),
  // The time base takes a second to reach zero, in which the move goes on for half a second's worth.
  hold: (card) => stopsThenResumes(running(card), 'H', 7.3, 7.6),
  abort(card) {
    running(card).run('A\n;@wait 500');
    expect(xy(card)[0]).toBeCloseTo(2.5, 0);
    expect(card.value('M180')).toBe(0);
  },
  endOfBlockStop: (card) => stopsThenResumes(running(card, 'I13=5'), '/', 10, 10),
  programHold: (card) => stopsThenResumes(running(card, 'I13=5'), '\\', 2.4, 2.9),
  setTimeBase(card) {
    jogRig(card).run('%37.500000');
    afterJog(card, 'J+');
    expect(commandedSpeed(card)).toBeCloseTo(3.75, 3);
  },
  queryTimeBase: (card) =>
    expect(card.run('%\n%300\n;@wait 2000\n%').map((text) => text.slice(0, 7))).toEqual(['100', '225.882']),
  systemStatus: (card) => expect(xyRig(card).run('??')).toEqual(['A80020020000']),
  absolute: (card) => expect(card.run('INC ABS(X,Y,Z,R) ??')[0].slice(0, 6)).toBe('A95540'),
  incremental: (card) => expect(card.run('INC(X,B) ??')[0].slice(0, 6)).toBe('AC0120'),
  feedrateAxes: (card) => expect(card.run('FRAX(A,X) ??')[0].slice(0, 6)).toBe('0800A0'),
  learn(card) {
    xyRig(card).run('#1J=250 #2J=-100\n;@wait 1000');
    expect(card.error('LEARN(X)')).toBe(5);
    expect(card.run('OPEN PROG 2 LEARN(X,Y) CLOSE LIST PROG 2')).toEqual(['X2.5Y-1', 'RET']);
  },
  setAxis(card) {
    runProgram(xyRig(card), 'X1');
    card.run('X=11');
    runProgram(card, 'X12');
    expect(xy(card)[0]).toBe(2);
  },
  zeroAxes(card) {
    runProgram(xyRig(card), 'X1 Y2');
    card.run('Z');
    runProgram(card, 'X1 Y1');
    expect(xy(card)).toEqual([2, 3]);
  },
  positionMatch: (card) => expect(values(xyRig(card), 'M165->L:$81F J=450\n;@wait 1000\nPMATCH M165')).toEqual([4.5]),
  flushSynchronous(card) {
    enter(xyRig(card), 'PROG 1', 'TM200 X1\nM1==1\nX2');
    card.run('B1R\n;@wait 50\nMFLUSH');
    finish(card);
    expect([card.value('M1'), xy(card)[0]]).toEqual([0, 2]);
  },
};
