import { describe, expect, test } from 'vitest';
import { check, expand } from '../../test/sources';
import { decodeSource } from '.';

const HEADER = '#define DEPTH -2.5 ; 90° “tool”\n#define LAMP M1\nLAMP->Y:$FFC2,8\n';
const MAIN = `#include "io.h"
CLOSE
P10..12=0
OPEN PROG 3 CLEAR
Z(DEPTH) X-4 ; größer
SEND "Part done"
CLOSE
;@wait 5
`;

const utf8 = (text: string) => Buffer.from(text, 'utf8');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = (text: string) =>
  Buffer.from(text.replaceAll('“', '\x93').replaceAll('”', '\x94').replaceAll('–', '\x96'), 'latin1');
const typeset = (text: string) =>
  text
    .replace(/"(.*)"/g, '“$1”')
    .replace(/-(?=\d)/g, '–')
    .replaceAll(' ', '\u00a0');

const HABITS: Record<string, (text: string) => string | Uint8Array> = {
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace('\n', '\r\n').replace(/\n$/, '\r'),
  'no final newline': (text) => text.trimEnd(),
  tabs: (text) => text.replaceAll(' ', '\t').replace(/^/gm, '\t'),
  'trailing spaces': (text) => text.replaceAll('\n', '   \n'),
  'form feeds': (text) => text.replaceAll('\n', '\n\f'),
  'UTF-8': utf8,
  'UTF-8 with a mark': (text) => utf8(`\ufeff${text}`),
  'a mark left in decoded text': (text) => `\ufeff${text.replace('\n', '\n\ufeff')}`,
  'UTF-16 from Notepad': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'big-endian UTF-16 with no mark': (text) => utf16(text).swap16(),
  'Windows-1252': windows1252,
  'Windows-1252 from a word processor': (text) => windows1252(typeset(text)),
  'Ctrl-Z at the end': (text) => utf8(`${text}\x1a`),
  'Ctrl-Z padding straight after the text': (text) => utf8(text.trimEnd().padEnd(256, '\x1a')),
  'zero padding': (text) => utf8(text.padEnd(256, '\0')),
  'text from a PDF': (text) => typeset(text).replace('fi', 'ﬁ').replace('..', '…'),
  'true minus signs and thin spaces': (text) => text.replaceAll('-', '\u2212').replaceAll(' ', '\u2009'),
  '// comments': (text) => text.replaceAll(' ; ', '//'),
  '/* */ comments': (text) => text.replace(/ ; (.*)/g, ' /* $1 */'),
  'a ; after each statement': (text) => text.replaceAll('\n', ';\n'),
};

describe('a file with a habit gives the lines of the clean file', () => {
  test.each(Object.entries(HABITS))('%s', (_, save) => {
    const files = [save(MAIN), { 'io.h': save(HEADER) }] as const;
    expect(expand(...files).lines.map(({ file, line, text }) => `${file}:${line} ${text}`)).toEqual([
      'io.h:3 M1->Y:$FFC2,8',
      'main.pmc:2 CLOSE',
      'main.pmc:3 P10..12=0',
      'main.pmc:4 OPEN PROG 3 CLEAR',
      'main.pmc:5 Z(-2.5) X-4',
      'main.pmc:6 SEND "Part done"',
      'main.pmc:7 CLOSE',
      'main.pmc:8 wait 5',
    ]);
    expect(check(...files)).toEqual([]);
  });
});

test('decoding keeps the text of comments, even in a file of two encodings', () => {
  expect(decodeSource(windows1252('; 90° “tool” \x80'))).toBe('; 90° “tool” €');
  expect(decodeSource(Buffer.concat([utf8('\ufeff; größer\r\n'), windows1252('; größer')]))).toBe(
    '; größer\r\n; größer',
  );
  expect(decodeSource(utf16('\ufeff; 主軸 🔧'))).toBe('; 主軸 🔧');
});

test('text after a Ctrl-Z is not sent, and the user is told', () => {
  expect(expand('P1=1\n\x1aP2=2')).toMatchObject({
    lines: [{ text: 'P1=1' }],
    problems: [{ line: 2, severity: 'warning' }],
  });
});

test('tabs may line up the arrows', () => {
  expect(check('#define LAMP M1\nLAMP\t\t->Y:$FFC2,8\n#1\t->\t100X')).toEqual([]);
});

test('a soft hyphen is not guessed at', () => {
  expect(check('P1=\u00ad5')).toMatchObject([{ code: 4, column: 4 }]);
});
