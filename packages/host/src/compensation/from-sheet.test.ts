import { describe, expect, it } from 'vitest';
import { writeCsv } from '../csv';
import { readSheet } from '../sheet/read-sheet';
import { tableFromSheet } from './from-sheet';
import { blankTable, resizeTable, stepsAtRollover, tableDefinition, tableToRows } from './table';

const LINE = blankTable({ kind: 'COMP', motor: 1 });
const GRID = resizeTable(LINE, 1, 1);
const paste = (text: string, table = LINE, positions = [1, 1], values = 1) =>
  tableFromSheet(readSheet(text), table, { positions, values });

describe('a 1D table from a sheet', () => {
  it.each([
    ['from position 0', '0\t0\n500\t8\n1000\t-3\n1500\t0'],
    ['from the first step', '500\t8\n1000\t-3\n1500\t0'],
    ['from the far end', '1500\t0\n1000\t-3\n500\t8\n0\t0'],
    ['with the positions second', 'Position error\tPosition\n0\t0\n8\t500\n-3\t1000\n0\t1500'],
    ['in two rows', '0\t500\t1000\t1500\n0\t8\t-3\t0'],
    ['with an offset', '0\t2\n500\t10\n1000\t-1\n1500\t2'],
  ])('is read %s', (_, text) => {
    expect(paste(text).table).toMatchObject({ columns: 3, spans: [1500], entries: [8, -3, 0] });
  });

  it('keeps the span for bare values, and says so', () => {
    const { table, notes } = paste('4\n5\n0');
    expect(table).toMatchObject({ columns: 3, spans: [10_000], entries: [4, 5, 0] });
    expect(notes.join()).toContain('span is kept');
  });

  it('converts millimetres and microns of error', () => {
    // At 1000 counts to the mm, a micron is a count, or 16 units.
    const { table } = paste('mm;µm\n0;0\n12,5;1,5\n25;-0,25', LINE, [1000], -16);
    expect(table).toMatchObject({ spans: [25_000], entries: [-24, 4] });
  });

  it('puts negative positions at the far end, where the card looks for them', () => {
    const { table } = paste('-200\t7\n-100\t5\n0\t0\n100\t3');
    expect(table).toMatchObject({ spans: [400], entries: [3, 7, 5, 0] });
  });

  it.each([
    ['0\t0\n10\t1\n20\t1\n40\t0', 'Line 4: position 40 follows 20'],
    ['30\t0\n40\t1', 'Line 1: the positions start at 30'],
    ['0\t0\n10\t\n20\t1', 'Line 2 has no number in column 2'],
    ['0\t0\t0\n1\t1\t1\n2\t2\t2', 'There are 3 columns'],
    ['0\t0\n10\t9000000', 'Entry 1 is 9000000'],
    ['0\t0\n9000000\t1', '8388607'],
    ['0\t0', 'Line 1'],
    ['Position,Error\n0,\n10,', 'Paste the values too'],
  ])('refuses %j', (text, message) => {
    expect(() => paste(text)).toThrow(message);
  });
});

describe('a 2D table from a sheet', () => {
  const text = '\t0\t100\t200\t300\n0\t0\t1\t2\t3\n40\t4\t5\t6\t7\n80\t8\t9\t10\t11';

  it('has the first source across, row after row, without the origin', () => {
    const { table } = paste(text, GRID);
    expect(tableDefinition(table)).toBe('2.3,#1,#2,#1,300,80');
    expect(table.entries).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
  });

  it('does not take a damaged row of positions for a heading', () => {
    expect(() => paste(text.replace('100', 'n/a'), GRID)).toThrow('Line 1, column 3: "n/a" is not a number');
    expect(() => paste('\t0\tn/a\n0\t0\t1\n5\t2\t3', GRID)).toThrow('The row above line 2 has some positions');
  });

  it('takes a bare grid', () => {
    expect(paste('0\t1\t2\n3\t4\t5', GRID).table).toMatchObject({ rows: 1, columns: 2, entries: [1, 2, 3, 4, 5] });
  });

  it('comes back from its own CSV, as a 1D table does', () => {
    for (const { table } of [paste(text, GRID), paste('1\n2\n3')]) {
      expect(paste(writeCsv(tableToRows(table)), resizeTable(LINE, table.rows, 1)).table).toEqual(table);
    }
  });

  it('keeps each entry at its point when resized', () => {
    expect(resizeTable(paste(text, GRID).table, 3, 1).entries).toEqual([1, 4, 5, 8, 9, 0, 0]);
  });

  it('steps at the rollover unless the last row and column repeat the first', () => {
    expect(stepsAtRollover(paste('0\t1\t0\n2\t3\t2\n0\t1\t0', GRID).table)).toBe(false);
    expect(stepsAtRollover(paste('0\t1\t0\n2\t3\t2\n0\t4\t0', GRID).table)).toBe(true);
    expect(stepsAtRollover(paste('1\n0').table)).toBe(false);
    expect(stepsAtRollover(paste('0\n1').table)).toBe(true);
  });
});
