import { describe, expect, test } from 'vitest';
import { check, expand } from '../../test/sources';
import { detectDialect, explainLine } from '.';

const program = (body: string) => `OPEN PROG 1 CLEAR\n${body}\nCLOSE`;
const plc = (body: string) => `OPEN PLC 2 CLEAR\n${body}\nCLOSE`;
const says = (text: string) => expect.stringContaining(text);

describe('errors', () => {
  test.each([
    [program('IF (P1<=2)\nX1\nELSE\nX2\nENDIF'), 2, 3, 'write "!>"'],
    [plc('WHILE (P1>=2)\nENDWHILE'), 2, 3, 'write "!<"'],
    [plc('WHLIE (P1>2)\nENDWHILE'), 2, 3, 'Did you mean WHILE?'],
    [plc('IF (P1>2)\nENDFI'), 3, 3, 'Did you mean ENDIF?'],
    ['X10', 1, 5, 'no buffer is open'],
    ['CLEAR', 1, 5, 'CLEAR needs an open buffer'],
    ['LEARN(X)', 1, 5, 'LEARN needs an open buffer'],
    ['DELETE LOOKAHEAD', 1, 3, 'special lookahead firmware'],
    ['#define GAP 3+*2\nP1=GAP', 2, 3, 'GAP stands for 3+*2 here.'],
    [plc('DWELL 5'), 2, 3, 'cannot be stored in a PLC'],
    [program('X1\nENDIF'), 3, 9, 'ENDIF has no IF'],
    [program('IF (P1=1) X1\nENDIF'), 3, 9, 'ENDIF has no IF'],
    [plc('IF (P1=1)\nWHILE (P2=1)\nENDIF\nENDWHILE'), 4, 9, 'inner WHILE'],
    [plc('P1=0\nIF (P1=1)\nIF (P2=1)\nENDIF\nELSE'), 3, 3, 'This IF has no ENDIF'],
    [plc('IF (P1=1) P2=1'), 2, 3, 'even with its action on the same line'],
    ['OPEN PROG 1 CLEAR\nX1\nOPEN PROG 2 CLEAR\nX2\nCLOSE', 3, 7, 'PROG 1 on line 1'],
    ['P1=1\nOPEN PLC 3 CLEAR\nP1=2', 2, undefined, 'leaves PLC 3 open'],
    ['OPEN PROG RINSE CLEAR\nX1\nCLOSE', 1, 3, '"RINSE" is not'],
    ['OPEN RINSE CLEAR\nX1\nCLOSE', 1, 3, '"RINSE" is not'],
    ['OPEN PROG 1 CLEAR\nX1\nCLOS', 3, 3, 'Did you mean CLOSE?'],
    ['OPEN PLCC 1\nL1=1\nCLOSE', 2, undefined, 'Compile error 49'],
    ['OPEN PLCC 1\nENDIF\nCLOSE', 2, undefined, 'Compile error 39'],
    ['I$(AXIS)30=2000', 1, 3, '$(AXIS) is a template'],
    ['P1=GAP\n#define GAP 1', 1, 3, 'not defined yet'],
    [program('SEND "Größe"'), 2, 4, 'not ASCII'],
    [';@expect (P1<=2)', 1, undefined, 'write "!>"'],
    [';@wiat 20', 1, undefined, 'There is no ;@wiat'],
    [plc(`${'IF (P1=1)\n'.repeat(300)}`), 258, 9, 'limit of 256 levels'],
  ])('one mistake gives one error: %j', (source, line, code, message) => {
    const problems = check(source);
    expect(problems).toMatchObject([{ severity: 'error', line, message: says(message) }]);
    expect(problems[0].code).toBe(code);
  });

  test('an unknown name is placed in its own file, past the macros before it', () => {
    const problems = check('#include "a.h"', {
      'a.h': '#define TOP_SPEED 9\n#define OUT P1\n\tOUT=TOP_SPEED+TOP_SPEDE',
    });
    expect(problems).toMatchObject([
      { file: 'a.h', line: 3, column: 16, endColumn: 25, message: says('Did you mean TOP_SPEED?') },
    ]);
  });

  test('a flood of problems is cut off', () => {
    const problems = check('nonsense\n'.repeat(5000));
    expect(problems).toHaveLength(1001);
    expect(problems.at(-1)?.message).toContain('limit of 1,000 problems');
  });
});

