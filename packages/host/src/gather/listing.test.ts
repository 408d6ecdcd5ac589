import { expect, it } from 'vitest';
import { decodeGatherListing } from './listing';
import { decodeSource, encodeSource } from './sources';

const decode = (lines: string[], ...types: string[]) =>
  decodeGatherListing(
    lines,
    types.map((type) => ({ type, address: 0 })),
  ).map((column) => [...column]);

it('reads the right half of a group first, and drops the padding', () => {
  expect(decode(['000022000011 000ABC000033', 'FFFFFE000001 000ABD800000'], 'X', 'Y', 'X')).toEqual([
    [0x11, 1],
    [0x22, -2],
    [0x33, -0x800000],
  ]);
});

it('joins a long item that straddles two groups', () => {
  expect(decode(['000002000005 000077000001'], 'Y', 'D')).toEqual([[5], [2 ** 24 + 2]]);
});

it('reads negative fixed-point and floating-point items', () => {
  expect(decode(['FFFFFFFFFFA0 500000000803 8000007FFFFF 8000000007FF'], 'D', 'L')).toEqual([
    [-96, -(2 ** 47) + 0x7fffff],
    [10, -1],
  ]);
});

it('refuses a group that is cut short', () => {
  expect(() => decode(['00002200'], 'X')).toThrow(/"00002200".*twelve hex digits/);
});

it.each([
  ['motor1.commanded', 0x800028],
  ['motor3.actual', 0x8000a3],
  ['motor2.output', 0x400081],
  ['motor2.followingError', 0x800900],
  ['P5', 0xc01005],
  ['Y:$C003', 0x00c003],
])('%s is gathered by %i', (name, value) => {
  expect(encodeSource(name)).toBe(value);
  expect(decodeSource(value).name).toBe(name);
});

it.each(['motor9.actual', 'P1024', 'X:$10000', ''])('refuses the source "%s"', (name) => {
  expect(() => encodeSource(name)).toThrow(/cannot be gathered/);
});
