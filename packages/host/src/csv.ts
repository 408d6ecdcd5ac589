export type CsvCell = string | number;

/** A spreadsheet would run text that starts with one of these as a formula. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const SIGNIFICANT_DIGITS = 15;

function formatCell(cell: CsvCell): string {
  if (typeof cell === 'number')
    return Number.isFinite(cell) ? String(Number(cell.toPrecision(SIGNIFICANT_DIGITS))) : '';
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Comma-separated rows. Text that a spreadsheet would take for a formula is led by an apostrophe. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map((row) => `${row.map(formatCell).join(',')}\r\n`).join('');
}
