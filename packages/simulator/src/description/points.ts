import type { BoardSpec, IoSpec } from './io';

/** One bit of the card's digital I/O. */
export interface Point {
  readonly port: 'machine' | BoardSpec['type'];
  readonly isOutput: boolean;
  /** Which word of the port's pins, and which bit of it. */
  readonly word: number;
  readonly bit: number;
}

export const PARALLEL_PORT_BITS = 24;
const SERIAL_READ_OFFSET = 1;
const SERIAL_WRITE_OFFSET = 6;

const numbered = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** A board's inputs or outputs, from its lowest bit up. */
export function boardPoints(board: BoardSpec, isOutput: boolean): Point[] {
  const port = board.type;
  const spread = (count: number, firstWord: number, wordBits: number): Point[] =>
    numbered(count).map((k) => ({ port, isOutput, word: firstWord + Math.floor(k / wordBits), bit: k % wordBits }));
  if (board.type === 'acc14') return spread(2 * PARALLEL_PORT_BITS, 2 * (board.number - 1), PARALLEL_PORT_BITS);
  if (board.type === 'acc18') return isOutput ? [] : spread(64, board.address, 8);
  return spread(32, board.address + (isOutput ? SERIAL_WRITE_OFFSET : SERIAL_READ_OFFSET), 32);
}

/** Every point by the name that its place gives it: mi1, mo1, rack.in0. */
export function pointsByPlace(boards: readonly BoardSpec[]): Map<string, Point> {
  const points = new Map<string, Point>();
  for (const isOutput of [false, true]) {
    for (const bit of numbered(8)) {
      points.set(`${isOutput ? 'mo' : 'mi'}${bit + 1}`, { port: 'machine', isOutput, word: 0, bit });
    }
    for (const board of boards) {
      const prefix = `${board.name}.${isOutput ? 'out' : 'in'}`;
      boardPoints(board, isOutput).forEach((point, k) => points.set(`${prefix}${k}`, point));
    }
  }
  return points;
}

/** Every point by its place, and by its own name if it has one. */
export function pointsByName(io: IoSpec): Map<string, Point> {
  const points = pointsByPlace(io.boards);
  for (const { name, point } of io.points) {
    const place = points.get(point);
    if (name !== undefined && place) points.set(name, place);
  }
  return points;
}
