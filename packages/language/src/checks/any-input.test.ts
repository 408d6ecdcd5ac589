import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, expand } from '../../test/sources';

const PIECES = [
  ...['#define ', '#undef ', '#include ', '#ifdef ', '#ifndef ', '#else', '#endif', '"main.pmc"', 'other.h', '..\\'],
  ...[
    'OPEN PLCC 1',
    'OPEN PLC 1',
    'OPEN PROG 1',
    'OPEN ROT',
    'CLEAR',
    'CLOSE',
    'IF(',
    'WHILE(',
    'ELSE',
    'ENDIF',
    'ENDW',
    'AND(',
  ],
  ...[
    'CMD"',
    'SEND"',
    'L1',
    'L1->X:0,24',
    'P1',
    'I130',
    'M11',
    'GAP',
    'NEAR',
    'X',
    'N1',
    'GOTO',
    '1',
    '99999',
    '$',
    '$(',
    '^K',
  ],
  ...[
    '=',
    '=1)',
    '(',
    ')',
    '"',
    ';',
    ';@',
    'until',
    '//',
    '/*',
    '*/',
    '+',
    '*',
    '^',
    ',',
    '\t',
    '\x1a',
    '\0',
    '“',
    'ß',
    'ﬁ',
  ],
  ...Array<string>(8).fill(' '),
  ...Array<string>(10).fill('\n'),
];

const pmacLike = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));
const harmless = pmacLike.map((text) => `#define GAP 1+2\n${text.replace(/[#\0\x1a]|\/\*/g, '')}`);
const bytes = fc.uint8Array({ maxLength: 200, size: 'max' });

test('no input makes the preprocessor or the checks throw, misplace a problem or pass on a control character', () => {
  const source = fc.oneof(bytes, pmacLike, harmless, harmless);
  fc.assert(
    fc.property(source, source, (main, other) => {
      const files = { 'other.h': other };
      for (const { file, line, column, endColumn, message } of check(main, files)) {
        expect(['main.pmc', 'other.h']).toContain(file);
        expect(line >= 1 && column >= 1 && endColumn > column).toBe(true);
        expect(message).not.toMatch(/undefined|NaN/);
      }
      expect(expand(main, files).lines.filter(({ kind, text }) => kind === 'code' && /[\0-\x1f]/.test(text))).toEqual(
        [],
      );
    }),
    { seed: 3, numRuns: 1500 },
  );
});
