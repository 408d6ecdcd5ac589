import { describe, expect, test } from 'vitest';
import { testRig, type TestRig } from '../test-rig';
import { commanded, enter, finish, runProgram, tune, values, xy, xyRig } from './helpers';

const runTimeErrors = (card: TestRig) => card.events().filter(({ kind }) => kind === 'runTimeError');

test('after STOP, PC points to the line below', () => {
  const card = xyRig();
  enter(card, 'PROG 3', 'P1=1\nSTOP\nP1=2');
  expect(card.run('B3 R\n;@wait 20\nPC LIST PC')).toEqual(['P3:2', 'P3:2:P1=2']);
});

describe('IF and ELSE', () => {
  const PAIRINGS = [
    'IF(P9=1)\nP1=1\nELSE\nP1=2\nENDIF',
    'IF(P9=1)\nP1=1\nELSE P1=2',
    'IF(P9=1) P1=1\nELSE\nP1=2\nENDIF',
    'IF(P9=1) P1=1\nELSE P1=2',
  ];

  test.each(PAIRINGS)('%j', (body) => {
    const card = xyRig();
    const results = [1, 0].map((truth) => {
      card.run(`P9=${truth} P2=0`);
      runProgram(card, `${body}\nP2=5`);
      return values(card, 'P1..2');
    });
    expect(results).toEqual([
      [1, 5],
      [2, 5],
    ]);
  });

  test('ELSE binds to a one-line IF directly above it, and otherwise to the outer block', () => {
    const card = xyRig();
    runProgram(card, 'IF(1=1)\nIF(1=2) P1=1\nELSE P1=2\nENDIF\nIF(1=1)\nIF(1=2) P2=1\nP3=1\nELSE P2=2');
    expect(values(card, 'P1..3')).toEqual([2, 0, 1]);
  });

  test.each(['ENDIF', 'ELSE', 'ENDWHILE', 'IF(1=1) P1=1 ENDIF', 'WHILE(1=1)\nENDIF'])('%j is ERR009', (body) => {
    const card = testRig();
    card.run('OPEN PROG 1');
    expect(body.split('\n').map(card.error).at(-1)).toBe(9);
  });

  test.each(['IF(P1<=2)', 'IF(P1)', 'IF((P1>0) AND (P1<9))', 'AND(P1=1)', 'X-P7', 'ADDRESS#1', 'P1..4=0', 'CC3'])(
    '%s is refused in a motion program',
    (line) => expect(testRig().error(`OPEN PROG 1 ${line}`)).toBe(3),
  );

  test('a program with a block left open is ERR016', () => {
    const card = xyRig();
    card.run('OPEN PROG 1\nWHILE(P1=0)');
    expect(['CLOSE', 'B1R'].map(card.error)).toEqual([3, 16]);
  });
});

describe('with a motion buffer open', () => {
  test('I5, M5 and B5 are stored, while P5 and J+ still act', () => {
    const card = testRig();
    expect(card.run('P5=3 OPEN PROG 1\nI5\nM5\nB5\nP5\nJ+\nG4 P5\nLIST')).toEqual(['3', 'I5', 'M5', 'B5', 'G4P5']);
    expect(card.run('?')[0].slice(0, 2)).toBe('81');
  });

  test('a later R needs a new B', () => {
    const card = xyRig();
    runProgram(card, 'X1');
    enter(card, 'PROG 1', 'X2');
    expect(['R', 'BR'].map(card.error)).toEqual([15, 0]);
  });

  test('no program can be opened while another runs, but a PLC can', () => {
    const card = xyRig();
    enter(card, 'PROG 1', 'DWELL1000');
    card.run('B1R');
    expect(['OPEN PROG 2', 'OPEN PLC 2 CLOSE'].map(card.error)).toEqual([1, 0]);
  });
});

