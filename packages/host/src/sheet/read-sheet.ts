import { dsvFormat } from 'd3-dsv';
import { isNumber, readNumber, type DecimalMark } from './numbers';

export interface SheetRow {
  /** Counted from 1, for messages. */
  readonly line: number;
  /** An empty cell is undefined, and so is a label in the top left corner of a grid. */
  readonly cells: readonly (number | undefined)[];
}

/** The columns of a spreadsheet that hold numbers. */
export interface Sheet {
  /** From the last row before the numbers. They are empty if there is none. */
  readonly headings: readonly string[];
  readonly rows: readonly SheetRow[];
}

interface Line {
  readonly line: number;
  readonly text: string;
}

interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
}

const SEPARATOR_HINT = /^"?sep=(.)"?\s*$/i;
/** A cell such as `#N/A` or `####` is not one. */
const COMMENT = /^\s*(#+ |\/\/)/;
const SPACES = ' ';
/** One column of whole numbers and decimal commas, or two columns of CSV. */
const COMMA_PAIR = /^\s*[-+−]?\d+,\d+\s*$/;
const SET_THE_MARK = 'Choose the decimal mark.';

/** A quoted cell may hold line breaks, so a line goes on while a quote that starts a cell is open. */
function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  let line = 1;
  for (const [whole] of text.matchAll(/(?:(?<![^\n\t;,|])"(?:[^"]|"")*"|[^\n])*\n/g)) {
    lines.push({ line, text: whole.slice(0, -1) });
    line += whole.split('\n').length - 1;
  }
  return lines.filter((row) => row.text.trim() !== '');
}

function splitCells(text: string, separator: string): string[] {
  if (separator === SPACES) return text.trim().split(/ +/);
  return (dsvFormat(separator).parseRows(text).at(0) ?? []).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

function commaSeparates(lines: readonly Line[], data: readonly Line[], mark?: DecimalMark): boolean {
  if (data.some(({ text }) => /"\s*,|,\s*"|,\s|,[-−]|^,|,$/.test(text))) return true;
  if (mark !== undefined) return mark === '.';
  if (data.some(({ text }) => /\d +[-+−]?\d+,|,\d+ +[-+−]?\d/.test(text))) return false;
  if (!data.every(({ text }) => COMMA_PAIR.test(text))) return !data.every(({ text }) => isNumber(text));
  const heading = lines.findLast(({ line }) => line < data[0].line);
  if (heading !== undefined) return heading.text.includes(',');
  throw new SyntaxError(`Line ${data[0].line}: "${data[0].text.trim()}" could be one number or two. ${SET_THE_MARK}`);
}

function findSeparator(lines: readonly Line[], mark?: DecimalMark): string {
  const numeric = lines.filter(({ text }) => /\d/.test(text) && !/[a-df-z]/i.test(text));
  const data = numeric.length > 0 ? numeric : lines.slice(-1);
  const used = (separator: string): boolean => data.some(({ text }) => text.includes(separator));
  const certain = ['\t', ';', '|'].find(used);
  if (certain !== undefined) return certain;
  if (used(',') && commaSeparates(lines, data, mark)) return ',';
  return data.some(({ text }) => /\S +\S/.test(text) && !text.includes('"')) ? SPACES : '\t';
}

/** The mark under which every cell is a number. Where both would do and they disagree, the user must say. */
function findMark(rows: readonly TextRow[], separator: string): DecimalMark {
  const cells = rows.flatMap(({ line, cells: texts }) => texts.filter(isNumber).map((text) => ({ line, text })));
  const unreadable = (mark: DecimalMark): number =>
    cells.filter(({ text }) => readNumber(text, mark) === undefined).length;
  if (unreadable('.') !== unreadable(',')) return unreadable('.') < unreadable(',') ? '.' : ',';
  const doubtful = cells.find(({ text }) => readNumber(text, '.') !== readNumber(text, ','));
  if (doubtful === undefined || (separator === ',' && !doubtful.text.includes(','))) return '.';
  throw new SyntaxError(
    `Line ${doubtful.line}: "${doubtful.text}" could be in thousands or have decimals. ${SET_THE_MARK}`,
  );
}

/** A column of notes, or an empty one, is left out. */
function numericColumns(rows: readonly TextRow[]): number[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = rows.map(({ cells }) => cells.at(column) ?? '').filter((cell) => cell !== '');
    return filled.length > 0 && 2 * filled.filter(isNumber).length >= filled.length;
  });
}

/** A title may hold a number, such as a year, but a row of data starts with one or is a grid's top row. */
function startsData({ cells }: TextRow, columns: readonly number[]): boolean {
  const [first, ...others] = columns.map((column) => isNumber(cells.at(column) ?? ''));
  return first || (others.length > 1 && 2 * others.filter(Boolean).length > others.length);
}

/**
 * Reads numbers as they are pasted from a spreadsheet or saved by one: separated by tabs, semicolons, commas or
 * spaces, with either decimal mark, under any title and heading rows. Throws a `SyntaxError` that names the line.
 */
export function readSheet(text: string, decimalMark?: DecimalMark): Sheet {
  const all = splitLines(`${text.replace(/^\uFEFF|\x1A$/g, '').replace(/\r+\n?/g, '\n')}\n`);
  const hint = SEPARATOR_HINT.exec(all.at(0)?.text ?? '')?.[1];
  const lines = all.slice(hint === undefined ? 0 : 1).filter((line) => !COMMENT.test(line.text));
  const separator = hint ?? findSeparator(lines, decimalMark);
  const split = lines
    .map(({ line, text: row }) => ({ line, cells: splitCells(row, separator) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));

  const withNumbers = split.filter(({ cells }) => cells.some(isNumber));
  // The later rows are surely data, whatever the titles hold.
  const likelyColumns = numericColumns(withNumbers.slice(Math.floor(withNumbers.length / 2)));
  const start = split.findIndex((row) => startsData(row, likelyColumns));
  if (start < 0) throw new SyntaxError('There are no rows of numbers in this text.');
  const data = split.slice(start);
  const columns = numericColumns(data.filter(({ cells }) => cells.some(isNumber)));
  const mark = decimalMark ?? findMark(data, separator);

  const rows = data.map(({ line, cells }, row) => ({
    line,
    cells: columns.map((column, index) => {
      const cell = cells.at(column) ?? '';
      const value = readNumber(cell, mark);
      if (value !== undefined || cell === '' || (row === 0 && index === 0 && !isNumber(cell))) return value;
      const under = isNumber(cell) ? ` with a decimal ${mark === '.' ? 'point' : 'comma'}` : '';
      throw new SyntaxError(`Line ${line}, column ${column + 1}: "${cell}" is not a number${under}.`);
    }),
  }));
  return { headings: columns.map((column) => (start > 0 ? (split[start - 1].cells.at(column) ?? '') : '')), rows };
}
