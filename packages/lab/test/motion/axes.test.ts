import { describe, expect, it } from 'vitest';
import type { TestRig } from '../test-rig';
import { loneMove } from './closed-forms';
import { commanded, expectPath, gatherProgram, motionRig, runProgram } from './motion-rig';

const STOPPED = ';@until (M137=0 AND M237=0)';
const positions = (card: TestRig, motors = 2) => Array.from({ length: motors }, (_, k) => commanded(card, k + 1));

function expectPositions(card: TestRig, expected: number[]) {
  positions(card, expected.length).forEach((position, k) => expect(position).toBeCloseTo(expected[k], 3));
}

describe('axis definitions', () => {
  it('scale, offset and rotate', () => {
    const card = motionRig(['8660.25X-5000Y', '5000X+8660.25Y+300', '-20W-7']);
    runProgram(card, 'TM100 X0.2 Y0.1 W3');
    expectPositions(card, [1732.05 - 500, 1000 + 866.025 + 300, -67]);
  });

  it('are echoed, replaced and removed', () => {
    const card = motionRig(['400X-3Y+50', 'C']);
    expect(card.run('#1-> #2-> #3-> &2#1->')).toEqual(['400X-3Y+50', 'C', '0', '0']);
    expect(card.error('&2#1->X')).toBe(3);
    expect(card.run('&1#1->0 &2#1->2Z #1-> #1?')[0]).toBe('2Z');
    expect(card.run('#1?')[0].slice(6, 8)).toBe('90');
    expect(card.run('&1 UNDEFINE #2-> &2#1->')).toEqual(['0', '2Z']);
    expect(card.run('UNDEFINE ALL #1->')).toEqual(['0']);
  });

  it('survive SAVE and a reset', () => {
    const card = motionRig(['12.5U+2V']);
    card.run('&1#1->0 &3#1->12.5U+2V SAVE');
    card.bytes('$$$\r');
    expect(card.run('&3#1->')).toEqual(['12.5U+2V']);
  });

  it('move the motors of a gantry together, and match to the lower-numbered one', () => {
    const card = motionRig(['1000X', '1000X']);
    expectPath(gatherProgram(card, 2, 'TM200 X2')[0], loneMove([2000, 2000], 200, { time: 100 }));
    card.run(`#1J=3000 #2J=3010\n${STOPPED}`);
    runProgram(card, 'INC X1');
    expect(positions(card)).toEqual([4000, 4000]);
  });

  it('follow a write to the scale register', () => {
    const card = motionRig(['1000X']);
    runProgram(card, 'M191->L:$822\nM191=250 TM100 X2');
    expect(card.run('#1->')).toEqual(['250X']);
    expect(commanded(card)).toBe(500);
  });
});

describe('PMATCH', () => {
  it('inverts rotated definitions', () => {
    const card = motionRig(['600X-800Y', '800X+600Y+100']);
    card.run(`M165->L:$81F M265->L:$820 #1J=-1000 #2J=2100\n${STOPPED}\nPMATCH`);
    expect(card.value('M165')).toBeCloseTo(1, 9);
    expect(card.value('M265')).toBeCloseTo(2, 9);
  });

  it.each([
    ['I14=1', 1500],
    ['I14=0', 1000],
    ['I14=0 PMATCH', 1500],
  ])('after a jog, with %s an increment ends at %i', (settings, end) => {
    const card = motionRig();
    card.run(`#1J=500\n${STOPPED}\n${settings}`);
    const [spell] = gatherProgram(card, 1, 'INC TM100 X1');
    expect([Math.round(spell[0].p[0]), commanded(card)]).toEqual([500, end]);
  });

  it('lets the lower-numbered motor rule when the definitions are singular', () => {
    const card = motionRig(['100X+100Y', '200X+200Y']);
    card.run(`#1J=300\n${STOPPED}`);
    runProgram(card, 'INC TM100 X1');
    expectPositions(card, [400, 800]);
  });
});

describe('renaming a position', () => {
  it('by PSET happens after the move before it, by way of the bias', () => {
    const card = motionRig();
    runProgram(card, 'TM100 X3 Y1\nPSET X10\nP1=M161/3072\nX11');
    card.wait(100);
    expect([card.value('P1'), ...positions(card), card.value('M164') / 3072]).toEqual([3000, 4000, 1000, 7000]);
    expect(Math.abs(Number(card.run('#1P')[0]) - 11000)).toBeLessThan(3);
  });

  it('on-line starts from where the motor has been jogged to, and J= ignores it', () => {
    const card = motionRig();
    card.run(`#1J=500 #2J=200\n${STOPPED}\nX=2`);
    runProgram(card, 'TM100 X3');
    expect(positions(card)).toEqual([1500, 200]);
    card.run('Z');
    runProgram(card, 'X1 Y1');
    expect(positions(card)).toEqual([2500, 1200]);
    card.run(`#1J=100\n${STOPPED}`);
    expect(commanded(card)).toBe(100);
  });
});

