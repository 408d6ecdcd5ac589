import { describe, expect, it } from 'vitest';
import { testRig, type TestRig } from '../test-rig';
import { commanded, CYCLE, finish, load, motionRig, runProgram, runTimeErrors, statusOf, UNITS } from './motion-rig';

const SIX_MOVES = 'TM200\nX1\nX2\nX3\nX4\nX5\nX6';

function started(program: string, milliseconds: number, settings = '') {
  const card = motionRig();
  card.run(settings);
  load(card, program);
  card.run(`R\n;@wait ${milliseconds}`);
  return card;
}

function resume(card: TestRig, command = 'R') {
  card.run(command);
  finish(card);
  return commanded(card);
}

const percent = (card: TestRig) => Number(card.run('%')[0]);

describe('R is refused', () => {
  it.each([
    [14, 'with no motors', 'UNDEFINE'],
    [13, 'with a motor deactivated', 'I200=0 #1K'],
    [12, 'with a motor killed', '#2K #1J+'],
    [12, 'with a motor in open loop', '#2O0'],
    [11, 'with a motor moving', '#3J+'],
    [15, 'with no program', '&1#3->0 &2#3->X'],
    [15, 'after an edit', 'OPEN PROG 2 CLEAR CLOSE'],
  ])('with ERR0%i %s', (code, _, commands) => {
    const card = motionRig();
    load(card, 'X1');
    card.run(commands);
    expect([card.error('R'), card.error('S'), card.value('M180')]).toEqual([code, code, 0]);
  });

  it('with ERR010 when both limits are tripped', () => {
    const card = testRig('bench');
    load(card, 'X1');
    card.run(';@set motor2.limitsOpen 1\n;@wait 5');
    expect(card.error('R')).toBe(10);
  });

  it('with ERR016 for an unclosed WHILE', () => {
    const card = motionRig();
    card.run('OPEN PROG 1 CLEAR\nWHILE (P1=0)');
    card.error('CLOSE');
    expect(card.error('B1R')).toBe(16);
  });
});

describe('a running program', () => {
  it('refuses whatever would take its motors or its pointer', () => {
    const card = started(SIX_MOVES, 50);
    const commands = ['J+', 'J/', 'J=0', 'HOME', 'HOMEZ', 'K', 'O5', 'B1', '#1->2X', 'UNDEFINE', 'UNDEFINE ALL'];
    expect(commands.map((command) => card.error(command))).toEqual(commands.map(() => 1));
    expect(resume(card)).toBe(6000);
  });

  it('shows in the status words, and is logged', () => {
    const card = started(SIX_MOVES, 50);
    expect(card.run('??')).toEqual(['A8003D000000']);
    expect(card.events().at(-1)).toMatchObject({ kind: 'programStart', system: 1, place: { number: 1, line: 0 } });
    finish(card);
    expect(card.run(';@wait 100\n??')).toEqual(['A80028020000']);
  });

  it('clears Running Program at its last RETURN, but keeps its motors until the moves end', () => {
    const card = started('TM200 X1\nX2', 50);
    expect([card.value('M180'), card.value('M137'), card.error('J+'), card.error('B1R')]).toEqual([0, 1, 1, 11]);
    finish(card);
    expect([commanded(card), card.error('J+')]).toEqual([2000, 0]);
  });

  it('shows a DWELL on each of its motors', () => {
    const card = started('TM100 X1\nDWELL100', 250);
    expect(['M135', 'M235', 'M237', 'M140', 'M180'].map((name) => card.value(name))).toEqual([1, 1, 1, 0, 1]);
    finish(card);
    expect(card.value('M135')).toBe(0);
  });

  it.each([
    ['LINEAR', [0, 0, 0]],
    ['RAPID', [0, 1, 0]],
    ['CIRCLE1', [0, 0, 1]],
    ['CIRCLE2', [0, 1, 1]],
    ['SPLINE2', [1, 0, 1]],
    ['PVT10', [1, 1, 0]],
  ])('leaves the mode %s in the status', (mode, bits) => {
    const status = statusOf(started(mode, 10), '??');
    expect([status(2, 4), status(2, 1), status(2, 0)]).toEqual(bits);
  });

  it('shows a segmented sequence speeding up, running and stopping', () => {
    const card = started('I13=5 TM400 X4', 50);
    const bits = (wait: number) => {
      const status = statusOf(card, `;@wait ${wait}\n??`);
      return [status(2, 7), status(2, 6), status(2, 5)].join('');
    };
    expect([bits(0), bits(200), bits(200), bits(200)]).toEqual(['110', '100', '101', '000']);
  });

  it('takes axis modes from on-line commands too', () => {
    const card = motionRig();
    expect(card.run('INC(X,A) ABS(R) FRAX(B,Z) ??')[0].slice(0, 6)).toBe('840240');
    expect(card.run('INC FRAX ??')[0].slice(0, 6)).toBe('FFFFC0');
  });
});

