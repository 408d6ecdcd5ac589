import { displayText, lastRefusal, openConnection, takeMessages } from '@pmac/controller';
import { expect } from 'vitest';
import type { TestRig } from '../test-rig';
import type { Cases } from './catalogue-walk';
import { commanded, CYCLE_MS, enter, finish, runPlc, runProgram, scanOnce, values, xy, xyRig } from './helpers';

function endsAt(body: string, expected: number[], setUp = '') {
  return (card: TestRig) => {
    xyRig(card).run(setUp);
    runProgram(card, body);
    expect(xy(card)).toEqual(expected);
  };
}

/** The commanded X and Y, in units, at every cycle of the program. */
function pathOf(card: TestRig, body: string, setUp = ''): number[][] {
  xyRig(card).run(`#1J=0 #2J=0 ${setUp}\n;@wait 300`);
  enter(card, 'PROG 1', body);
  card.run('B1R');
  const path = [];
  do {
    card.cycles(1);
    path.push([commanded(card, 1) / 100, commanded(card, 2) / 100]);
  } while (path.length < 10 || card.value('M180=1 OR M137=1 OR M237=1'));
  return path;
}

/** From the first cycle of motion to the last. */
function takes(body: string, ms: number) {
  return (card: TestRig) => {
    const path = pathOf(card, body);
    const moving = path.flatMap(([x, y], cycle) =>
      cycle > 0 && (x !== path[cycle - 1][0] || y !== path[cycle - 1][1]) ? cycle : [],
    );
    // A DWELL's calculation waits for a real-time interrupt, and the last steps of an S-curve round to nothing.
    expect(Math.abs((moving.at(-1) - moving[0]) * CYCLE_MS - ms)).toBeLessThan(3);
  };
}

function reaches(body: string, pick: (path: number[][]) => number, expected: number, setUp = 'I13=2') {
  return (card: TestRig) => expect(pick(pathOf(card, body, setUp))).toBeCloseTo(expected, 1);
}

const highestX = (path: number[][]) => Math.max(...path.map(([x]) => x));
const highestY = (path: number[][]) => Math.max(...path.map(([, y]) => y));
const lowestY = (path: number[][]) => Math.min(...path.map(([, y]) => y));
const yAtX = (at: number) => (path: number[][]) => path.find(([x]) => x >= at)[1];

function sets(body: string, expected: number[], others: Record<string, string> = {}) {
  return (card: TestRig) => {
    xyRig(card);
    for (const [buffer, text] of Object.entries(others)) enter(card, buffer, text);
    runProgram(card, body);
    expect(values(card, `P1..${expected.length}`)).toEqual(expected);
  };
}

function scans(body: string, expected: number[]) {
  return (card: TestRig) => {
    scanOnce(card, body);
    expect(values(card, `P1..${expected.length}`)).toEqual(expected);
  };
}

/** Whether a counter in `buffer` runs after `statement`, given the on-line command before. */
function leaves(buffer: string, before: string, statement: string, runs: boolean) {
  return (card: TestRig) => {
    enter(card, buffer, 'P1=P1+1');
    card.run(before);
    scanOnce(card, statement);
    card.run('P1=0\n;@wait 5');
    expect(card.value('P1') > 0).toBe(runs);
  };
}

function sendsOn(statement: string, expected: { bus: string[]; serial: string }) {
  return (card: TestRig) => {
    const serial = openConnection(card.rig.card, 'serial');
    expect({ bus: scanOnce(card, statement), serial: takeMessages(card.rig.card, serial) }).toEqual(expected);
    expect(lastRefusal(card.rig.card, serial)).toBeNull();
  };
}

function stepsTo(body: string, expected: number[]) {
  return (card: TestRig) => {
    enter(xyRig(card), 'PROG 1', body);
    card.run('B1');
    const stops = expected.map(() => {
      card.run('S\n;@wait 300');
      return xy(card)[0];
    });
    expect(stops).toEqual(expected);
  };
}

const MATRIX = 'DEFINE TBUF 1 Q1=3 Q2=4 Q3=0 Q11=2 Q15=2 Q19=2';
const LEAD_IN = 'CCR1 F100\nX5\nX10\nX15\nCC0 X20';
const COUNT = 'P1=P1+1 RETURN';

