import type { Card } from '../card';
import { roundHalfUp, wrap24 } from '../memory/words';
import type { Table } from './state';

export function entryCount({ rows, columns }: Pick<Table, 'rows' | 'columns'>): number {
  return rows === 0 ? columns : (rows + 1) * (columns + 1) - 1;
}

/** Puts a constant in the table that is being loaded. Gives false if there is none. */
export function fillTable({ buffers, y }: Card, value: number): boolean {
  if (buffers.unfilled === 0) return false;
  y[buffers.fillAddress++] = wrap24(roundHalfUp(value));
  buffers.unfilled--;
  return true;
}
