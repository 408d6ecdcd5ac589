import { expect, test } from 'vitest';
import { formatWatched, parseTyped } from './format';

test.each([
  [49155, 'hex', '$C003'],
  [-1, 'hex', '$FFFFFF'],
  [-8388608, 'hex', '$800000'],
  [-8388609, 'hex', '$FFFFFF7FFFFF'],
  [0, 'binary', '0000'],
  [37, 'binary', '0010 0101'],
  [2.5, 'hex', '2.5'],
  [-12, 'decimal', '-12'],
])('%d in %s is %s', (value, format, text) => expect(formatWatched(value, format)).toBe(text));

test.each([
  ['1.5', { format: 'decimal', divisor: 3072 }, 4608],
  ['$ff', { format: 'decimal', divisor: 16 }, 255],
  ['10', { format: 'hex', divisor: 16 }, 10],
  ['0010 0101', { format: 'binary' }, 37],
  ['-12', { format: 'binary' }, -12],
  ['1,5', { format: 'decimal' }, undefined],
  ['', { format: 'decimal' }, undefined],
])('%j typed in %j is %s', (text, row, value) => expect(parseTyped(text, row)).toBe(value));
