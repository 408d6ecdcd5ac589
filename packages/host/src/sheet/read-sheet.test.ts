import { describe, expect, it } from 'vitest';
import { readSheet } from './read-sheet';

const cellsOf = (text: string, mark?: '.' | ',') => readSheet(text, mark).rows.map(({ cells }) => cells);

describe('a sheet as people paste or save it', () => {
  it.each([
    ['tabs', '0\t0\n500\t1.5\n12000\t-2.25\n'],
    ['commas', '0,0\n500,1.5\n12000,-2.25'],
    ['commas and spaces', '0, 0\n500, 1.5\n12000, -2.25'],
    ['semicolons and decimal commas', '0;0\n500;1,5\n12000;-2,25'],
    ['tabs and decimal commas', '0\t0\r\n500\t1,5\r\n12000\t-2,25\r\n'],
    ['aligned with spaces', '    0   0\n  500   1,5\n12000  -2,25'],
    [
      'a byte-order mark, a title and a header',
      '\uFEFFLaser run;2024\n;\nPosition;Error 1\n0;0\n500;1,5\n12000;-2,25\n;\n',
    ],
    ['a separator hint', 'sep=;\n0;0\n500;1.5\n12000;-2.25'],
    ['quotes and thousands', '"Position\n(counts)","Error"\n"0","0"\n"500","1.5"\n"12,000","-2.25"'],
    ['thousands with points', '0;0\n500;1,5\n12.000;-2,25'],
    ['thousands with spaces, and a true minus', '0\t0\n500\t1,5\n12\u00A0000\t−2,25'],
    ['exponents and brackets', '0\t0\n5.00E+02\t+1.5\n1.2e4\t(2.25)'],
    ['empty columns and a column of notes', ',Position,Error,Note\n,0,0,start\n,500,1.5,\n,12000,-2.25,"worn, noisy"'],
    ['comments and old Mac line ends', '# by laser\r0\t0\r\r500\t1.5\r12000\t-2.25\r'],
  ])('reads %s', (_, text) => {
    expect(cellsOf(text)).toEqual([
      [0, 0],
      [500, 1.5],
      [12000, -2.25],
    ]);
  });

  it('gives the headings and the line of each row', () => {
    const { headings, rows } = readSheet('Run 3\n\nPosition\tError\n0\t0\n\n10\t2');
    expect(headings).toEqual(['Position', 'Error']);
    expect(rows.map(({ line }) => line)).toEqual([4, 6]);
  });

  it('keeps the top row of a grid whose corner is a label or empty', () => {
    for (const corner of ['', 'Y \\ X']) {
      expect(cellsOf(`${corner}\t0\t10\n0\t0\t1\n5\t2\t3`)).toEqual([
        [undefined, 0, 10],
        [0, 0, 1],
        [5, 2, 3],
      ]);
    }
  });

  it('tells one column with decimal commas from two columns', () => {
    expect(cellsOf('1,5\n2\n-0,25')).toEqual([[1.5], [2], [-0.25]]);
    expect(cellsOf('Error\n1,5\n2,5')).toEqual([[1.5], [2.5]]);
    expect(cellsOf('At,Error\n1,5\n2,5').flat()).toEqual([1, 5, 2, 5]);
    expect(() => cellsOf('1,5\n2,5')).toThrow('Line 1: "1,5" could be one number or two');
    expect(cellsOf('1,5\n2,5', ',').flat()).toEqual([1.5, 2.5]);
    expect(cellsOf('1,5\n2,5', '.').flat()).toEqual([1, 5, 2, 5]);
  });

  it('takes a comma at either end of a line for an empty cell', () => {
    expect(cellsOf('Time,Load\n0,\n1,10').flat()).toEqual([0, undefined, 1, 10]);
    expect(cellsOf('A,B\n0,1\n,2').flat()).toEqual([0, 1, undefined, 2]);
  });

  it('does not guess between thousands and decimals', () => {
    expect(() => cellsOf('0\t0\n1.250\t4')).toThrow('Line 2: "1.250" could be in thousands or have decimals');
    expect(cellsOf('0\t0\n1.250\t4', '.')[1][0]).toBe(1.25);
    expect(cellsOf('0\t0\n1.250\t4', ',')[1][0]).toBe(1250);
  });

  it.each([
    ['0\t0\n10\t#N/A\n20\t1', 'Line 2, column 2: "#N/A" is not a number'],
    ['1\n2\n#DIV/0!', 'Line 3, column 1: "#DIV/0!" is not a number'],
    ['1\n#REF!\n2', 'Line 2, column 1: "#REF!" is not a number'],
    ['1\n#####\n2', 'Line 2, column 1: "#####" is not a number'],
    ['0\t1.5\n10\t2.5\n20\t3,5', 'Line 3, column 2: "3,5" is not a number with a decimal point'],
    ['0\t1\n10\t2\nTotal\t3', 'Line 3, column 1: "Total" is not a number'],
    ['only words', 'no rows of numbers'],
    ['', 'no rows of numbers'],
  ])('names what is wrong with %j', (text, message) => {
    expect(() => readSheet(text)).toThrow(message);
  });
});
