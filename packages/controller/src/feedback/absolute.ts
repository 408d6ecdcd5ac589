import type { Card } from '../card';
import { reportNotEmulated } from '../events';
import { readResolver, RESOLVER_COUNTS } from '../io/thumbwheel';
import { ACTUAL_POSITION, blockOffset, HOME_CAPTURE, servoOffset } from '../memory/addresses';
import { readIx } from '../memory/ix-variables';
import { readD, roundHalfUp, WORD, WORD_MASK, wrap24 } from '../memory/words';
import { shiftMotorZero } from '../servo/loop';
import { ABSOLUTE_ADDRESS, ADDRESS_MASK, DAC_SHIFT, HOME_OFFSET, unitsPerCount } from '../servo/registers';
import { sensorCount } from './capture';

// The format is bits 16-22 of Ix10 or Ix81.
const FORMAT_SHIFT = 16;
const FORMAT = 0x7f;
const FROM_X = 0x40;
const FEWEST_BITS = 8;
const MOST_BITS = 48;
const ANALOG = 0x31;
const SANYO = 0x32;
const YASKAWA = [0x71, 0x72];
const MACRO = [0x73, 0x74];
const SIGNED = 1 << 23;

// Add the motor's number.
const THIRD_RESOLVER_RATIO = 80;
const SECOND_RESOLVER_RATIO = 90;

/** An unsigned count, and the count at which it rolls over. */
interface Reading {
  readonly count: number;
  readonly range: number;
}

/** Sets the motor's position from the sensor that Ix10 names, or to zero if there is none. The motor does not move. */
export function readAbsolutePosition(card: Card, motor: number): void {
  const source = readIx(card, motor, ABSOLUTE_ADDRESS);
  let counts = 0;
  if (source !== 0) {
    const ratios = [card.i[SECOND_RESOLVER_RATIO + motor], card.i[THIRD_RESOLVER_RATIO + motor]];
    const { count, range } = readSensor(card, source, ratios);
    const negative = (source & SIGNED) !== 0 && count >= range / 2;
    counts = (negative ? count - range : count) - readIx(card, motor, HOME_OFFSET) / 16;
  }
  // The first shift moves nothing, but folds following and compensation into the actual position.
  shiftMotorZero(card, motor, 0);
  shiftMotorZero(card, motor, readD(card, ACTUAL_POSITION + servoOffset(motor)) - counts * unitsPerCount(card, motor));
  card.y[HOME_CAPTURE + blockOffset(motor)] = wrap24(sensorCount(card, motor) - roundHalfUp(counts));
}

/** Reads the sensor that an Ix10 or Ix81 value names. `ratios` gear down any further resolvers. */
export function readSensor(card: Card, source: number, ratios: readonly number[] = []): Reading {
  const format = (source >> FORMAT_SHIFT) & FORMAT;
  const address = source & ADDRESS_MASK;
  const bits = format & ~FROM_X;
  if (format < FEWEST_BITS) return readResolvers(card, address, format, ratios);
  if (format === ANALOG) return { count: (card.y[address] >> DAC_SHIFT) & 0xffff, range: 0x10000 };
  if (bits >= FEWEST_BITS && bits <= MOST_BITS) {
    const words = (format & FROM_X) !== 0 ? card.x : card.y;
    const value = (words[(address + 1) & ADDRESS_MASK] & WORD_MASK) * WORD + (words[address] & WORD_MASK);
    const range = bits > 24 ? WORD * (1 << (bits - 24)) : 1 << bits;
    return { count: value % range, range };
  }
  reportMissingSensor(card, source);
  return { count: 0, range: 1 };
}

/** Says so if an Ix10 or Ix81 value names a kind of sensor that the emulator lacks. */
export function reportMissingSensor(card: Card, source: number): void {
  const format = (source >> FORMAT_SHIFT) & FORMAT;
  if (format === SANYO) reportNotEmulated(card, 'sanyoEncoder');
  else if (YASKAWA.includes(format)) reportNotEmulated(card, 'yaskawaEncoder');
  else if (MACRO.includes(format)) reportNotEmulated(card, 'macro');
}

/** Each coarser resolver only has to tell which turn the finer one is on, so gear play does no harm. */
function readResolvers(card: Card, address: number, converter: number, ratios: readonly number[]): Reading {
  const fine = readResolver(card, address, converter);
  const [ratio = 0, ...coarserRatios] = ratios;
  if (ratio === 0) return { count: fine, range: RESOLVER_COUNTS };
  const coarse = readResolvers(card, address, converter + 1, coarserRatios);
  const range = coarse.range * ratio;
  const turns = roundHalfUp((coarse.count * ratio - fine) / RESOLVER_COUNTS);
  return { count: (turns * RESOLVER_COUNTS + fine + range) % range, range };
}
