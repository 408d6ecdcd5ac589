import { I_VARIABLES } from '@pmac/language';
import { describe, expect, test } from 'vitest';
import { testRig } from '../test-rig';
import { CYCLE_MS, enter, runPlc, scanOnce, values } from './helpers';

const card = testRig();
const reply = (expression: string) => card.run(`P1=${expression} P1`)[0];

describe('expressions', () => {
  test.each([
    ['1/3', '0.33333333333'],
    // Stored, this is 17895697067 / 2^28.
    ['200/3', '66.666666668'],
    ['1/64', '0.015625'],
    ['0.1', '0.1'],
    ['-.25', '-0.25'],
    ['$c00b', '49163'],
    ['2+3*4-6/2', '11'],
    ['8/4/2', '1'],
    ['1|6&3', '3'],
    ['2^3', '1'],
    ['-(2+3)*-2', '10'],
    ['1.5&0.75', '0.5'],
    ['1.5|0.25', '1.75'],
    ['5^-1', '-6'],
    ['-0.5&1.75', '1.5'],
    ['$7FFFFFFFF&$700000001', `${0x700000001}`],
    ['-7%5', '3'],
    ['7.5%2', '1.5'],
    ['7%-5', '-3'],
    ['14%-5', '4'],
    ['5%-5', '-5'],
    ['-6%-5', '4'],
    ['7%0', '0'],
    ['1/0', `${2 ** 47}`],
    ['-1/0', `${-(2 ** 47)}`],
    ['99999999999', `${2 ** 35}`],
    ['INT(-0.2)', '-1'],
    ['INT(2.9)', '2'],
    ['ABS(-4)', '4'],
    ['SQRT(2.25)', '1.5'],
    ['SQRT(-1)', '0'],
    ['LN(0)', '0'],
    ['LN(EXP(2))', '2'],
    // The nearest 36-bit value to e is a little below it.
    ['EXP(1)', '2.7182818284'],
    ['EXP(10000)', `${2 ** 47}`],
    ['EXP(10000)-EXP(10000)', '0'],
    ['SIN(30)', '0.5'],
    ['SIN(-180)', '0'],
    ['COS(420)', '0.5'],
    ['TAN(45)', '1'],
    ['TAN(90)', `${2 ** 47}`],
    ['ASIN(0.5)', '30'],
    ['ASIN(2)', '90'],
    ['ACOS(-1)', '180'],
    ['ATAN(-1)', '-45'],
  ])('%s is %s', (expression, text) => expect(reply(expression)).toBe(text));

  test('ATAN2 takes its cosine from Q0 of the addressed coordinate system', () => {
    expect(values(testRig(), 'Q0=-1 P1=ATAN2(1)\n&2 P2=ATAN2(1) P3=ATAN2(0) P1..3')).toEqual([135, 90, 0]);
  });

  test('I15=1 makes angles radians', () => {
    expect(testRig().run('I15=1 P1=4*ATAN(1) P2=COS(P1) P1..2')).toEqual(['3.1415926536', '-1']);
  });

  test('a variable can be indexed by an expression', () => {
    expect(values(testRig(), 'P10=7 Q3=10 P1=P(Q(1+2))+I(100+30) P1')).toEqual([2007]);
  });

  test.each([
    ['1=1 OR 1=2 AND 1=2', 1],
    ['1=2 AND 1=2 OR 2=2', 1],
    ['1=2 OR 1=1 AND 1=2', 0],
    ['2!>2 AND 2!<2 AND 1!=2 AND 1<2 AND 2>1', 1],
    ['5~5.9 AND 5!~6', 1],
    ['5~6', 0],
  ])('(%s) is %i', (condition, truth) => expect(card.value(`(${condition})`)).toBe(truth));
});

