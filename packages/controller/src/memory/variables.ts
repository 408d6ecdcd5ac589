import type { Card } from '../card';
import { readThumbwheel, writeThumbwheel } from '../io/thumbwheel';
import { M_DEFINITIONS, Q_VARIABLES, VARIABLES } from './addresses';
import { readField, writeField } from './fields';
import { readLong, writeLong } from './long-words';
import {
  FIELDS,
  FIRST_FIELD,
  FIRST_LONG,
  FIRST_THUMBWHEEL,
  formatCode,
  LONG_TYPES,
  thumbwheelDefinition,
} from './m-definitions';
import { roundHalfUp } from './words';

/** Where each coordinate system's Q0 lies among the 1024 words that they all share. */
const Q_BASES = [0, 512, 256, 768, 128, 640, 384, 896];
const OWN_VALUE_BITS = 21;

export function qAddress(system: number, number: number): number {
  return Q_VARIABLES + ((Q_BASES[system - 1] + number) & (VARIABLES - 1));
}

/** The definition is decoded at each access, because programs rewrite it to step through arrays. */
export function readM(card: Card, number: number, peek: boolean): number {
  const word = card.y[M_DEFINITIONS + number];
  const code = formatCode(word);
  if (code >= FIRST_FIELD) return readField(card, FIELDS[code - FIRST_FIELD], word & 0xffff, peek);
  if (code < FIRST_LONG) return (word << (32 - OWN_VALUE_BITS)) >> (32 - OWN_VALUE_BITS);
  if (code < FIRST_THUMBWHEEL) return readLong(card, LONG_TYPES[code - FIRST_LONG], word & 0xffff, peek);
  return readThumbwheel(card, thumbwheelDefinition(card, number), peek);
}

export function writeM(card: Card, number: number, value: number): void {
  const word = card.y[M_DEFINITIONS + number];
  const code = formatCode(word);
  if (code >= FIRST_FIELD) writeField(card, FIELDS[code - FIRST_FIELD], word & 0xffff, value);
  else if (code < FIRST_LONG) card.y[M_DEFINITIONS + number] = roundHalfUp(value) & ((1 << OWN_VALUE_BITS) - 1);
  else if (code < FIRST_THUMBWHEEL) writeLong(card, LONG_TYPES[code - FIRST_LONG], word & 0xffff, value);
  else writeThumbwheel(card, thumbwheelDefinition(card, number), value);
}
