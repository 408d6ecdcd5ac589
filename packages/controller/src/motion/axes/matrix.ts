import { MATRIX_WORDS } from '../../buffers/state';
import type { Card } from '../../card';
import { readL, writeL } from '../../memory/float';
import { qAddress } from '../../memory/variables';
import { MoveError } from '../move-error';
import type { SystemMotion } from '../state';
import { dot, X_AXIS, type Vector } from '../vector';

// base = R · programmed + D, for X, Y and Z. The system keeps a copy of its matrix: R by rows, then D.
const DISPLACEMENT = 9;
const ELEMENTS = 12;
/** The least volume, against that of its rows at right angles, that a matrix needs to be inverted with confidence. */
const SINGULAR = 1e-9;

export type MatrixStatement = 'tselect' | 'tinit' | 'adis' | 'idis' | 'arot' | 'irot';

function matricesDefined(card: Card): number {
  return Math.floor((card.buffers.matrices?.words ?? 0) / MATRIX_WORDS);
}

function matrixAddress(card: Card, selected: number): number {
  return (card.buffers.matrices?.address ?? 0) + MATRIX_WORDS * (selected - 1);
}

function cofactor(matrix: Float64Array, row: number, column: number): number {
  const below = 3 * ((row + 1) % 3);
  const above = 3 * ((row + 2) % 3);
  const right = (column + 1) % 3;
  const left = (column + 2) % 3;
  return matrix[below + right] * matrix[above + left] - matrix[below + left] * matrix[above + right];
}

function determinant(matrix: Float64Array): number {
  return matrix[0] * cofactor(matrix, 0, 0) + matrix[1] * cofactor(matrix, 0, 1) + matrix[2] * cofactor(matrix, 0, 2);
}

function isInvertible(matrix: Float64Array): boolean {
  let volume = 1;
  for (let at = 0; at < DISPLACEMENT; at += 3) {
    volume *= Math.abs(matrix[at]) + Math.abs(matrix[at + 1]) + Math.abs(matrix[at + 2]);
  }
  return Math.abs(determinant(matrix)) > SINGULAR * volume;
}

/** Refreshes the copy, since any system may change a matrix. One that has been deleted is no longer selected. */
export function loadMatrix(card: Card, { planner }: SystemMotion): void {
  if (planner.selectedMatrix > matricesDefined(card)) planner.selectedMatrix = 0;
  if (planner.selectedMatrix === 0) return;
  const address = matrixAddress(card, planner.selectedMatrix);
  for (let k = 0; k < ELEMENTS; k++) planner.matrix[k] = readL(card, address + k);
}

/** Turns three programmed components at `at` into base ones, in place. A point is displaced too; a vector is not. */
export function transform({ planner }: SystemMotion, values: Float64Array, at: number, isPoint: boolean): void {
  if (planner.selectedMatrix === 0) return;
  const { matrix, scratch } = planner;
  for (let k = 0; k < 3; k++) scratch[k] = values[at + k];
  for (let k = 0; k < 3; k++) values[at + k] = dot(scratch, matrix, 3 * k) + (isPoint ? matrix[DISPLACEMENT + k] : 0);
}

/** The cofactors turn a normal so that, in a mirror image, arcs and the cutter's side are mirrored too. */
export function transformNormal({ planner }: SystemMotion, out: Vector): void {
  const { matrix, normal } = planner;
  if (planner.selectedMatrix === 0) return out.set(normal);
  for (let row = 0; row < 3; row++) {
    out[row] = 0;
    for (let column = 0; column < 3; column++) out[row] += cofactor(matrix, row, column) * normal[column];
  }
}

/** Turns nine base positions into programmed ones, in place. */
export function untransform({ planner }: SystemMotion, positions: Float64Array): void {
  const { matrix, scratch } = planner;
  if (planner.selectedMatrix === 0 || !isInvertible(matrix)) return;
  for (let k = 0; k < 3; k++) scratch[k] = (positions[X_AXIS + k] - matrix[DISPLACEMENT + k]) / determinant(matrix);
  for (let column = 0; column < 3; column++) {
    positions[X_AXIS + column] = 0;
    for (let row = 0; row < 3; row++) positions[X_AXIS + column] += cofactor(matrix, row, column) * scratch[row];
  }
}

function changedElement(card: Card, system: SystemMotion, kind: MatrixStatement, firstQ: number, k: number): number {
  const { matrix } = system.planner;
  const q = (offset: number): number => readL(card, qAddress(system.number, firstQ + offset));
  if (kind === 'tinit') return k < DISPLACEMENT && k % 4 === 0 ? 1 : 0;
  if (k >= DISPLACEMENT) {
    if (kind === 'adis') return q(k - DISPLACEMENT);
    return kind === 'idis' ? matrix[k] + q(k - DISPLACEMENT) : matrix[k];
  }
  if (kind !== 'irot') return kind === 'arot' ? q(k) : matrix[k];
  const column = k % 3;
  const row = k - column;
  return matrix[row] * q(column) + matrix[row + 1] * q(3 + column) + matrix[row + 2] * q(6 + column);
}

function selectMatrix(card: Card, system: SystemMotion, number: number): void {
  const defined = matricesDefined(card);
  if (!(number >= 0 && number <= defined)) {
    throw new MoveError(`TSELECT${number} needs DEFINE TBUF ${Math.max(number, 1)}; the card has ${defined} matrices.`);
  }
  system.planner.selectedMatrix = number;
}

/** `value` is the matrix's number for TSELECT, and otherwise that of the first Q-variable. */
export function runMatrixStatement(card: Card, system: SystemMotion, kind: MatrixStatement, value: number): void {
  const { planner } = system;
  if (kind === 'tselect') selectMatrix(card, system, Math.round(value));
  loadMatrix(card, system);
  if (kind === 'tselect') return;
  if (planner.selectedMatrix === 0)
    throw new MoveError(`${kind.toUpperCase()} needs a matrix: put a TSELECT before it.`);

  const changed = planner.matrix.map((_, k) => changedElement(card, system, kind, Math.round(value), k));
  if (!isInvertible(changed)) {
    throw new MoveError(
      `${kind.toUpperCase()} would make matrix ${planner.selectedMatrix} singular, so X, Y and Z could not be ` +
        'worked out from it. Check all nine Q-variables: an unused Z row is 0, 0, 1.',
    );
  }
  changed.forEach((element, k) => writeL(card, matrixAddress(card, planner.selectedMatrix) + k, element));
  loadMatrix(card, system);
}
