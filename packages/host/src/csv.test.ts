import { expect, it } from 'vitest';
import { writeCsv } from './csv';

it('writes numbers bare, and quotes text that holds a separator', () => {
  expect(
    writeCsv([
      ['a,b', 'say "hi"', 'two\nlines', 'plain'],
      [-1.5, 0.1 + 0.2, NaN, 1e-9],
    ]),
  ).toBe('"a,b","say ""hi""","two\nlines",plain\r\n-1.5,0.3,,1e-9\r\n');
});

it('keeps a spreadsheet from running text as a formula', () => {
  expect(writeCsv([['=1+1', '+A1', '-P1', '@SUM(A1)', ' =2', '\tx']])).toBe(
    `'=1+1,'+A1,'-P1,'@SUM(A1),' =2,"'\tx"\r\n`,
  );
});