describe('the 36-bit mantissa', () => {
  test.each([
    [0, '000000000000'],
    [0.5, '4000000007FF'],
    [1, '400000000800'],
    [-1, '8000000007FF'],
    [10, '500000000803'],
  ])('%f is stored as %s', (value, words) => expect(card.run(`P5=${value} RHL:$1005`)).toEqual([words]));

  test('keeps 35 bits and rounds the next', () => {
    card.run('P2=$400000000 P3=P2+1 P4=P2*4+1 P5=P2*4+3');
    expect(['P3-P2', 'P4-4*P2', 'P5-4*P2'].map((text) => card.value(text))).toEqual([1, 0, 4]);
  });

  test('does not make a stored value differ from the constant or quotient that it came from', () => {
    card.run('P2=0.1 P3=1/3 P4=0.3');
    expect(card.value('(P2=0.1 AND P3=1/3 AND P2*3=P4 AND INT(P4*10)=3)')).toBe(1);
  });
});

describe('I-variables', () => {
  test('start at their defaults', () => {
    const expected =
      'I3 1 I6 3 I8 2 I9 2 I10 3713707 I100 1 I200 0 I119 0.015625 I169 20480 I302 $C00B I893 $D46 I935 7';
    const pairs = [...expected.matchAll(/(I\d+) (\S+)/g)];
    expect(testRig().run(pairs.map(([, name]) => name).join(' '))).toEqual(pairs.map(([, , text]) => text));
  });

  test('wrap, round and quantise', () => {
    const lines = testRig().run('I5=6 I8=-1 I129=32768 I130=12.5 I136=0.2 I5 I8 I129 I130 I136');
    expect(lines).toEqual(['2', '255', '-32768', '13', (Math.round(0.2 * 2 ** 21) / 2 ** 21).toFixed(11)]);
  });

  test('each reads back what it was given', () => {
    const rig = testRig();
    // I3, I4, I6 and I58 change the framing, and I1 the addressing.
    const numbers = I_VARIABLES.map(({ number }) => number).filter((number) => ![1, 3, 4, 6, 58].includes(number));
    const wrong = numbers.filter((number) => {
      rig.run(`P1=I${number} I${number}=1 P2=I${number} I${number}=0 P3=I${number} I${number}=P1`);
      return rig.value('(P2=1 AND P3=0)') === 0;
    });
    // The card has eight channels, and the others' registers are not fitted.
    expect(wrong.filter((number) => number < 940 || number > 979)).toEqual([]);
  });

  test('live in their registers where the address is known', () => {
    expect(values(testRig(), 'I208=32 RY:$65 WX:$2C,-5 I107 I905=3 M1->X:$C004,0,4 M1')).toEqual([32, -5, 3]);
  });
});

describe('Q-variables', () => {
  // The manual's map: what each coordinate system calls the word at $1400, and its pointer offset for Q0.
  test.each([
    [1, 0, 1024],
    [2, 512, 1536],
    [3, 768, 1280],
    [4, 256, 1792],
    [5, 896, 1152],
    [6, 384, 1664],
    [7, 640, 1408],
    [8, 128, 1920],
  ])('of &%i overlap as the manual maps them', (system, atBase, offset) => {
    const rig = testRig();
    rig.run(`M60->L:$1400 M70->Y:$BC3C,0,12 M60=1.5 M70=${offset}+17 M60=3.14`);
    expect(values(rig, `&${system} Q${atBase} Q17`)).toEqual([1.5, 3.14]);
  });
});