describe('A', () => {
  it('stops each motor at its own Ix15, and R goes on from the next line to be calculated', () => {
    const card = started('TM1000 X10 Y5\nX20\nX30\nINC X1', 500, 'I115=0.1 I215=0.5');
    card.run('A');
    const from = [commanded(card, 1), commanded(card, 2)];
    expect(card.value('M180')).toBe(0);
    card.wait(150);
    expect(commanded(card, 1) - from[0]).toBeCloseTo(500, 2);
    expect(commanded(card, 2) - from[1]).toBeCloseTo(25, 2);
    card.run('#1J=\n;@until (M137=0)');
    expect(resume(card)).toBe(31000);
  });

  it('closes open loops, and with CTRL-A those of motors in no system', () => {
    const card = motionRig();
    card.run('#3->0\n^K');
    const open = () => [1, 2, 3].map((motor) => statusOf(card, `#${motor}?`)(1, 18));
    card.run('A');
    expect(open()).toEqual([0, 0, 1]);
    card.run('^A');
    expect(open()).toEqual([0, 0, 0]);
  });

  it('does not let a held program lurch', () => {
    const card = started(SIX_MOVES, 300, 'I195=100000');
    card.run('H\n;@wait 50');
    const held = commanded(card);
    card.run('A\n;@wait 200');
    expect([commanded(card), percent(card)]).toEqual([held, 100]);
  });

  it('is what a limit does to the whole system', () => {
    const card = started('TM1000 X10 Y10\nDWELL0', 700, 'I113=4000');
    expect(['M130', 'M230', 'M180', 'M233'].map((name) => card.value(name))).toEqual([1, 0, 0, 1]);
    expect(Math.abs(commanded(card, 2) - 4200)).toBeLessThan(20);
  });
});

describe('Q and S', () => {
  it.each([
    ['I13=0', 3000],
    ['I13=5', 2000],
  ])('Q with %s finishes the moves already calculated', (settings, end) => {
    const card = started(SIX_MOVES, 50, settings);
    expect(statusOf(card, 'Q ??')(1, 1)).toBe(1);
    finish(card);
    expect([commanded(card), resume(card)]).toEqual([end, 6000]);
  });

  it('S makes one move or dwell, and acts as Q on a running program', () => {
    const card = motionRig();
    load(card, 'TM100 P1=1\nX1\nP1=2\nDWELL20\nX2\nX3\nX4\nX5\nX6');
    expect([resume(card, 'S'), card.value('P1'), resume(card, 'S'), card.value('P1')]).toEqual([1000, 1, 1000, 2]);
    expect(resume(card, 'R\n;@wait 20\nS')).toBe(4000);
  });

  it('S makes one line with I53=1', () => {
    const card = motionRig();
    load(card, 'P1=1\nDWELL10\nP1=2\nTM100 X1\nP1=3');
    card.run('I53=1');
    const steps = Array.from({ length: 5 }, () => `${resume(card, 'S')}:${card.value('P1')}`);
    expect(steps).toEqual(['0:1', '0:1', '0:2', '1000:2', '1000:3']);
  });

  it('treat BLOCKSTART to BLOCKSTOP as one', () => {
    const card = motionRig();
    load(card, 'BLOCKSTART PVT100\nX1:15\nX2:15\nX3:15\nX4:0\nBLOCKSTOP\nX5\nX6');
    expect([resume(card, 'S'), resume(card, 'S')]).toEqual([4000, 5000]);
    card.run('J=0\n;@until (M137=0)');
    expect(resume(card, 'B1R\n;@wait 20\nQ')).toBe(4000);
  });

  it('STOP waits for R, and a hold released on the way does not skip it', () => {
    const card = started('TM200 X1\nSTOP\nX2', 50);
    expect([resume(card, 'H\nR'), resume(card)]).toEqual([1000, 2000]);
  });

  it('have control characters for every system', () => {
    const card = motionRig();
    load(card, SIX_MOVES);
    expect([resume(card, '^S'), resume(card, '^R\n;@wait 20\n^Q')]).toEqual([1000, 4000]);
    card.run('^R\n^O\n;@wait 1100');
    expect(percent(card)).toBe(0);
    expect(resume(card, '^R')).toBe(6000);
  });
});

