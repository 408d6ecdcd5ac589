import { I_VARIABLES } from '@pmac/language';
import { describe, expect, it } from 'vitest';
import { assignI, copySettings, describeFields, iValueCautions } from './i-values';
import { nameOfWord } from './register-names';

const FACTORY = I_VARIABLES.map((info) => info.default);
const cautions = (number: number, value: number, closed: number[] = []) =>
  iValueCautions(number, value, FACTORY[number], closed).join(' ');

describe('before an I-variable is set', () => {
  it.each([
    [129, 40_000, 'wrap round to -25536'],
    [100, 2, 'wrap round to 0'],
    [111, -1, 'wrap round to 8388607'],
    [136, 2.5, 'meant to be -2 to 2'],
    [136, 5, 'wrap round to -3'],
    [130, 10.6, 'round 10.6 to 11'],
    [122, -5, 'meant to be 0 or more'],
  ])('I%i=%d is explained', (number, value, text) => {
    expect(cautions(number, value)).toContain(text);
  });

  it('a value that fits needs no word', () => {
    expect([cautions(129, -32_768), cautions(122, 0.1), cautions(136, -1.91234567), cautions(125, 0x2c000)]).toEqual([
      '',
      '',
      '',
      '',
    ]);
  });

  it('new feedback is a danger only to a closed loop, and a mode bit is none', () => {
    expect(cautions(203, 0x724, [2])).toContain('Kill it first');
    expect(cautions(203, 0x724, [1])).toBe('');
    expect(cautions(203, 0x10721, [2])).toBe('');
  });
});

it('names the fields of an address', () => {
  expect(describeFields(I_VARIABLES[102].fields!, 0xc00b)).toBe('DAC 3');
  expect(describeFields(I_VARIABLES[125].fields!, 0x2c004)).toBe('Channel 2; Hardware limits: Ignored');
  expect(describeFields(I_VARIABLES[102].fields!, 0x7f0)).toBe('Output: $7F0');
});

it("copies a motor's settings but not its wiring, and activates it last", () => {
  const values = Object.assign([...FACTORY], { 130: 9000, 125: 0x2c000, 110: 0x18ffd0, 102: 0xc00b });
  const sources = I_VARIABLES.filter(({ owner }) => owner.kind === 'motor' && owner.index === 1);
  const commands = copySettings(values, sources, 2).map(({ number, value }) => assignI(number, value));
  expect(commands).toEqual(['I225=$2C004', 'I230=9000', 'I200=1']);
});

it('names words by their owner or their variable', () => {
  expect(nameOfWord('D', 0x0067)).toMatch(/^#2 Actual position/);
  expect(nameOfWord('X', 0x1011)).toBe('P17');
  expect(nameOfWord('Y', 0xbc05)).toBe('Definition of M5');
  expect(nameOfWord('X', 0x0702)).toBe('');
});