describe('M-variables', () => {
  test.each([
    ['Y:$770,3', 5, 1, 'Y', '000008'],
    ['X:$770,4,8', 257.5, 2, 'X', '000020'],
    ['X:$770,4,8,S', 200, -56, 'X', '000C80'],
    ['Y:$770,24', -1, 16777215, 'Y', 'FFFFFF'],
    ['Y:$770,24,S', -2.5, -2, 'Y', 'FFFFFE'],
    ['Y:$770,0,12,D', 1234, 234, 'Y', '000234'],
    ['Y:$770,0,8,C', 12, 12, 'Y', '0000ED'],
    ['D:$770', -2, -2, 'L', 'FFFFFFFFFFFE'],
    ['L:$770', 10, 10, 'L', '500000000803'],
    ['DP:$770', 0x12345678, 0x12345678, 'L', '001234005678'],
    ['F:$770', -1.5, -1.5, 'L', '00BFC0000000'],
  ])('%s given %f', (definition, written, read, space, hex) => {
    const lines = testRig().run(`M1->${definition} M1=${written} M1 RH${space}:$770`);
    expect(lines).toEqual([String(read), hex]);
  });

  test('DP and F work in dual-ported RAM', () => {
    expect(values(testRig(), 'M1->DP:$D201 M2->F:$D7FF M1=-70000 M2=0.5 M1..2')).toEqual([-70000, 0.5]);
  });

  test('* holds 21 bits in its own definition', () => {
    expect(values(testRig(), 'M1=-5 M2=1048576 M1..2 M1->* M1')).toEqual([-5, -1048576, 0]);
  });

  test.each([
    ['Y:$FFC2,9,1', 'Y:$FFC2,9'],
    ['X49153,0,24,S', 'X:$C001,24,S'],
    ['y$c002,8,16,s', 'Y:$C002,8,16,S'],
    ['X:$0700,0,8,U', 'X:$700,0,8'],
    ['D:$0067', 'D:$67'],
    ['TWB:255,7,32,S', 'TWB:255,7,32,S'],
    ['TWD:4,4,12.8,U', 'TWD:4,4,12.8'],
    ['TWR:6,3', 'TWR:6,3'],
    ['TWS:2', 'TWS:2'],
  ])('%s lists as %s, also after SAVE and a reset', (entered, listed) => {
    expect(testRig().run(`M9->${entered} M9-> SAVE\n$$$\nM9->`)).toEqual([listed, listed]);
  });

  test('a program writes an array by moving a definition', () => {
    const rig = testRig();
    rig.run('M4->L:$1000 M5->Y:$BC04,0,12');
    runPlc(rig, 'WHILE(P900!>90)\nM5=P900\nM4=SIN(P900)\nP900=P900+1\nENDWHILE', 200);
    expect(values(rig, 'P0 P30 P90 P91')).toEqual([0, 0.5, 1, 0]);
  });
});

describe('timers', () => {
  test('count down once a cycle and stick at the bottom; the servo counter wraps', () => {
    const rig = testRig();
    rig.run('M0->X:0,24 M1->X:$700,24,S M2->Y:$700,24,S M3->X:$701,24,S M4->Y:$701,24,S');
    rig.run('M1=100 M2=5 M3=-8388600 M4=0 M0=16777210');
    rig.cycles(20);
    expect([0, 1, 2, 3, 4].map((number) => rig.value(`M${number}`))).toEqual([14, 80, -15, -8388608, -20]);
  });

  test('time a PLC delay of 125 ms', () => {
    const rig = testRig();
    rig.run('M0->X:0,24 M90->Y:$700,24,S');
    runPlc(rig, 'P1=M0 M90=125*8388608/I10\nWHILE(M90>0)\nENDWHILE\nP2=M0 DISABLE PLC 1', 200);
    expect(Math.abs(rig.value('P2-P1') * CYCLE_MS - 125)).toBeLessThan(2 * CYCLE_MS);
  });
});

describe('integer arithmetic in a compiled PLC', () => {
  const L = '[X:$770,24,S]';

  test.each([
    ['10*2/3', 7],
    ['10*(2/3)', 10],
    ['15/2', 8],
    ['-15/2', -7],
    ['1/0', 2 ** 23 - 1],
    ['8388607+1', -(2 ** 23)],
    ['4096*4096+5', 5],
    ['5^$FFFFFF', -6],
  ])('%s is %i', (expression, value) => {
    const rig = testRig();
    enter(rig, 'PLCC 1', `${L}=${expression}`);
    expect(values(rig, 'I5=2 ENABLE PLCC 1\n;@wait 2\nRX:$770')).toEqual([value]);
  });

  test('differs from an M-variable, which rounds only the result', () => {
    const rig = testRig();
    scanOnce(rig, 'M1=10*2/3 M2=10*(2/3)');
    expect(values(rig, 'M1..2')).toEqual([7, 7]);
  });
});