describe('the time base', () => {
  it('slews at Ix94 to the value of %, which stops at 225.88', () => {
    const card = motionRig();
    card.run('%0\n;@wait 250');
    expect(percent(card)).toBeCloseTo(75, 0);
    card.run('I194=8388607\n%1000\n;@wait 1');
    expect(percent(card)).toBeCloseTo(225.88, 2);
  });

  it('ramps down and up at Ix95 for H, losing the time between the two commands', () => {
    const card = started('TM3000 X30\nDWELL0', 500, 'I195=16440 I194=1');
    const start = card.rig.card.cycle;
    const from = commanded(card);
    card.run('H');
    const heldAt = card.rig.card.cycle;
    card.wait(50);
    expect(percent(card)).toBeCloseTo(50, 0);
    card.wait(250);
    expect([percent(card), card.value('M180'), card.value('M133'), card.error('J+')]).toEqual([0, 1, 1, 1]);
    card.run('R');
    const lost = card.rig.card.cycle - heldAt;
    card.wait(200);
    expect(commanded(card) - from).toBeCloseTo(10 * (card.rig.card.cycle - start - lost) * CYCLE, 2);
  });
});

describe('/ and \\ with I13>0', () => {
  it('/ stops at the end of the move being executed, and keeps the next', () => {
    const card = started(SIX_MOVES, 300, 'I13=5');
    expect(resume(card, '/')).toBe(2000);
    expect(statusOf(card, '??')(2, 14)).toBe(1);
    expect([resume(card, 'S'), statusOf(card, '??')(2, 14), resume(card)]).toEqual([3000, 0, 6000]);
  });

  it('\\ stops on the path at I52', () => {
    const card = started('TM1000 X10 Y5\nX0', 500, 'I13=5');
    card.run('\\');
    const from = commanded(card);
    card.wait(60);
    expect(statusOf(card, '??')(2, 23)).toBe(1);
    // 100 cycles from 10 counts/ms to rest.
    expect(commanded(card) - from).toBeCloseTo(10 * 49.5 * CYCLE, 1);
    expect(commanded(card, 2)).toBeCloseTo(commanded(card) / 2, 3);
  });

  it.each(['/', '\\'])('%s lets the motors be jogged, but only J= makes the program go on', (command) => {
    const card = started(SIX_MOVES, 300, 'I13=5');
    const stop = resume(card, command);
    card.run('#1J:700');
    expect(card.error('R')).toBe(11);
    finish(card);
    expect([commanded(card), card.error('R'), resume(card, 'J=')]).toEqual([expect.closeTo(stop + 700, 3), 17, stop]);
    expect([resume(card), runTimeErrors(card)]).toEqual([6000, []]);
  });

  it('J= still leads to the stop point after the motor has been homed again', () => {
    const card = started(SIX_MOVES, 300, 'I13=5');
    resume(card, '/');
    card.run('#1HOMEZ');
    expect([card.error('R'), resume(card, 'J='), resume(card)]).toEqual([17, 2000, 6000]);
  });

  it('X= names the place where the motors have stopped, not the end of the moves in hand', () => {
    const card = started(SIX_MOVES, 300, 'I13=5');
    expect(resume(card, '/')).toBe(2000);
    card.run('X=0.5');
    expect(card.value('M164') / UNITS).toBe(500 - 2000);
    expect(resume(card)).toBe(6000 + 1500);
  });

  it.each(['A', 'B1', '^K\nA'])('%j gives up the stopped moves', (command) => {
    const card = started(SIX_MOVES, 300, 'I13=5');
    resume(card, '\\');
    card.run(command);
    expect([statusOf(card, '??')(2, 23), resume(card, 'J:5\n;@until (M137=0)\nB1 S')]).toEqual([0, 1000]);
  });

  it('act as Q and H with I13=0', () => {
    expect(resume(started(SIX_MOVES, 50), '/')).toBe(3000);
    const card = started('TM3000 X6\nDWELL0', 50);
    card.run('\\\n;@wait 1100');
    expect([percent(card), card.value('M180'), statusOf(card, '??')(2, 23)]).toEqual([0, 1, 0]);
  });
});