describe('subprograms', () => {
  test('READ marks what was passed in Q100', () => {
    const card = xyRig();
    enter(card, 'PROG 500', 'READ(A,D,S,Z)');
    card.run('Q101=99');
    runProgram(card, 'CALL500 D4 S(9*2) Z-26');
    // The manual's bit values: 8 for D and 262144 for S.
    expect(values(card, 'Q100 Q101 Q104 Q119 Q126 Q127')).toEqual([8 + 262144 + 2 ** 25, 99, 4, 18, -26, 0]);
  });

  test('READ stops at a letter not in its list, and the rest of the line runs on return', () => {
    const card = xyRig();
    enter(card, 'PROG 500', 'READ(P,Y)');
    runProgram(card, 'CALL500 P7 X3 Y4');
    expect([...values(card, 'Q100 Q116'), ...xy(card)]).toEqual([2 ** 15, 7, 3, 4]);
  });

  test.each([
    ['G17', 1000, 17000],
    ['G117', 1010, 17000],
    ['G973.1', 1090, 73100],
  ])("the manual's %s goes to PROG %i at N%i", (code, program, label) => {
    const card = xyRig();
    enter(card, `PROG ${program}`, `P1=1 RETURN\nN${label} P1=2 RETURN`);
    runProgram(card, code);
    expect(card.value('P1')).toBe(2);
  });

  test('code 0 enters at the top, and a missing code is skipped', () => {
    const card = xyRig();
    enter(card, 'PROG 1000', 'P1=P1+1 RETURN');
    runProgram(card, 'G00 G55 M3 X2');
    expect([card.value('P1'), xy(card)[0], runTimeErrors(card)]).toEqual([1, 2, []]);
  });

  test('PSET takes its axes across a RETURN on the same line', () => {
    const card = xyRig();
    enter(card, 'PROG 1000', 'RET\nN92000 PSET RET');
    runProgram(card, 'X1\nG92 X5\nX7');
    expect(xy(card)[0]).toBe(3);
  });

  test('PSET and NORMAL take no letters from beyond the next keyword', () => {
    const card = xyRig();
    runProgram(card, 'I13=5 X0 Y0\nPSET X5 LINEAR F50 Y3\nNORMAL K-1 CIRCLE1 X9 I2');
    expect([...xy(card), runTimeErrors(card)]).toEqual([4, 3, []]);
  });

  test('a PRELUDE routine takes each line that starts with a letter word, but not its own', () => {
    const card = xyRig();
    enter(card, 'PROG 1000', 'RET\nN81000 READ(X) P1=P1+1\nY(Q124) RET');
    runProgram(card, 'PRELUDE1 G81\nN10 X2\nX3\nDWELL0 X1\nPRELUDE0');
    expect([card.value('P1'), ...xy(card)]).toEqual([2, 1, 3]);
  });

  test('calls nest 15 deep and no deeper', () => {
    const card = xyRig();
    runProgram(card, 'N1 P1=P1+1\nGOSUB1');
    expect(values(card, 'P1 M182')).toEqual([16, 1]);
  });

  test.each([
    ['GOTO99', 'N99'],
    ['CALL77', 'PROG 77'],
    ['CALL1.5', 'N50000'],
  ])('%s stops with a run-time error that names the line', (statement, cause) => {
    const card = xyRig();
    runProgram(card, `P1=1\n${statement}\nP1=2`);
    expect(values(card, 'P1 M182')).toEqual([1, 1]);
    expect(runTimeErrors(card)).toMatchObject([
      { message: expect.stringContaining(cause), place: { number: 1, line: 1 } },
    ]);
  });

  test('a constant label is the first of its duplicates, and a computed one the next', () => {
    const card = xyRig();
    runProgram(card, 'GOTO2\nN1 P1=1 RETURN\nN2 GOSUB1\nGOSUB(1)\nRETURN\nN1 P2=1 RETURN');
    expect(values(card, 'P1..2')).toEqual([1, 1]);
  });
});

describe('loops', () => {
  test('one with no move runs twice in each real-time interrupt', () => {
    const card = xyRig();
    enter(card, 'PROG 1', 'WHILE(1=1)\nP1=P1+1\nENDWHILE');
    card.run('B1R\n;@wait 10');
    const before = card.value('P1');
    card.cycles(300);
    expect(card.value('P1') - before).toBe(200);
  });

  test('an endless one leaves the card answering, and CTRL-K ends it', () => {
    const card = xyRig();
    enter(card, 'PROG 1', 'N1 GOTO1');
    expect(values(card, 'B1R\n;@wait 500\nM180\n^K\nM180')).toEqual([1, 0]);
  });
});

describe('rotary buffers', () => {
  const FULL = 'M116->Y:$817,16';

  test('run lines as they come, and wait when dry', () => {
    const card = xyRig();
    card.run('DEFINE ROTARY 20 B0 OPEN ROT R\n;@wait 50\nX1\n;@wait 100');
    expect([xy(card)[0], card.value('M180')]).toEqual([1, 1]);
    for (let line = 2; line <= 40; line++) card.run(`X${line}\n;@wait 20`);
    card.run('IF(1=1) Y5\nCLOSE\n;@wait 200');
    expect(xy(card)).toEqual([40, 5]);
  });

  test('ask for no more from I17 lines ahead, and for more below I16', () => {
    const card = xyRig();
    card.run(`${FULL} I16=2 I17=4 DEFINE ROTARY 50 B0 OPEN ROT`);
    const full = [1, 2, 3, 4, 5].map(() => card.run('DWELL100') && card.value('M116'));
    expect(full).toEqual([0, 0, 0, 1, 1]);
    expect(values(card, 'R\n;@until (M116=0)\nPR')).toEqual([1]);
  });

  test('count no DWELL that is under way as ahead', () => {
    const card = xyRig();
    card.run('DEF ROT 50 B0 OPEN ROT\nDWELL100\nDWELL200\nX1\nR\n;@wait 50');
    expect(card.run('PR LIST PC LIST PE')).toEqual(['2', 'P0:1:DWE200', 'P0:0:DWE100']);
  });

  test('call fixed programs with arguments', () => {
    const card = xyRig();
    enter(card, 'PROG 1000', 'RET\nN4000 READ(P) P1=Q116 RET');
    card.run('DEF ROT 50 B0 OPEN ROT\nG4 P250 X2\nR\n;@wait 100');
    expect([card.value('P1'), xy(card)[0]]).toEqual([250, 2]);
  });

  test('refuse jumps and blocks', () => {
    const card = testRig();
    card.run('DEF ROT 50 OPEN ROT');
    expect(['GOTO5', 'ELSE', 'IF(1=1)', 'WHILE(M1=1) WAIT'].map(card.error)).toEqual([3, 3, 9, 0]);
  });
});

test('eight coordinate systems run one program at once, each with its own Q-variables', () => {
  const card = xyRig();
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8];
  card.run('UNDEFINE ALL');
  enter(card, 'PROG 1', 'TA50 TS0 TM300\nX(Q1)\nDWELL0\nQ2=Q1+1');
  for (const number of numbers) {
    tune(card, number);
    card.run(`&${number} #${number}->X B1 Q1=${number}00`);
  }
  card.run(';@wait 200\n^R');
  finish(card);
  card.wait(10);
  expect(numbers.map((number) => commanded(card, number))).toEqual(numbers.map((number) => number * 100));
  expect(numbers.map((number) => card.value('Q2', number))).toEqual(numbers.map((number) => number * 100 + 1));
});
