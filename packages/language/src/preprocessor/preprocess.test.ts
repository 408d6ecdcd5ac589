import { describe, expect, test } from 'vitest';
import { expand, sent } from '../../test/sources';
import { expandMacros, locate, memoryFiles, preprocess } from '.';

describe('#define', () => {
  test.each([
    ['a name that starts with a digit', '#define 3RD_SLOT 70\nP1=3RD_SLOT', 'P1=70'],
    ['text with spaces', '#define RINSE PROG 12\nOPEN RINSE CLEAR', 'OPEN PROG 12 CLEAR'],
    ['a fragment', '#define MSEC *8388608/I10WHILE(M71>0)ENDW\nM71=25 MSEC', 'M71=25 *8388608/I10WHILE(M71>0)ENDW'],
    ['both sides of an arrow', '#define AT Y:$FFC2,10\n#define HORN M3\nHORN->AT', 'M3->Y:$FFC2,10'],
    ['half a condition', '#define GUARDED M12=1\nIF (GUARDED)', 'IF (M12=1)'],
    ['an empty text', '#define NOTHING\nP1=NOTHING 4', 'P1= 4'],
    ['a comment hard against the text', '#define LEAD 5;mm\nP1=LEAD*2', 'P1=5*2'],
    ['a macro defined later', '#define REV (LEAD*2)\n#define LEAD 5\nP1=REV', 'P1=(5*2)'],
    ['any case, indented, with tabs', ' \t# DeFine\tHORN\tM3\nHORN=1', 'M3=1'],
    ['one name inside another', '#define TOP 1\n#define TOP_GEAR 2\nP1=TOP_GEAR+TOP', 'P1=2+1'],
    ['names like commands', '#define pSum P7\n#define STEP 3\npSum=STEP', 'P7=3'],
    ['C text that is never used', '#define OFS 0x20\n#define TWICE(x) ((x)<<1)\nP1=1', 'P1=1'],
    ['a name in a string', '#define HOIST 4\nCMD"#HOIST J/"', 'CMD"#4 J/"'],
    ['a name after punctuation', '#define N 2\n#define BASE 7F0\n#N J+ RX$BASE', '#2 J+ RX$7F0'],
    ['its own name in its string', '#define READY SEND"READY"\nREADY', 'SEND"READY"'],
    ['a name inside a keyword', '#define NEAR 5\nLINEAR X(NEAR)', 'LINEAR X(5)'],
    ['a name in another case', '#define Gap 5\nP1=GAP', 'P1=GAP'],
    ['a name that every object has', 'constructor __proto__', 'constructor __proto__'],
    ['#undef', '#define A1 5\n#undef A1\nA1', 'A1'],
    ['the same definition twice', '#define GAP 5\n#define GAP 5\nP1=GAP', 'P1=5'],
    ['a predefined name', 'M1->DP:_DPRAMBASE_', 'M1->DP:$D000'],
  ])('takes %s', (_, source, line) => expect(sent(source)).toEqual([line]));

  test('leaves motor commands alone', () => {
    expect(sent('#1->400X\n#2J+')).toEqual(['#1->400X', '#2J+']);
  });

  test('warns of a redefinition, which holds from there on, in macros that use it too', () => {
    const { lines, problems } = expand('#define A_ 1\n#define B_ A_\nP1=B_\n#define A_ 2\nP2=B_');
    expect(lines.map(({ text }) => text)).toEqual(['P1=1', 'P2=2']);
    expect(problems).toMatchObject([{ severity: 'warning', line: 4, message: expect.stringContaining('main.pmc:1') }]);
  });

  test.each([
    ['#define BANK 07\nM5->Y:$BANKF1,24', 'M5->Y:$07F1,24'],
    ['#define BANK 07\n#define AT Y:$BANKF1,24\nM5->AT', 'M5->Y:$07F1,24'],
    ['#define NEAR 9\n#define GAP 2\nLINEAR XGAP', 'LINEAR X2'],
    ['#define GAP 2\n#define GAP2 3\nXGAP2', 'X3'],
    ['#define HOIST 4\nCMD"#HOISTJ/"', 'CMD"#4J/"'],
  ])('replaces a glued name only where that mends the line: %j', (source, text) => {
    const { lines, problems } = expand(source);
    expect(lines).toMatchObject([{ text }]);
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('inside it') }]);
  });

  test('carries macros on to the next file, which may redefine them', () => {
    const files = memoryFiles({ a: '#define GAP 5\n#define LEAD 1', b: '#define LEAD 2\nP1=GAP+LEAD' });
    const second = preprocess('b', files, preprocess('a', files).macros);
    expect(second).toMatchObject({ lines: [{ text: 'P1=5+2' }], problems: [] });
    expect(expandMacros('LEAD*GAP', second.macros)).toBe('2*5');
  });
});