describe('bad input', () => {
  it.each([
    ['F-5 X1', /F cannot be negative/],
    ['I189=-5 X1', /I189/],
    ['I190=0 X1', /I190/],
    ['TM-1', /TM cannot be negative/],
    ['TA-1', /TA cannot be negative/],
    ['TS-1', /TS cannot be negative/],
    ['DWELL-1', /DWELL cannot be negative/],
    ['DELAY-1', /DELAY cannot be negative/],
    ['PVT0 X1', /segment time is 0/],
    ['SPLINE1 TA0 X1', /segment time is 0/],
    ['PVT100 X1:(1/0)', /too large/],
    ['X(EXP(600))', /X is too large/],
    ['X100000000', /motor 1 past/],
    ['CIRCLE1 X1 I0', /starts on its own centre/],
    ['CIRCLE1 X1 I1', /ends on its own centre/],
    ['CIRCLE1 X1 K1', /starts on its own centre/],
    ['CIRCLE1 I100000000', /past/],
    ['CIRCLE1 X1 R0', /radius of 0/],
    ['CIRCLE1 X0 R5', /cannot end where it starts/],
    ['NORMAL K0', /NORMAL needs/],
    ['TSELECT2', /DEFINE TBUF 2/],
    ['ADIS1', /TSELECT/],
    ['TSELECT1 AROT1', /singular/],
    ['I116=0 RAPID X1', /RAPID speed of 0/],
    ['I123=0 HOME1', /homing speed/],
    ['HOME8', /Motor 8 cannot be homed/],
    ['M161|=1', /D format/],
    [Array(11).fill('M1==1').join(' '), /Too many synchronous/],
  ])('%s is a run-time error with its line and reason', (line, reason) => {
    const card = motionRig();
    card.run('I13=5 DEFINE TBUF 1');
    runProgram(card, `P1=1\n${line}\nP1=2`);
    expect(runTimeErrors(card)).toMatchObject([
      { system: 1, message: expect.stringMatching(reason), place: { buffer: 'program', number: 1, line: 1 } },
    ]);
    expect([card.value('M182'), card.value('P1'), commanded(card)]).toEqual([1, 1, 0]);
    runProgram(card, 'I190=1000 ABS LINEAR TA100 TM100 X1');
    expect([card.value('M182'), commanded(card)]).toEqual([0, 1000]);
  });

  it('a chord too long for R by more than Ix96 is a circle radius error', () => {
    const card = motionRig();
    runProgram(card, 'I13=5 I196=0.5\nCIRCLE1 X10 R4');
    expect([card.value('M181'), card.value('M182')]).toEqual([1, 0]);
    expect(runTimeErrors(card)).toMatchObject([{ message: expect.stringContaining('I196'), place: { line: 1 } }]);
  });

  it.each(['F0', 'TM(1/0)'])('%s takes the longest move time', (rate) => {
    const card = started(`${rate} X8388.607`, 1050);
    expect(Math.abs(commanded(card) - 1000)).toBeLessThan(3);
  });

  it('a jog beyond the position register is refused, and changes nothing', () => {
    const card = motionRig();
    card.run('K M172=1/0');
    expect([card.error('J=*'), statusOf(card, '?')(1, 18)]).toEqual([3, 1]);
  });
});
