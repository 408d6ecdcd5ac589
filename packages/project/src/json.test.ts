import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readJson } from './index';

const read = (text) => readJson('a.json', strToU8(text));

test.each([
  ['a byte-order mark', strToU8('\ufeff{"µ":[1]}')],
  ['UTF-16, as PowerShell writes it', Buffer.from('\ufeff{"µ":[1]}\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('{"µ":[1]}', 'latin1')],
  ['comments and trailing commas', strToU8('// mine\r{ "µ": [1, /* 2 */], }')],
])('JSON may have %s', (_, bytes) => {
  expect(readJson('a.json', bytes)).toEqual({ µ: [1] });
});

test.each([
  [' \n', /a\.json is empty/],
  ['{\r\n "a": 1\r\n "b": 2}', /line 3, column 2 has "b": 2}\nComma expected/],
  ['{"a": 2,5}', /line 1, column 9 has 5}/],
  ['{“a”: 1}', /column 2 .*\n.*straight double quotes/],
  ['{"a":\u00a01}', /column 6 .*\n.*no-break space/],
  ['{"a": NaN}', /finite numbers/],
  ['```json\n{}\n```', /Take out the ``` lines/],
  ['{"a": [1,\n', /ends too soon, at line 2/],
  ['PK\x03\x04\0\0\0\0', /binary file/],
])('%j is refused with its place and cause', (text, reason) => {
  expect(() => read(text)).toThrow(reason);
});