describe('explaining one line', () => {
  const { macros } = expand('#define FeedRate P1\n#define CLAMP M3');

  test.each([
    ['DWEL100', 'program', 'DWEL100', 'Did you mean DWELL?'],
    ['ENABEL PLC 1', 'none', 'ENABEL', 'Did you mean ENABLE?'],
    ['OPEN PRG 1', 'none', 'PRG', 'Did you mean PROG?'],
    ['ENABLE 1', 'none', 'ENABLE', 'followed by one of: PLC, PLCC.'],
    ['ENABLE PLC 1,40', 'none', '40', 'from 0 to 31'],
    ['M1->Y:FFC2,8', 'none', 'FFC2', '$FFC2'],
    ['IF (P(1)==2)', 'plc', '==', 'write "="'],
    ['FSAVE', 'none', 'FSAVE', 'Turbo'],
    ['GOTO END', 'program', 'END', 'Expected a number'],
    ['P1=SQR(4)', 'none', 'SQR', 'Did you mean SQRT?'],
    ['P1=SINE(4)', 'none', 'SINE', 'Did you mean SIN?'],
    ['G01 X10 (rough pass)', 'program', '(rough pass)', 'do not make a comment'],
    ['P1=ATAN2(RISE)', 'none', 'RISE', '"RISE" is not'],
    ['F(FEEDRATE)', 'program', 'FEEDRATE', 'Did you mean FeedRate? Case matters'],
    ['CLAMPS=1', 'plc', 'CLAMPS', 'Did you mean CLAMP?'],
    ['pCount=1', 'plc', 'pCount', '"pCount" is not a PMAC word or a defined macro.'],
    ['IF(P1=1ANDDOOR=0)', 'plc', 'DOOR', '"DOOR" is not'],
    ['#defien GAP 5', 'none', '#defien', 'Did you mean #define?'],
    ['#define GAP 5', 'none', '#define', 'only in a file'],
    ['X P1', 'program', 'X P1', 'X(P1)'],
    ['P1=0x1F', 'none', '0x1F', '$1F'],
    ['P1=2.5e3', 'none', '2.5e3', 'no exponent'],
    ['P1=2,5', 'none', '2,5', '2.5'],
    ['IF (P1=1 && P2=1)', 'plc', '&&', 'AND'],
    ['IF (P1=1) THEN', 'plc', 'THEN', 'no THEN'],
    ['P(P1+1)=5', 'plc', 'P(P1+1)=', 'read but not written'],
    ['P1++', 'plc', 'P1++', 'P1=P1+1'],
    ['L1=5', 'plc', 'L1', 'only in a compiled PLC'],
    ['M1->Y:$FFC2,8,3', 'none', '8,3', 'bits wide'],
    ['IF (P1=1', 'plc', '', 'the line ends'],
  ] as const)('%s', (text, mode, blamed, message) => {
    const problem = explainLine(text, mode, macros);
    expect(problem?.message).toContain(message);
    expect(text.slice(problem?.start, problem?.end)).toBe(blamed);
  });

  test.each(['NUM', 'Motor', 'CID', 'RHD'])('%s is a name of its own, and no slip for a keyword', (name) => {
    expect(explainLine(`P1=${name}`, 'none')?.message).toBe(`"${name}" is not a PMAC word or a defined macro.`);
  });

  test('a good line needs no explanation', () => {
    expect(explainLine('#1J+', 'none')).toBeUndefined();
  });
});

describe('warnings', () => {
  test.each([
    ['P4=0; P5=0', 1, '"P5=0" is never sent'],
    ['#define HORN M3\nP4=0;HORN=1; // both', 2, '"HORN=1" is never sent'],
    [program('X1; DWELL 50'), 2, '"DWELL 50" is never sent'],
    ['#1J/; #2J/', 1, '"#2J/" is never sent'],
    [plc('CMD"#1J+"'), 2, 'PLC 2 repeats this CMD on every scan'],
    [plc('IF (M11=1)\nAND (P1=0)\nCMD"#1J+"\nENDIF'), 4, 'for as long as the condition lasts'],
    [plc('IF (M142=1)\nSEND"Tripped"\nENDIF'), 3, 'repeats this SEND'],
    [plc('WHILE (M12=1)\nCMD^K\nENDWHILE'), 3, 'on every scan'],
    [plc('SEND"hello"\nDISABLE PLC 3'), 2, 'on every scan'],
    [program('CMD"#1JOG+"'), 2, 'will refuse "#1JOG+"'],
    [program('CMD"^K"'), 2, 'CMD^K'],
    [plc('#1J+'), 2, 'write CMD"#1J+"'],
    ['I169=40000', 1, 'wraps 40000 round to 7232'],
    ['I130=20 000', 1, 'P0'],
    ['P1=P2 &2B1R', 1, '"&2" is read as part of the value'],
    ['I112=160 %50', 1, '"%50" is read as part of the value'],
    ['DELETE GATHR', 1, 'Did you mean GATHER? The card takes it as the commands DELETE GAT, H, R.'],
    ['#1J=P5', 1, 'a bare J= and then a query of P5'],
    [program('CMD"#2J=P5"'), 2, 'send J=*'],
    ['PARK', 1, 'the commands P, A, R, K'],
    ['P3=SQRT(P1^2+P2^2)', 1, 'exclusive OR'],
    ['#define SPAN 10+5\nP1=SPAN*2', 2, 'Define it as (10+5)'],
    [program('GOTO 20\nN10 X1'), 2, 'no label N20'],
    [program('N10 X1\nN10 X2\nGOTO 10'), 3, 'also on line 2'],
    ['OPEN PROG 1\nX1\nCLOSE', 1, 'no CLEAR'],
    ['OPEN ROT\nX1', 1, 'leaves the rotary buffer open'],
    ['OPEN PLCC 1\n$0A1B2C\nCLOSE', 1, 'machine code'],
  ])('%j', (source, line, message) => {
    expect(check(source)).toMatchObject([{ severity: 'warning', line, message: says(message) }]);
  });
});