describe('comments', () => {
  test.each([
    ['P1=1 ; "one', ['P1=1']],
    ['P1=1;\nP2=2//two\n;//three', ['P1=1', 'P2=2']],
    ['P1=/* one; */1', ['P1= 1']],
    ['P1=1 /* a\n#define P2 P3\n*/ P2=2', ['P1=1', 'P2=2']],
    ['; /* not a block\nP1=1', ['P1=1']],
    ['/* a */ /* b\n/* c */P1=1', ['P1=1']],
    ['SEND"a;b  //c /*d"', ['SEND"a;b  //c /*d"']],
    ['CMD"#1J/"//stop\n#1J/ //stop\n#2j///stop\n#3J//* stop */', ['CMD"#1J/"', '#1J/', '#2j/', '#3J/']],
    ['; #include "gone.h"', []],
  ])('%j', (source, lines) => expect(sent(source)).toEqual(lines));

  test('passes on ;@ lines with their macros expanded, and control lines', () => {
    const source =
      '#define wait 9\n#define T 250\n ;@wait T ; pause\n^k\nP1=1 ;@expect (P1=1)\n;;@wait 1\n;@@@@\n;@ top speed\nP2=1 ;@home';
    expect(sent(source)).toEqual([';@wait 250', '^K', 'P1=1', ';@expect (P1=1)', 'P2=1']);
    expect(expand('^k ; kill').lines).toMatchObject([{ kind: 'control', text: '^K' }]);
  });
});

describe('conditionals', () => {
  test('nest, and skip directives and ;@ lines too', () => {
    const source = [
      '#define RIG',
      '#ifdef _TURBO_',
      '#define P4 P9',
      '#include "turbo.h"',
      ';@wait 5',
      '#if 1\nP1=1\n#elif 2\n#else\nP2=1\n#endif',
      '#else',
      '#ifndef RIG\nP3=1\n#else\nP4=1\n#endif // RIG',
      '#endif',
    ];
    expect(sent(source.join('\n'))).toEqual(['P4=1']);
  });

  test('let guarded headers include each other', () => {
    const guarded = (name: string, other: string) =>
      `#ifndef ${name}_H\n#define ${name}_H\n#include "${other}.h"\n${name}\n#endif`;
    expect(
      sent('#include "P1.h"\n#include "P2.h"', { 'P1.h': guarded('P1', 'P2'), 'P2.h': guarded('P2', 'P1') }),
    ).toEqual(['P2', 'P1']);
  });
});

describe('#include', () => {
  const files = { 'Common/IO.h': 'P1=1\n#include limits.h', 'Common/limits.h': 'P2=1', 'limits.h': 'P3=1' };

  test.each([
    '"Common/IO.h"',
    '"common\\io.H"',
    'Common\\IO.h ; bare',
    '<Common/IO.h>',
    '".\\other\\..\\Common\\IO.h"',
    '"C:\\Program Files\\Mill\\Common\\io.h"',
    '"\\\\server\\share\\io.h"',
    '“io.h”',
  ])('finds %s, and its own includes beside it', (path) => {
    expect(sent(`#include ${path}`, files)).toEqual(['P1=1', 'P2=1']);
  });

  test('goes up from the including file', () => {
    const result = preprocess(
      'a/b/main.pmc',
      memoryFiles({ 'a/b/main.pmc': '#include "..\\io.h"', 'a/io.h': 'P1', 'a/b/io.h': 'P2' }),
    );
    expect(result).toMatchObject({ lines: [{ text: 'P1', file: 'a/io.h' }], files: ['a/b/main.pmc', 'a/io.h'] });
  });

  test('reports a missing or ambiguous file, and keeps the rest', () => {
    const result = expand('#include "gone.h"\n#include "x.h"\nP1=1', { 'a/x.h': '', 'b/x.h': '' });
    expect(result).toMatchObject({ refused: false, lines: [{ text: 'P1=1' }] });
    expect(result.problems).toMatchObject([
      { severity: 'error', line: 1, message: expect.stringContaining('gone.h') },
      { severity: 'error', line: 2, message: expect.stringContaining('a/x.h or b/x.h') },
    ]);
  });
});

