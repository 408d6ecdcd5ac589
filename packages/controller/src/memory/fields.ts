import type { Field } from '@pmac/language';
import type { Card } from '../card';
import { readWord, writeWord } from './bus';
import { roundHalfUp } from './words';

function maskOf(field: Field): number {
  return (1 << field.width) - 1;
}

function fromBcd(bits: number): number {
  let value = 0;
  for (let shift = 20; shift >= 0; shift -= 4) value = value * 10 + ((bits >> shift) & 15);
  return value;
}

/** The low six digits; a negative value gives its ten's complement. */
function toBcd(value: number): number {
  let rest = ((value % 1e6) + 1e6) % 1e6;
  let bits = 0;
  for (let shift = 0; rest > 0; shift += 4, rest = Math.floor(rest / 10)) bits |= (rest % 10) << shift;
  return bits;
}

export function extractField(word: number, field: Field): number {
  const { offset, width, format } = field;
  if (format === 'S') return (word << (32 - offset - width)) >> (32 - width);
  const bits = ((format === 'C' ? ~word : word) >> offset) & maskOf(field);
  return format === 'U' ? bits : fromBcd(bits);
}

/** The value is rounded, and wraps to the field's width. */
export function insertField(word: number, field: Field, value: number): number {
  const whole = roundHalfUp(value);
  const bits = field.format === 'D' ? toBcd(whole) : field.format === 'C' ? ~toBcd(whole) : whole;
  const mask = maskOf(field) << field.offset;
  return (word & ~mask) | ((bits << field.offset) & mask);
}

export function readField(card: Card, field: Field, address: number, peek: boolean): number {
  return extractField(readWord(card, field.type, address, peek), field);
}

export function writeField(card: Card, field: Field, address: number, value: number): void {
  writeWord(card, field.type, address, insertField(readWord(card, field.type, address, true), field, value));
}