export const STATEMENT_CASES: Cases = {
  word: endsAt('X1 Y(1+1) H5 E2', [1, 2]),
  label: sets('GOTO7\nP1=1\nO7 P2=1', [0, 1]),
  assign: sets('Q5=2 I122=Q5*4 M1=1 P1=I122+M1', [9]),
  synchronous(card) {
    enter(xyRig(card), 'PROG 1', 'TM200 X1\nP1=1 M1==1\nX2');
    expect(values(card, 'B1R\n;@wait 150\nP1 M1\n;@wait 100\nM1')).toEqual([1, 0, 1]);
  },
  linear: reaches('CIRCLE1\nLINEAR X10 I5', highestY, 0),
  rapid: takes('I116=2 I120=20 I121=0 F1\nRAPID X4', 400 / 2 + 20),
  circle1: reaches('CIRCLE1 F50 X10 I5', highestY, 5),
  circle2: reaches('CIRCLE 2 F50 X10 I5', lowestY, -5),
  // A uniform B-spline passes a lone peak at two thirds of its height.
  spline1: reaches('SPLINE1 TA50\nX3\nX0', highestX, 2, ''),
  spline2: reaches('SPLINE2 TA50\nX3\nX0', highestX, 2, ''),
  pvt: takes('PVT120\nX2:0', 120),
  ta: takes('TA80 TM200 X2', 280),
  ts: takes('TA10 TS30 TM200 X20', 260),
  tm: takes('TM333 X2', 343),
  absolute: endsAt('INC\nX1 Y1\nABS(X)\nX1 Y1', [1, 2]),
  incremental: endsAt('INC(Y)\nX1 Y1\nX1 Y1', [1, 2]),
  feedrateAxes: takes('FRAX(X) F10 X3 Y4', 310),
  normal: reaches('NORMAL K1\nCIRCLE1 F50 X10 I5', lowestY, -5),
  pset: endsAt('X1 Y0\nPSET X10\nX12', [3, 0]),
  dwell: takes('TA100 TM500 X1\nDWELL300\nX2', 1500),
  delay: takes('TA100 TM500 X1\nDELAY300\nX2', 1400),
  home(card) {
    runProgram(xyRig(card), 'I123=5 I223=5\nHOME1,2');
    for (const count of values(card, 'RX:$C001 RX:$C005')) expect(Math.abs(count - 1000)).toBeLessThan(10);
  },
  homeZero: endsAt('X1 Y2\nDWELL0\nHOMEZ2', [1, 0]),
  cc0: endsAt(`CC1 ${LEAD_IN}`, [20, 0], 'I13=2'),
  cc1: reaches(`CC1 ${LEAD_IN}`, yAtX(10), 1),
  cc2: reaches(`CC2 ${LEAD_IN}`, yAtX(10), -1),
  ccr: reaches(`CC1 ${LEAD_IN.replace('CCR1', 'CCR(1/4)')}`, yAtX(10), 0.25),
  tselect: endsAt('TSELECT1 ADIS1 TSEL0\nX1 Y1', [1, 1], MATRIX),
  tinit: endsAt('TSEL1 ADIS1 AROT11 TINIT\nX1 Y1', [1, 1], MATRIX),
  adis: endsAt('TSEL1 ADIS1 ADIS1\nX1 Y1', [4, 5], MATRIX),
  idis: endsAt('TSEL1 IDIS1 IDIS1\nX1 Y1', [7, 9], MATRIX),
  arot: endsAt('TSEL1 AROT11 AROT11\nX1 Y2', [2, 4], MATRIX),
  irot: endsAt('TSEL1 IROT11 IROT11\nX1 Y2', [4, 8], MATRIX),
  blockStart: stepsTo('BLOCKSTART\nX1\nX2\nBLOCKSTOP\nX3', [2]),
  blockStop: stepsTo('BSTART\nX1\nBSTOP\nX2\nX3', [1, 2]),
  stop(card) {
    runProgram(xyRig(card), 'X1\nSTOP\nX2');
    expect(xy(card)[0]).toBe(1);
    card.run('R');
    finish(card);
    expect(xy(card)[0]).toBe(2);
  },
  wait(card) {
    enter(xyRig(card), 'PROG 1', 'WHILE(M11=0) P1=P1+1 WAIT');
    card.run('B1R\n;@wait 10');
    const before = card.value('P1');
    card.cycles(300);
    // Once in each real-time interrupt, which is every third cycle.
    expect(card.value('P1') - before).toBe(100);
  },
  goto: sets('P9=2\nGOTO(10*P9)\nN10 P1=1\nN20 P2=1', [0, 1]),
  gosub: sets('GOSUB5 GOS5 P2=P1\nGOSUB6\nRETURN\nN5 P1=P1+1 RET', [2, 2]),
  call: sets('CALL12.03\nCALL12', [1, 2], { 'PROG 12': 'P1=P1+1\nN3000 P2=P2+1' }),
  return: sets('P1=1\nRETURN\nP2=1', [1, 0]),
  read: sets('CALL500 X10 Y20', [10, 20], { 'PROG 500': 'READ(Y,X)\nP1=Q124 P2=Q125' }),
  prelude1: sets('PRELUDE1 CALL9\nX1\nX2\nP2=1', [2, 1], { 'PROG 9': COUNT }),
  prelude0: sets('PRELUDE1 CALL9\nX1\nPRELUDE0\nX2', [1], { 'PROG 9': COUNT }),
  if: sets('IF(1=1) P1=1\nIF(1=2) P2=1 P3=1\nIF(2>1)\nP4=1\nENDIF', [1, 0, 0, 1]),
  else: scans('IF(1=2)\nP1=1\nELSE\nP2=1\nENDIF', [0, 1]),
  endIf: scans('IF(1=2)\nP1=1\nENDI\nP2=1', [0, 1]),
  while: sets('WHILE(P1<5) P1=P1+1\nP2=P1', [5, 5]),
  endWhile: scans('WHILE(P1<3)\nP1=P1+1\nEND WHILE\nP2=P1', [3, 3]),
  and: scans('IF(1=1)\nAND(1=2)\nP1=1\nENDIF\nIF(1=1)\nAND(2=2)\nP2=1\nENDIF', [0, 1]),
  or: scans('IF(1=2)\nOR(1=3)\nP1=1\nENDIF\nIF(1=2)\nOR(2=2)\nP2=1\nENDIF', [0, 1]),
  command: (card) => expect(scanOnce(card, 'CMD"P1=5" P2=P1 COMMAND"P1..2"')).toEqual(['5', '0']),
  send: sendsOn('SEND"Ready, 1"', { bus: ['Ready, 1'], serial: '' }),
  sendSerial: sendsOn('SENDS"a" SENDS^G', { bus: [], serial: '\na\r\x07' }),
  sendBus: sendsOn('CMD^Z SENDP"b"', { bus: ['b'], serial: '' }),
  display(card) {
    scanOnce(card, 'P4=-3.14159 DISPLAY 40,7.2,P4 DISP 78,"wrap"');
    expect(displayText(card.rig.card)).toBe(`${'ap'.padEnd(40)}${'  -3.14'.padEnd(38)}wr`);
  },
  address(card) {
    expect(scanOnce(card, 'ADDRESS #3&2 Q1=9 CMD"#" CMD"&"')).toEqual(['3', '2']);
    expect(values(card, '&1 Q1 &2 Q1')).toEqual([0, 9]);
  },
  enablePlc: leaves('PLC 5', '', 'ENABLE PLC 4..6', true),
  disablePlc: leaves('PLC 5', 'ENABLE PLC 5', 'DISABLE PLC 5', false),
  pausePlc(card) {
    runPlc(card, 'P1=P1+1 PAUSE PLC 1 P2=P2+1');
    expect(values(card, 'P1..2\nRESUME PLC 1\n;@wait 10\nP1..2')).toEqual([1, 0, 2, 1]);
  },
  resumePlc: leaves('PLC 5', 'PAUSE PLC 5', 'RESUME PLC 5', true),
  enablePlcc: leaves('PLCC 5', '', 'ENA PLCC 5', true),
  disablePlcc: leaves('PLCC 5', 'ENABLE PLCC 5', 'DIS PLCC 5', false),
};

function calls(word: string, program: number, label: number) {
  return sets(word, [1], { [`PROG ${program}`]: `RETURN\nN${label} ${COUNT}` });
}

export const LETTER_WORD_CASES: Cases = {
  axis: endsAt('X1 Y2 X3', [3, 2]),
  // The cubic that leaves 0 at rest and comes back to it at 100 units a second in 0.27 s dips by 4/27 of 27.
  axisVelocity: reaches('PVT270\nY0:100\nY10:0', lowestY, -4, ''),
  // The trigger is the index at count 1000.
  axisTrigger: endsAt('I116=5\nRAPID X50^-2', [8, 0]),
  vector: reaches('CIRCLE1 F50 J2', highestY, 4),
  radius: reaches('CIRCLE1 F50 X8 R5', highestY, 2),
  feedrate: takes('X3 Y4 F10', 510),
  spindle: sets('S1500\nP1=Q127', [1500]),
  gCode: calls('G17', 1000, 17000),
  mCode: calls('M206.5', 1021, 6500),
  tCode: calls('T3', 1002, 3000),
  dCode: calls('D(900+1)', 1093, 1000),
};
