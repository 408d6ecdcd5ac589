import { expect, test } from 'vitest';
import { formatWatched } from './format';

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