describe('source places', () => {
  const header = '#define GAIN I130\n#define LOW 5\n#define BOTH LOW+LOW\n\tGAIN   =\t/* x */ BOTH + oops';
  const result = expand('\n#include "h.h"\n#ifdef LOW\n#else\nP1=LOW\n#endif', { 'h.h': header });

  test('survive includes, macros, tabs and comments', () => {
    const [line] = result.lines;
    expect(line.text).toBe('I130 = 5+5 + oops');
    expect(locate(line, 13, 17)).toEqual({ file: 'h.h', line: 4, column: 26, endColumn: 30 });
    expect(locate(line, 8, 9)).toMatchObject({ column: 19, endColumn: 23 });
    expect(locate(line)).toMatchObject({ column: 2, endColumn: 30 });
  });

  test('survive a glued name', () => {
    const [line] = expand('#define LONG_NAME M5\n#define BANK 07\nLONG_NAME->Y:$BANKF1,24').lines;
    expect(locate(line, 11, 14)).toMatchObject({ column: 21, endColumn: 24 });
  });

  test('are kept for definitions, and for uses in code, macros and conditionals', () => {
    expect(result.definitions[1]).toEqual({ name: 'LOW', text: '5', file: 'h.h', line: 2, column: 9, endColumn: 12 });
    const uses = result.uses
      .filter(({ name }) => name === 'LOW')
      .map(({ file, line, column }) => `${file}:${line}:${column}`);
    expect(uses.sort()).toEqual(['h.h:3:14', 'h.h:3:18', 'main.pmc:3:8', 'main.pmc:5:4']);
  });
});

describe('refusals', () => {
  const repeat = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const chain = (count: number, text: (next: string) => string) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`${index}.h`, text(`#include "${index + 1}.h"\n`)]),
    );

  test.each([
    ['a macro cycle', '#define A_ B_\n#define B_ 1+A_\nP1=A_', 3, 'A_ -> B_ -> A_'],
    [
      'runaway growth',
      `${repeat(40, (n) => `#define G_${n} G_${n + 1} G_${n + 1}`)}\nG_0`,
      41,
      'G_0 grows to is over the limit of 10,000',
    ],
    ['deep macros', `${repeat(100, (n) => `#define D_${n} D_${n + 1}`)}\nD_0`, 101, 'limit of 64 levels'],
    ['deep conditionals', repeat(100, () => '#ifndef X'), 65, 'limit of 64 levels'],
    ['a very long line', `P1=1\nP2=${'1+'.repeat(6000)}1`, 2, 'limit of 10,000 characters'],
    ['a very long path', `#include ${'a/'.repeat(300)}b`, 1, 'limit of 500 characters'],
    ['too many lines', '\n'.repeat(1_000_001), 1_000_001, 'limit of 1,000,000 lines'],
    ['an oversized file', new Uint8Array(32_000_001), 1, 'limit of 32,000,000 bytes'],
    ['a binary file', Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0, 0, 0, 8, 1), 1, 'binary file'],
    ['a stray NUL', 'P1=1\nP2=2\0\nP3=3', 2, 'main.pmc holds NUL bytes'],
    ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 0x1a, 10, ...new Uint8Array(600), 1), 1, 'binary file'],
    ['rich text', '{\\rtf1\\ansi P1=1}', 1, 'plain text'],
    ['a raw control character', 'P1=1\n#1\x01J+', 2, 'control character ^A'],
    ['an unclosed comment', 'P1=1\n/* a\n/* b\nP2=1', 2, 'no */'],
    ['an unclosed conditional', '#ifdef A\n#ifdef B\n#endif', 1, 'no #endif'],
    ['a stray #endif', 'P1=1\n#endif', 2, 'no #ifdef'],
    ['a second #else', '#ifdef A\n#else\n#else\n#endif', 3, 'already has its #else'],
    ['#if', '#if RIG==1\n#endif', 1, 'Use #ifdef'],
    ['#error', '#ifndef RIG\n#error Pick a rig\n#endif', 2, 'Pick a rig'],
    ['a name with a dash', '#define X-AXIS 1', 1, '"X-AXIS"'],
    ['no name', '#define', 1, 'needs a name'],
  ])('name the line and cause of %s, and leave nothing to send', (_, source, line, cause) => {
    expect(expand(source)).toMatchObject({
      refused: true,
      lines: [],
      problems: [{ file: 'main.pmc', line, severity: 'error', message: expect.stringContaining(cause) }],
    });
  });

  test.each([
    ['a cycle', { '0.h': '#include "1.h"', '1.h': '#include "0.h"' }, '0.h -> 1.h -> 0.h'],
    ['deep nesting', chain(50, (next) => next), 'limit of 32 levels'],
    ['doubling', { ...chain(25, (next) => next + next), '25.h': '' }, 'limit of 2,000 includes'],
  ])('stop %s of includes', (_, files, cause) => {
    const { refused, problems } = expand('#include "0.h"', files);
    expect(refused).toBe(true);
    expect(problems).toMatchObject([{ file: expect.stringMatching(/\.h$/), message: expect.stringContaining(cause) }]);
  });

  test('spare a 200,000-line backup', () => {
    const { lines, problems } = expand(repeat(200_000, (n) => `P${n % 1024}=${n}\r`));
    expect(problems).toEqual([]);
    expect(lines.at(-1)).toMatchObject({ text: 'P319=199999', line: 200_000 });
  });
});
