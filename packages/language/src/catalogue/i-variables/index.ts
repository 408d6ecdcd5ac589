import type { Field } from '../../syntax/expression-tree';
import { CHANNEL_COUNT, VARIABLE_COUNT } from '../layout';
import { CHANNEL_ROWS } from './channel';
import { GLOBAL_ROWS } from './global';
import { MOTOR_ROWS } from './motor';
import { FLOAT, type BitField, type Choice, type IVariableCategory, type IVariableStorage, type Row } from './row';
import { SERVO_ROWS } from './servo';
import { SYSTEM_ROWS } from './system';

export type { BitField, Choice, IVariableCategory, IVariableStorage };

/** What a variable or register belongs to. `index` counts from 1, and is 0 for the card as a whole. */
export interface Owner {
  readonly kind: 'global' | 'motor' | 'system' | 'channel';
  readonly index: number;
}

export interface IVariableInfo {
  readonly number: number;
  /** As manuals write it for any motor or system, such as `Ix30`. A channel's variables go by channel 1's. */
  readonly generic: string;
  readonly owner: Owner;
  readonly name: string;
  readonly summary: string;
  /** Empty for a pure number. */
  readonly units: string;
  readonly category: IVariableCategory;
  /** The useful range, infinite where a float has no bound. What is written wraps by `storage`, not by this. */
  readonly min: number;
  readonly max: number;
  readonly default: number;
  /** Reported in hexadecimal when I9 is 2 or 3. */
  readonly hex: boolean;
  readonly storage: IVariableStorage;
  /** Named values of the whole variable. */
  readonly choices?: readonly Choice[];
  readonly fields?: readonly BitField[];
  /** Set for a variable that lives in a register of the memory map. */
  readonly home?: Field;
}

const PER_MOTOR = 100;
const FIRST_SYSTEM_VARIABLE = 87;
const FIRST_CHANNEL_VARIABLE = 900;
const PER_CHANNEL = 5;

const RESERVED: Row = {
  name: 'Reserved',
  summary: 'Not used by this card. The value is stored and has no effect.',
  category: 'Reserved',
  storage: FLOAT,
};

function locate(number: number): { owner: Owner; generic: string; row: Row | undefined } {
  const channel = Math.floor((number - FIRST_CHANNEL_VARIABLE) / PER_CHANNEL) + 1;
  if (number < PER_MOTOR || channel > CHANNEL_COUNT) {
    return { owner: { kind: 'global', index: 0 }, generic: `I${number}`, row: GLOBAL_ROWS[number] };
  }
  if (number >= FIRST_CHANNEL_VARIABLE) {
    const place = number % PER_CHANNEL;
    const generic = `I${FIRST_CHANNEL_VARIABLE + place}`;
    return { owner: { kind: 'channel', index: channel }, generic, row: CHANNEL_ROWS[place] };
  }
  const place = number % PER_MOTOR;
  return {
    owner: { kind: place < FIRST_SYSTEM_VARIABLE ? 'motor' : 'system', index: Math.floor(number / PER_MOTOR) },
    generic: `Ix${String(place).padStart(2, '0')}`,
    row: MOTOR_ROWS[place] ?? SERVO_ROWS[place] ?? SYSTEM_ROWS[place],
  };
}

function storedRange(storage: IVariableStorage): { min: number; max: number } {
  if (storage.kind !== 'integer') return { min: -Infinity, max: Infinity };
  const values = 2 ** storage.bits;
  return storage.signed ? { min: -values / 2, max: values / 2 - 1 } : { min: 0, max: values - 1 };
}

function describe(number: number): IVariableInfo {
  const { owner, generic, row = RESERVED } = locate(number);
  const range = storedRange(row.storage);
  return {
    number,
    generic,
    owner,
    name: row.name,
    summary: row.summary,
    units: row.units ?? '',
    category: row.category,
    min: row.min ?? range.min,
    max: row.max ?? range.max,
    default: typeof row.default === 'function' ? row.default(owner.index) : (row.default ?? 0),
    hex: row.hex ?? false,
    storage: row.storage,
    choices: row.choices,
    fields: row.fields,
    home: row.home?.(owner.index),
  };
}

/** I0 to I1023, by number. */
export const I_VARIABLES: readonly IVariableInfo[] = Array.from({ length: VARIABLE_COUNT }, (_, number) =>
  describe(number),
);

function wrap(value: number, bits: number, signed: boolean): number {
  const values = 2 ** bits;
  const wrapped = ((Math.round(value) % values) + values) % values;
  return signed && wrapped >= values / 2 ? wrapped - values : wrapped;
}

/** What the card stores when `value` is written: it rounds, and wraps round instead of refusing. */
export function wrapIVariable(number: number, value: number): number {
  const { storage } = I_VARIABLES[number];
  if (storage.kind === 'float') return value;
  if (storage.kind === 'integer') return wrap(value, storage.bits, storage.signed);
  const scale = 2 ** storage.fractionBits;
  // Wrapping before scaling keeps the largest doubles from overflowing.
  return wrap((value % 2 ** storage.bits) * scale, storage.bits, true) / scale;
}
