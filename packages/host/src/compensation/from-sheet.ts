import { isNumber } from '../sheet/numbers';
import type { Sheet, SheetRow } from '../sheet/read-sheet';
import { tableProblem, type CompensationTable } from './table';

/** Positions may be rounded by this share of their spacing. */
const SPACING_TOLERANCE = 0.01;

const POSITION_HEADING = /^(?!.*(err|corr|dev|fehl)).*\b(pos|target|nominal)/i;

export interface SheetScales {
  /** Counts for each unit of position, by dimension. */
  readonly positions: readonly number[];
  /** Entry units for each unit of the pasted values. It is negative to reverse them. */
  readonly values: number;
}

export interface PastedTable {
  readonly table: CompensationTable;
  /** What was assumed or adjusted. */
  readonly notes: readonly string[];
}

interface Position {
  readonly value: number;
  readonly line: number;
}

/** One dimension of a table. */
interface Grid {
  readonly steps: number;
  readonly span: number;
  /** Which of the pasted positions belongs at each point from the origin; -1 for an origin that was left out. */
  readonly picks: readonly number[];
}

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, index) => index);

function filled({ line, cells }: SheetRow, from = 0): number[] {
  return cells.slice(from).map((cell, index) => {
    if (cell === undefined) throw new SyntaxError(`Line ${line} has no number in column ${from + index + 1}.`);
    return cell;
  });
}

/** A table starts at position 0 and repeats, so points at negative positions go to its far end. */
function gridOf(positions: readonly Position[], scale: number, notes: string[]): Grid {
  const order = [...positions.keys()].sort((a, b) => positions[a].value - positions[b].value);
  const sorted = order.map((index) => positions[index]);
  const gaps = sorted.slice(1).map(({ value }, index) => value - sorted[index].value);
  const usual = gaps.toSorted((a, b) => a - b).at((gaps.length - 1) >> 1) ?? sorted[0].value;
  const odd = gaps.findIndex((gap) => gap === 0 || Math.abs(gap - usual) > 2 * SPACING_TOLERANCE * usual);
  if (odd >= 0) {
    const { line, value } = sorted[odd + 1];
    throw new SyntaxError(
      `Line ${line}: position ${value} follows ${sorted[odd].value}, but positions must be evenly spaced.`,
    );
  }
  const last = sorted[gaps.length];
  const spacing = gaps.length === 0 ? usual : (last.value - sorted[0].value) / gaps.length;
  const first = Math.round(sorted[0].value / spacing);
  if (!(first <= 1 && last.value >= 0) || Math.abs(sorted[0].value / spacing - first) > SPACING_TOLERANCE) {
    throw new SyntaxError(
      `Line ${sorted[0].line}: the positions start at ${sorted[0].value}. They must include 0, or start one step from it.`,
    );
  }
  const steps = first === 0 ? gaps.length : sorted.length;
  if (first < 0) notes.push('The table repeats, so the points at negative positions are at its far end.');
  const picks = first === 1 ? [-1, ...order] : upTo(steps).map((point) => order[(point - first) % order.length]);
  const span = steps * spacing * scale;
  if (Math.abs(span - Math.round(span)) > SPACING_TOLERANCE) notes.push('The span is rounded to whole counts.');
  return { steps, span: Math.round(span), picks };
}

type Points = Pick<CompensationTable, 'rows' | 'columns' | 'spans'> & { readonly values: readonly number[] };

function oneDimension({ headings, rows }: Sheet, table: CompensationTable, scale: number, notes: string[]): Points {
  const lying = rows.length <= 2 && rows[0].cells.length > 2;
  const positionsAt = headings.findIndex((heading) => POSITION_HEADING.test(heading));
  const cells = rows.map((row) => (positionsAt === 1 && !lying ? filled(row).reverse() : filled(row)));
  const points = lying ? cells[0].map((_, column) => cells.map((row) => row[column])) : cells;
  if (points[0].length > 2) {
    const remedy = table.kind === 'COMP' ? ', or make the table 2D first' : '';
    throw new SyntaxError(
      `There are ${points[0].length} columns of numbers. Paste only positions and values${remedy}.`,
    );
  }
  if (points[0].length === 1) {
    if (positionsAt === 0 && !lying)
      throw new SyntaxError(`The only column of numbers is "${headings[0]}". Paste the values too.`);
    notes.push('There are no positions, so the span is kept and the first value is one step from position 0.');
    return { rows: 0, columns: points.length, spans: table.spans, values: [0, ...points.flat()] };
  }
  const positions = points.map(([value], index) => ({ value, line: rows[lying ? 0 : index].line }));
  const { steps, span, picks } = gridOf(positions, scale, notes);
  return { rows: 0, columns: steps, spans: [span], values: picks.map((pick) => (pick < 0 ? 0 : points[pick][1])) };
}

function twoDimensions(
  { headings, rows }: Sheet,
  table: CompensationTable,
  scales: readonly number[],
  notes: string[],
): Points {
  const [top, ...body] = rows;
  if (top.cells[0] !== undefined) {
    if (headings.some(isNumber))
      throw new SyntaxError(`The row above line ${top.line} has some positions, but not one for each column.`);
    if (body.length === 0 || top.cells.length < 2)
      throw new SyntaxError('A 2D table needs two rows and two columns at least.');
    notes.push('The top left cell is a number, so every cell is taken as a value and the spans are kept.');
    return {
      rows: body.length,
      columns: top.cells.length - 1,
      spans: table.spans,
      values: rows.flatMap((row) => filled(row)),
    };
  }
  if (body.length < 2) throw new SyntaxError('A 2D table needs two rows at least, under the row of positions.');
  const cells = body.map((row) => filled(row));
  const across = gridOf(
    filled(top, 1).map((value) => ({ value, line: top.line })),
    scales[0],
    notes,
  );
  const down = gridOf(
    body.map(({ line }, row) => ({ value: cells[row][0], line })),
    scales[1],
    notes,
  );
  if (across.picks[0] < 0 || down.picks[0] < 0)
    throw new SyntaxError('A 2D table needs a row and a column at position 0.');
  const values = down.picks.flatMap((row) => across.picks.map((column) => cells[row][column + 1]));
  return { rows: down.steps, columns: across.steps, spans: [across.span, down.span], values };
}

/**
 * Gives the table the size, spans and entries of a sheet. A 1D sheet has values, or positions and values. A 2D sheet
 * is a grid, with or without positions along its top and left. Throws a `SyntaxError` that names the line.
 */
export function tableFromSheet(sheet: Sheet, table: CompensationTable, scales: SheetScales): PastedTable {
  const notes: string[] = [];
  const { values, ...shape } =
    table.rows === 0
      ? oneDimension(sheet, table, scales.positions[0], notes)
      : twoDimensions(sheet, table, scales.positions, notes);
  const [origin, ...others] = values;
  if (origin !== 0) notes.push(`A table is 0 at position 0, so ${origin} is subtracted from every value.`);
  const exact = others.map((value) => (value - origin) * scales.values);
  // Adding 0 turns -0 into 0.
  const entries = exact.map((value) => Math.round(value) + 0);
  if (exact.some((value, index) => Math.abs(value - entries[index]) > 1e-6))
    notes.push('Entries are rounded to whole numbers.');
  const pasted = { ...table, ...shape, entries };
  const problem = tableProblem(pasted);
  if (problem !== undefined) throw new SyntaxError(problem);
  return { table: pasted, notes: [...new Set(notes)] };
}
