import type { Field, FieldFormat, MDefinition, Space, ThumbwheelDefinition } from '@pmac/language';
import type { Card } from '../card';
import { M_DEFINITIONS } from './addresses';
import { WORD_MASK, wrap24 } from './words';

// A definition word has the address in bits 0-15 and a format code above. Delta Tau's codes are not published;
// ours fill the 256 exactly. Below FIRST_LONG the word is a `*` variable that holds its own value in 21 bits.
export const FIRST_LONG = 0x20;
export const FIRST_THUMBWHEEL = 0x24;
export const FIRST_FIELD = 0x28;
export const LONG_TYPES = ['D', 'L', 'DP', 'F'] as const;
const THUMBWHEEL_TYPES = ['TWB', 'TWD', 'TWR', 'TWS'] as const;
const FORMATS: readonly FieldFormat[] = ['U', 'S', 'D', 'C'];

function fieldsOf(type: Space): Field[] {
  const fields: Field[] = [];
  for (let offset = 0; offset < 24; offset++) fields.push({ type, address: 0, offset, width: 1, format: 'U' });
  for (let width = 4; width <= 24; width += 4) {
    for (let offset = 0; offset + width <= 24; offset += 4) {
      for (const format of FORMATS) fields.push({ type, address: 0, offset, width, format });
    }
  }
  return fields;
}

/** By format code, less `FIRST_FIELD`. The address is in the definition word, not here. */
export const FIELDS: readonly Field[] = [...fieldsOf('Y'), ...fieldsOf('X')];

export function formatCode(word: number): number {
  return (word >> 16) & 0xff;
}

/** A multiplexer address needs only 8 bits, which leaves room for the rest of a thumbwheel definition. */
function thumbwheelParameters({ type, offset, size, decimals, signed }: ThumbwheelDefinition): number {
  const shape = type === 'TWD' ? (offset / 4) * 108 + (size - 1) * 9 + decimals : offset * 32 + Math.max(size - 1, 0);
  return shape | (signed ? 0x100 : 0);
}

export function encodeField(field: Field): number {
  const { type, offset, width, format } = field;
  const index = FIELDS.findIndex(
    (other) => other.type === type && other.offset === offset && other.width === width && other.format === format,
  );
  return ((FIRST_FIELD + index) << 16) | field.address;
}

export function defineM(card: Card, number: number, definition: MDefinition): void {
  let word = 0;
  if ('width' in definition) word = encodeField(definition);
  else if ('size' in definition) {
    const parameters = thumbwheelParameters(definition);
    card.thumbwheelSigns[number] = parameters >> 8;
    word = ((FIRST_THUMBWHEEL + THUMBWHEEL_TYPES.indexOf(definition.type)) << 16) | ((parameters & 0xff) << 8);
    word |= definition.address;
  } else if (definition.type !== '*') {
    word = ((FIRST_LONG + LONG_TYPES.indexOf(definition.type)) << 16) | definition.address;
  }
  card.y[M_DEFINITIONS + number] = wrap24(word);
}

export function thumbwheelDefinition(card: Card, number: number): ThumbwheelDefinition {
  const word = card.y[M_DEFINITIONS + number];
  const type = THUMBWHEEL_TYPES[formatCode(word) - FIRST_THUMBWHEEL];
  const shape = (word >> 8) & 0xff;
  const common = { type, address: word & 0xff, signed: card.thumbwheelSigns[number] === 1 };
  if (type === 'TWD') {
    return { ...common, offset: shape < 108 ? 0 : 4, size: Math.floor((shape % 108) / 9) + 1, decimals: shape % 9 };
  }
  return { ...common, offset: shape >> 5, size: type === 'TWB' ? (shape & 31) + 1 : 0, decimals: 0 };
}

export function definitionOfM(card: Card, number: number): MDefinition {
  const word = card.y[M_DEFINITIONS + number] & WORD_MASK;
  const code = formatCode(word);
  const address = word & 0xffff;
  if (code >= FIRST_FIELD) return { ...FIELDS[code - FIRST_FIELD], address };
  if (code >= FIRST_THUMBWHEEL) return thumbwheelDefinition(card, number);
  return code >= FIRST_LONG ? { type: LONG_TYPES[code - FIRST_LONG], address } : { type: '*' };
}