describe('rollover', () => {
  it.each([
    [3600, 350, 'A20', 380],
    [3600, 20, 'A350', -10],
    [3600, 0, 'A180', -180],
    [3600, 10, 'A730', 10],
    [3600, 350, 'INC A300', 650],
    [-3600, 10, 'A-30', -30],
    [-3600, 10, 'A330', 330],
    [-3600, 10, 'A5', 365],
    [-3600, 10, 'A10', 10],
    [-3600, 10, 'A-0.0000001', 0],
    [0, 350, 'A20', 20],
  ])('with Ix27=%i, from %i, %s ends at %i', (range, from, move, end) => {
    const card = motionRig(['10A']);
    card.run(`I127=${range} J=${10 * from}\n;@until (M137=0)`);
    runProgram(card, `TM100 ${move}`);
    expect(commanded(card)).toBeCloseTo(10 * end, 3);
  });

  it('does not apply to a linear axis', () => {
    const card = motionRig(['10X']);
    runProgram(card, 'I127=3600 TM100 X350');
    expect(commanded(card)).toBe(3500);
  });
});

it('LEARN adds the commanded position to the open program', () => {
  const card = motionRig(['1000X', '500Y+100']);
  expect(card.error('LEARN')).toBe(5);
  card.run(`#1J=2500 #2J=-900\n${STOPPED}\nOPEN PROG 2 CLEAR\nLEARN(X,Y)\nLEARN\nCLOSE`);
  const listed = card.run('LIST PROG 2').map((line) => line.replaceAll(' ', ''));
  expect(listed.slice(0, 2)).toEqual(['X2.5Y-2', 'A0B0C0U0V0W0X2.5Y-2Z0']);
});

describe('transformation matrices', () => {
  const cos15 = Math.cos(Math.PI / 12);
  const sin15 = Math.sin(Math.PI / 12);
  const ROTATION = 'Q40=COS(15) Q41=SIN(15) Q42=0 Q43=-SIN(15) Q44=COS(15) Q45=0 Q46=0 Q47=0 Q48=1';

  function matrixRig() {
    const card = motionRig(['100X', '100Y', '100Z']);
    card.run('DEFINE TBUF 2');
    return card;
  }

  it('scale by 25.4, with the feedrate in the units of the axis definitions', () => {
    const [spell] = gatherProgram(matrixRig(), 2, 'TSELECT1 Q11=25.4 Q15=25.4 Q19=25.4 AROT11\nF254 X3 Y4');
    expectPath(spell, loneMove([7620, 10160], 500, { time: 100 }));
  });

  it('rotate by 15 degrees, and by 30 after IROT', () => {
    const card = matrixRig();
    runProgram(card, `TSELECT2 ${ROTATION} AROT40\nTM100 X10 Y20`);
    expectPositions(card, [1000 * cos15 + 2000 * sin15, -1000 * sin15 + 2000 * cos15, 0]);
    runProgram(card, 'IROT40\nX10 Y0');
    expectPositions(card, [500 * Math.sqrt(3), -500, 0]);
  });

  it('displace, moving nothing until an axis is named', () => {
    const card = matrixRig();
    runProgram(card, 'TSELECT1 Q191=0 Q192=5 Q193=2.5 ADIS191 IDIS191\nTM100 X1 Y1');
    expectPositions(card, [100, 1100, 0]);
    runProgram(card, 'TINIT\nZ1\nTSELECT0\nINC Y1');
    expectPositions(card, [100, 1200, 100]);
  });

  it('mirror an arc and its direction', () => {
    const card = matrixRig();
    const [spell] = gatherProgram(card, 2, 'I13=5 TSELECT1 Q1=-2 Q5=2 Q9=2 AROT1\nTM400 CIRCLE1 X10 I5');
    const top = spell[Math.round(spell.length / 2)].p;
    expect([Math.round(top[0] / 100), Math.round(top[1] / 100), ...positions(card)]).toEqual([-10, 10, -2000, 0]);
  });
});
