import type { Card } from '../card';

/** The number of a motor's or coordinate system's I-variable. */
export function ixNumber(owner: number, lastDigits: number): number {
  return 100 * owner + lastDigits;
}

/** Not for the few that live only in a register, such as Ix08. */
export function readIx(card: Card, owner: number, lastDigits: number): number {
  return card.i[ixNumber(owner, lastDigits)];
}
