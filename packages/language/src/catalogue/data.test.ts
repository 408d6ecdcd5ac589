import { describe, expect, test } from 'vitest';
import { listMDefinition, parseMDefinition } from '../syntax';
import { CONVERSION_METHODS, ERRORS, I_VARIABLES, REGISTERS, SUGGESTED_M_VARIABLES } from '.';
import { decodeStatus, findRegisters, wrapIVariable } from '.';

describe('I-variables', () => {
  test('have the factory addresses of each motor and coordinate system', () => {
    const defaults = (place: number) => [1, 2, 3, 8].map((index) => I_VARIABLES[100 * index + place].default);
    expect(defaults(0)).toEqual([1, 0, 0, 0]);
    expect(defaults(2)).toEqual([0xc003, 0xc002, 0xc00b, 0xc01a]);
    expect(defaults(3)).toEqual([0x720, 0x721, 0x722, 0x727]);
    expect(defaults(25)).toEqual([0xc000, 0xc004, 0xc008, 0xc01c]);
    expect(defaults(83)).toEqual([0xc001, 0xc009, 0xc011, 0xc039]);
    expect(defaults(93)).toEqual([0x806, 0x8c6, 0x986, 0xd46]);
  });

  test.each([
    [10, 'I10', 'global', 0],
    [286, 'Ix86', 'motor', 2],
    [887, 'Ix87', 'system', 8],
    [977, 'I902', 'channel', 16],
    [980, 'I980', 'global', 0],
  ])('I%i is %s of %s %i', (number, generic, kind, index) => {
    expect(I_VARIABLES[number]).toMatchObject({ number, generic, owner: { kind, index } });
  });

  test('can hold their own defaults, limits and choices', () => {
    expect(I_VARIABLES).toHaveLength(1024);
    for (const { number, min, max, choices = [], default: factory } of I_VARIABLES) {
      const values = [factory, min, max, ...choices.map(({ value }) => value)];
      expect(values.map((value) => wrapIVariable(number, value))).toEqual(values);
      expect(values.every((value) => value >= min && value <= max)).toBe(true);
    }
  });

  test('have bit fields that do not overlap, with choices that fit', () => {
    for (const { fields = [], max } of I_VARIABLES) {
      let used = 0;
      for (const { offset, width, choices = [] } of fields) {
        const mask = (2 ** width - 1) << offset;
        expect(used & mask).toBe(0);
        expect(choices.every(({ value }) => value < 2 ** width)).toBe(true);
        used |= mask;
      }
      expect(fields.length === 0 || used <= max).toBe(true);
    }
  });

  test.each([
    [3, 5, 1],
    [6, -1, 3],
    [130, 8388608, -8388608],
    [129, -2.5, -2],
    [129, -0.2, 0],
    [113, 2 ** 35 + 1, -(2 ** 35) + 1],
    [136, 0.2, 419430 / 2 ** 21],
    [136, 5, -3],
    [136, Number.MAX_VALUE, 0],
    [122, 0.123456789, 0.123456789],
  ])('I%i=%d stores %d', (number, value, stored) => expect(wrapIVariable(number, value)).toBe(stored));
});

test('every error code of the card is explained', () => {
  expect(Object.keys(ERRORS).map(Number)).toEqual(Array.from({ length: 17 }, (_, index) => index + 1));
});

describe('suggested M-variables', () => {
  const texts = new Map(SUGGESTED_M_VARIABLES.map(({ number, definition }) => [number, listMDefinition(definition)]));

  test.each([
    [1, 'Y:$FFC2,8'],
    [18, 'Y:$FFC2,7'],
    [202, 'Y:$C002,8,16,S'],
    [305, 'Y:$C00E,8,16,S'],
    [405, 'Y:$C00F,8,16,S'],
    [240, 'Y:$8D4,0'],
    [262, 'D:$67'],
    [465, 'L:$819'],
    [880, 'X:$D58,0'],
  ])('M%i->%s', (number, text) => expect(texts.get(number)).toBe(text));

  test('are distinct and valid, and each points into a named register', () => {
    expect(texts.size).toBe(SUGGESTED_M_VARIABLES.length);
    for (const { definition } of SUGGESTED_M_VARIABLES) {
      expect(parseMDefinition(listMDefinition(definition))).toEqual({ value: definition });
      expect(findRegisters(definition.type, definition.address)).toHaveLength(1);
    }
  });
});

test('no two registers share a word', () => {
  const words = REGISTERS.flatMap(({ type, address, length }) =>
    [...(type === 'X' || type === 'Y' ? type : 'XY')].flatMap((space) =>
      Array.from({ length }, (_, at) => space + (address + at)),
    ),
  );
  expect(new Set(words).size).toBe(words.length);
  expect(findRegisters('Y', 0x67)).toMatchObject([{ name: 'Actual position', owner: { kind: 'motor', index: 2 } }]);
});

test('status replies decode into named bits', () => {
  const set = (kind: 'motor' | 'system' | 'global', reply: string) =>
    decodeStatus(kind, reply)
      .filter(({ value }) => value !== 0)
      .map(({ name }) => name);
  expect(set('motor', '850000800006')).toEqual([
    'Activated',
    'Open loop',
    'Integration mode',
    'Assigned',
    'Fatal following error',
    'Warning following error',
  ]);
  expect(decodeStatus('motor', '812000D04001').find(({ width }) => width === 3)?.value).toBe(5);
  expect(set('system', 'A80020020000')).toEqual([
    'Z in feedrate',
    'Y in feedrate',
    'X in feedrate',
    'Centre vector incremental',
    'In position',
  ]);
  expect(set('global', '080000480000')).toEqual(['Gathering', 'Bus port active', 'Motion buffer open']);
  expect(decodeStatus('motor', 'BOOTSTRAP PROM')).toEqual([]);
});

test("conversion methods take the manual's numbers of lines", () => {
  const lines = CONVERSION_METHODS.map(({ code, parameters }) => `${code.toString(16)}:${1 + parameters.length}`);
  expect(lines.join(' ')).toBe('0:1 1:1 2:2 3:3 4:2 5:2 6:2 7:3 8:1 9:2 a:2 b:2 c:1 d:3 f:2');
});
