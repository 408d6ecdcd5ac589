import type { Field, FieldFormat, Space } from '../../syntax/expression-tree';
import { SERVO_STRIDE, field } from '../layout';
import type { Choice } from './row';

export const STATUS_WORD = 0x003d;
export const SIXTEENTHS = '1/16 count';
export const DAC_BITS = 'DAC bits';

export function inServoBlock(
  type: Space,
  address: number,
  offset = 0,
  width = 24,
  format: FieldFormat = 'U',
): (motor: number) => Field {
  return (motor) => field(type, address + SERVO_STRIDE * (motor - 1), offset, width, format);
}

export function numbered(name: string, count: number, address: (index: number) => number): Choice[] {
  return Array.from({ length: count }, (_, offset) => ({ value: address(offset + 1), name: `${name} ${offset + 1}` }));
}

/** The codes of absolute sensors, with parallel words up to `widest` bits. */
export function sensorFormat(widest: number, others: readonly Choice[]): Choice[] {
  const widths = [8, 12, 16, 20, 24, 32, 48].filter((width) => width <= widest);
  const X_MEMORY = 0x40;
  return [
    ...Array.from({ length: 8 }, (_, value) => ({ value, name: `Resolver converter ${value}` })),
    ...widths.map((width) => ({ value: width, name: `${width}-bit parallel word in Y` })),
    ...widths.map((width) => ({ value: X_MEMORY + width, name: `${width}-bit parallel word in X` })),
    ...others,
  ];
}
