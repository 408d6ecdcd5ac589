import type { TableSource } from '@pmac/language';
import type { Table } from '../buffers/state';
import type { Card } from '../card';
import { ACTUAL_POSITION, COMPENSATION, MOTORS, servoOffset } from '../memory/addresses';
import { readD, roundHalfUp, writeD } from '../memory/words';
import { isLoopClosed } from '../servo/loop';
import { correctedPosition, netDesiredPosition } from '../servo/readings';
import { ADDRESS_MASK, unitsPerCount, unitsPerSixteenth } from '../servo/registers';

/** I51. */
export const TABLES_ENABLED = 51;
const TORQUE_ENTRY_PER_BIT = 256;

// Scratch space for summing the tables that share a target; nothing stays in it between calls.
const sums = new Float64Array(MOTORS);

/** Looks up the leadscrew and torque tables. A correction is added to the position that the motor is sent to. */
export function compensate(card: Card): void {
  const enabled = card.i[TABLES_ENABLED] !== 0;
  if (!enabled && !card.hardware.compensating) return;
  card.hardware.compensating = enabled;
  const { comp, tcomp } = card.buffers;

  let targets = 0;
  for (let owner = 0; enabled && owner < MOTORS; owner++) {
    const table = comp[owner];
    if (table === null) continue;
    const at = table.target - 1;
    sums[at] = ((targets & (1 << at)) !== 0 ? sums[at] : 0) + lookUpLeadscrew(card, table);
    targets |= 1 << at;
  }

  for (let motor = 1; motor <= MOTORS; motor++) {
    const state = card.hardware.motors[motor - 1];
    const targeted = (targets & (1 << (motor - 1))) !== 0;
    // With no table, the register is left to programs.
    if (targeted || state.tableCorrection !== 0) {
      state.tableCorrection = targeted ? roundHalfUp(sums[motor - 1] * unitsPerSixteenth(card, motor)) : 0;
      writeD(card, COMPENSATION + servoOffset(motor), state.tableCorrection - state.backlash);
    }
    const torque = enabled ? tcomp[motor - 1] : null;
    state.torqueCorrection =
      torque === null ? 0 : lookUp(card, torque, actualCounts(card, motor)) / TORQUE_ENTRY_PER_BIT;
  }
}

/** A one-dimensional table's value at a position in counts. */
export function lookUp(card: Card, table: Table, counts: number): number {
  return alongRow(card, table, 0, gridPlace(counts, table.spans[0], table.columns));
}

function lookUpLeadscrew(card: Card, table: Table): number {
  const counts = sourceCounts(card, table.sources[0]);
  if (table.rows === 0) return lookUp(card, table, counts);
  const across = gridPlace(counts, table.spans[0], table.columns);
  const down = gridPlace(sourceCounts(card, table.sources[1]), table.spans[1], table.rows);
  const row = Math.floor(down);
  const near = alongRow(card, table, row, across);
  return near + (alongRow(card, table, row + 1, across) - near) * (down - row);
}

function sourceCounts(card: Card, { motor, desired }: TableSource): number {
  return desired
    ? netDesiredPosition(card, servoOffset(motor)) / unitsPerCount(card, motor)
    : actualCounts(card, motor);
}

/** Tables go by the uncorrected position: where the motor would be if the loop had not been moving it by the correction. */
function actualCounts(card: Card, motor: number): number {
  const servo = servoOffset(motor);
  const position = isLoopClosed(card, motor) ? correctedPosition(card, servo) : readD(card, ACTUAL_POSITION + servo);
  return position / unitsPerCount(card, motor);
}

/** A position rolled over into the span, in spacings: from 0 up to, but not including, `steps`. */
function gridPlace(counts: number, span: number, steps: number): number {
  const turns = counts / span;
  const place = (turns - Math.floor(turns)) * steps;
  return place < steps ? place : 0;
}

function alongRow(card: Card, table: Table, row: number, place: number): number {
  const column = Math.floor(place);
  const point = row * (table.columns + 1) + column;
  // Point 0 is the origin, which is not stored.
  const before = point === 0 ? 0 : card.y[(table.address + point - 1) & ADDRESS_MASK];
  return before + (card.y[(table.address + point) & ADDRESS_MASK] - before) * (place - column);
}
