import { FUNCTIONS, type FunctionName } from '@pmac/language';
import { acos, asin, atan, atan2, cos, exp, log, sin } from '@pmac/maths';
import type { Card } from '../card';
import { divide } from '../memory/arithmetic';
import { readL, roundToFloat } from '../memory/float';
import { qAddress } from '../memory/variables';
import { clamp } from '../memory/words';

const RADIANS_PER_DEGREE = Math.PI / 180;

/** Whole quarter turns are taken out while still in degrees, so that SIN(180) and COS(90) are exactly 0. */
function sinOfDegrees(degrees: number, extraQuarters: number): number {
  const withinTurn = degrees % 360;
  const quarters = Math.round(withinTurn / 90);
  const radians = (withinTurn - 90 * quarters) * RADIANS_PER_DEGREE;
  const quadrant = (quarters + extraQuarters) & 3;
  const size = quadrant % 2 === 0 ? sin(radians) : cos(radians);
  return quadrant < 2 ? size : 0 - size;
}

const inRadians = (card: Card): boolean => card.i[15] === 1;
const sine = (angle: number, card: Card): number => (inRadians(card) ? sin(angle) : sinOfDegrees(angle, 0));
const cosine = (angle: number, card: Card): number => (inRadians(card) ? cos(angle) : sinOfDegrees(angle, 1));
const asAngle = (radians: number, card: Card): number => (inRadians(card) ? radians : radians / RADIANS_PER_DEGREE);

/** No function faults: an argument outside the domain gives the nearest answer, or 0. */
const BY_NAME: Record<FunctionName, (argument: number, card: Card, system: number) => number> = {
  SIN: sine,
  COS: cosine,
  TAN: (angle, card) => divide(sine(angle, card), cosine(angle, card)),
  ASIN: (ratio, card) => asAngle(asin(clamp(ratio, -1, 1)), card),
  ACOS: (ratio, card) => asAngle(acos(clamp(ratio, -1, 1)), card),
  ATAN: (ratio, card) => asAngle(atan(ratio), card),
  ATAN2: (y, card, system) => asAngle(atan2(y + 0, readL(card, qAddress(system, 0))), card),
  SQRT: (value) => (value > 0 ? Math.sqrt(value) : 0),
  LN: (value) => (value > 0 ? log(value) : 0),
  EXP: exp,
  ABS: Math.abs,
  // The card has only 36 bits of the argument, so 0.3 stored and multiplied by 10 is 3 and not just under.
  INT: (value) => (Number.isInteger(value) ? value : Math.floor(roundToFloat(value))),
};

/** In the order of `FUNCTIONS`. */
export const FUNCTION_TABLE = FUNCTIONS.map((name) => BY_NAME[name]);