describe('no false alarm', () => {
  test.each([
    'CLOSE\nDELETE GATHER\nDELETE TRACE\nOPEN PLC 6 CLEAR CLOSE',
    '#2J/#3J/\n&2B5R\n#4?PVF\nI10???&2??%\nP 1=2\nI0130=900\nM8->Y$0770,0,24,s\nM400..450->*\nENA PLC1,4',
    'I130=2000;I130=2500\nI131=900 ; I132=900\nP1=5; 5 mm\nP2=1; enable\nM1->Y:$FFC2,8; M1\n#1->100X; X',
    'I125=$52C000\nI113=-5000\nI136=-1.5\nI122=0.25\nI111=16*1000\nI5=2.0',
    'P1=P2 &7\nP1=P2 %360\nP1=12 & 4\n&2 P1=5',
    '#1 DEFINE COMP 4,2000\n16 -32\n8 0\n#2 DEFINE BLCOMP 2,100 5 6',
    '#define SPAN (10+5)\n#define NEXT P1+1\n#define BACK -5\nP1=SPAN*2*BACK\nP1=NEXT\nP1=P1^2',
    'DEFINE ROT 100\nOPEN ROT CLEAR\nX1\nR\nPR\nCLOSE\n^U\nX2\n^L',
    program(
      'RAPIDY(Q4)\nHOMEZ2HOMEZ3\nIF(P3=1ANDM12=0ORQ2>5)X1\nELSE X2\nY 12.0 :1.5\nGOTO(P1)\nGOTO 0\nCMD"#1J+"\nSEND"P2000"',
    ),
    program('N17000 NORMAL K-1; G17\nN5 X1\nN5 X2\nIF (P1=1)\nENDIF; IF (P1=1)'),
    `${program('GOSUB 500')}\nOPEN PROG 1\nN500 RETURN\nCLOSE`,
    'OPEN PROG 1000\nN4000 READ(P)\nRETURN\nCLOSE',
    program('CMD"OPEN PROG 2 CLEAR"\nCMD"X10"\nCMD"CLOSE"'),
    plc('CMD"#1HM"\nDISABLE PLC 2'),
    plc('CMD"#1HM"\nCMD"DIS PLC 1..5"'),
    plc('IF (M11=1)\nIF (P11=0)\nP11=1\nCMD"#1J+"\nENDIF\nELSE\nP11=0\nENDIF'),
    plc('IF (M11=1)\nCMD"#1J+"\nWHILE (M11=1)\nENDW\nCMD"#1J/"\nENDIF'),
    plc('M70=2259\nWHILE(M70>0)ENDW\nSEND"tick"'),
    plc('IF (M138=0 AND M12=1)\nCMD"#1K"\nENDIF'),
    plc('IF (M142=1)\nSEND"Tripped"\nCMD"#1J/"\nENDIF'),
    plc('IF (P1=1)\nCMD"#1HM P1=0"\nENDIF'),
    'L1->Y:$FFC2,8\nOPEN PLCC 1\nIF (L1=0)\nL1=1\nCMD"#1J+"\nENDIF\nCLOSE',
  ])('%j', (source) => expect(check(source)).toEqual([]));
});

describe('other PMAC families', () => {
  test.each([
    ['I5111=100', 'Turbo', '"I5111" is above'],
    ['#12J+', 'Turbo', '"#12" is above'],
    ['&10 B1 R', 'Turbo', '"&10" is above'],
    ['M1->Y:$78802,8', 'Turbo', '"Y:$78802" is above'],
    ['I125=$78000', 'Turbo', 'servo chip'],
    ['I100,8,100=1', 'Turbo', 'count and step'],
    ['OPEN FORWARD', 'Turbo', 'kinematic'],
    ['MS0,I910=7', 'Turbo', 'MACRO'],
    ['P8000=1\nMotor[1].JogSpeed=5', 'Power', '"Motor[1].JogSpeed"'],
    ['global Count;', 'Power', 'named variable'],
  ])('%j is named once, with the reason', (line, family, reason) => {
    const source = `P1=1\n${line}\n${line}\nnonsense`;
    const problems = check(source);
    expect(problems).toMatchObject([{ severity: 'error', message: says(`${family} PMAC: `) }]);
    expect(problems[0].message).toContain(reason);
    expect(detectDialect(expand(source).lines)).toEqual(problems[0]);
  });

  test('one such line may be a slip, so it hides nothing else', () => {
    expect(check('P1024=1\nnonsense').map(({ line }) => line)).toEqual([1, 2]);
  });

  test('our own files are not mistaken for theirs', () => {
    const source = `#ifdef _TURBO_\nI5111=1\n#endif\nI125=$2C000\nP1=P2&15\n${program('TM2000 G1 M1200\nSEND"Motor[1].Pos #12"\nDWELL FOO')}`;
    expect(detectDialect(expand(source).lines)).toBeUndefined();
  });
});
