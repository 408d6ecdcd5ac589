import { describe, expect, test } from 'vitest';
import { expand } from '../../test/sources';
import { compilePlcs, type Compiled } from '.';

const DEFINITIONS = 'L1->Y:$FFC2,8\nL2->X:$07F0,0,24,S\n';

function compile(text: string, earlier?: Compiled) {
  const compiled = compilePlcs(expand(text).lines, { earlier });
  return { ...compiled, texts: compiled.lines.map((line) => line.text) };
}

function body(statements: string) {
  const { texts, problems } = compile(`${DEFINITIONS}OPEN PLCC 4\n${statements}\nCLOSE`);
  expect(problems).toEqual([]);
  return texts.slice(texts.indexOf('OPEN PLCC 4 CLEAR') + 1, -2);
}

describe('compiling', () => {
  test('erases the old compiled PLCs and the plain one, then loads and enables the new one', () => {
    const { texts } = compile(`P1=1\n${DEFINITIONS}CLOSE OPEN PLCC 4 CLEAR L1=1 CLOSE P2=2`);
    const erasures = Array.from({ length: 32 }, (_, number) => `DELETE PLCC ${number}`);
    const block = ['OPEN PLC 4 CLEAR CLOSE', 'OPEN PLCC 4 CLEAR', '[Y:$FFC2,8]=1', 'CLOSE', 'ENABLE PLCC 4'];
    expect(texts).toEqual(['P1=1', 'CLOSE', ...erasures, ...block, 'P2=2']);
  });

  test('passes other lines on untouched', () => {
    const { lines } = expand('OPEN PLC 1 CLEAR\nCMD"OPEN PLCC 1"\nSEND"L1->X"\nCLOSE\n;@wait 1\nnonsense');
    expect(compilePlcs(lines)).toMatchObject({ lines, problems: [] });
  });

  test.each([
    ['l 2 = L2*3/-8388608', '[X:$7F0,24,S] = [X:$7F0,24,S]*3/-8388608'],
    ['L2=L2^$FFFFFF', '[X:$7F0,24,S]=[X:$7F0,24,S]^$FFFFFF'],
    ['P1=SIN(P2)*0.000000000000123', 'P1=SIN(P2)*0.000000000000123'],
    ['SEND"L1 is on"', 'SEND"L1 is on"'],
    ['[X:$7F0,24]=[X:$7F0,24]&16777215', '[X:$7F0,24]=[X:$7F0,24]&16777215'],
  ])('%s', (source, compiled) => expect(body(source)).toEqual([compiled]));

  test('lets a compound condition mix integer and floating-point comparisons', () => {
    expect(body('IF(P1>0.5ANDL1=1)\nOR(L1=0)ENDIF')).toEqual([
      'IF(P1>0.5AND[Y:$FFC2,8]=1)',
      'OR([Y:$FFC2,8]=0)',
      'ENDIF',
    ]);
  });

  test('keeps the source line of each statement', () => {
    const { lines } = compile(`${DEFINITIONS}OPEN PLCC 4\n\n  P1=1 L1=0\nCLOSE`);
    expect(lines.find(({ text }) => text.startsWith('['))).toMatchObject({ line: 5, column: 8 });
  });

  test('takes several files as one download', () => {
    const first = compile(`${DEFINITIONS}OPEN PLCC 1 L1=1 CLOSE`);
    const second = compile('L2->X:$07F0,0,24,S\nOPEN PLCC 2 L1=L2 CLOSE', first);
    expect(second.problems).toEqual([]);
    expect(second.texts.slice(0, 3)).toEqual([
      'OPEN PLC 2 CLEAR CLOSE',
      'OPEN PLCC 2 CLEAR',
      '[Y:$FFC2,8]=[X:$7F0,24,S]',
    ]);
  });
});

describe('numbered errors', () => {
  test.each([
    ['L1=P1', 35, 4],
    ['M1=L1', 35, 4],
    ['L2=P(L1)', 35, 4],
    ['L2=1.5', 35, 4],
    ['L2=ABS(L2)', 35, 4],
    ['IF(L2~5)\nENDIF', 35, 4],
    ['IF(L2>P1)\nENDIF', 35, 4],
    ['DISPLAY 0,5.0,L2', 35, 4],
    ['#1J+', 35, 4],
    ['X10', 35, 4],
    ['L2=8388608', 36, 4],
    ['L2=$1000000', 36, 4],
    ['L1024=1', 36, 4],
    ['L2=(L2+1', 37, 4],
    ['ELSE', 38, 4],
    ['L1=1\nENDIF', 39, 5],
    ['ENDWHILE', 40, 4],
    ['P1=1\nWHILE(L1=1)\nIF(L1=0)\nENDIF', 43, 5],
    ['L1=L1+1\n'.repeat(1000), 44, 3],
    [`L2=${'L2+'.repeat(30)}1`, 46, 4],
    ['SEND hello', 48, 4],
    ['L1=L3', 49, 4],
  ])('%j is error %i, and its PLC is left out whole', (statements, number, line) => {
    const { texts, problems } = compile(`${DEFINITIONS}OPEN PLCC 4\n${statements}\nCLOSE\nP9=9`);
    expect(texts).toEqual(['P9=9']);
    expect(problems[0]).toMatchObject({
      line,
      severity: 'error',
      message: expect.stringMatching(`^Compile error ${number}: .*PLCC 4 is not downloaded`),
    });
  });

  test('a block with no CLOSE is error 42, and the next buffer is kept', () => {
    const { texts, problems } = compile('OPEN PLCC 4\nP1=1\nOPEN PLC 5 CLEAR\nP2=1\nCLOSE\nOPEN PLCC 6\nP3=1');
    expect(texts).toEqual(['OPEN PLC 5', 'CLEAR', 'P2=1', 'CLOSE']);
    expect(problems.map(({ line, message }) => [line, message.slice(0, 16)])).toEqual([
      [1, 'Compile error 42'],
      [6, 'Compile error 42'],
    ]);
  });

  test.each([
    ['L1->Y:$FFC2,9', 'L1 is already defined'],
    ['L3->Y:$FFC2,8,1', 'L3 has the same definition as L1'],
  ])('%s is error 50', (definition, cause) => {
    expect(compile(DEFINITIONS + definition).problems).toMatchObject([
      { line: 3, message: `Compile error 50: ${cause}.` },
    ]);
  });

  test('a definition must be an X or Y field, and must come before its use', () => {
    expect(compile('L1->D:$28')).toMatchObject({
      texts: [],
      problems: [{ message: expect.stringContaining('error 35') }],
    });
    expect(compile('OPEN PLCC 1\nP1=1 L7=1\nCLOSE\nL7->X:0,24').problems).toMatchObject([
      { line: 2, column: 6, endColumn: 8 },
    ]);
  });
});
