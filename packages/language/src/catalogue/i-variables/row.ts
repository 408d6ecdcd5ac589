import type { Field } from '../../syntax/expression-tree';

export type IVariableStorage =
  | { readonly kind: 'integer'; readonly bits: number; readonly signed: boolean }
  | { readonly kind: 'fixed'; readonly bits: number; readonly fractionBits: number }
  | { readonly kind: 'float' };

export type IVariableCategory =
  | 'General'
  | 'Communication'
  | 'Gathering'
  | 'Dual-ported RAM'
  | 'Motor definition'
  | 'Safety'
  | 'Movement'
  | 'Servo loop'
  | 'Commutation'
  | 'Compensation'
  | 'Coordinate system'
  | 'Encoder'
  | 'Reserved';

export interface Choice {
  readonly value: number;
  readonly name: string;
}

/** A named group of bits within a word. */
export interface BitField {
  readonly name: string;
  readonly offset: number;
  readonly width: number;
  /** The usual values. An address or a count may take others too. */
  readonly choices?: readonly Choice[];
  /** Set when the field is an address, to be shown in hexadecimal. */
  readonly hex?: boolean;
}

/** What the tables say about one variable, or about the same variable of every motor, system or channel. */
export interface Row {
  readonly name: string;
  readonly summary: string;
  readonly category: IVariableCategory;
  readonly storage: IVariableStorage;
  readonly units?: string;
  /** 0 if left out. A function is given the number of the motor, system or channel. */
  readonly default?: number | ((index: number) => number);
  /** Where the useful range is narrower than the storage. */
  readonly min?: number;
  readonly max?: number;
  readonly hex?: boolean;
  readonly choices?: readonly Choice[];
  readonly fields?: readonly BitField[];
  readonly home?: (index: number) => Field;
}

export type Rows = Readonly<Record<number, Row>>;

export function unsigned(bits: number): IVariableStorage {
  return { kind: 'integer', bits, signed: false };
}

export function signed(bits: number): IVariableStorage {
  return { kind: 'integer', bits, signed: true };
}

export const FLOAT: IVariableStorage = { kind: 'float' };
export const ADDRESS = { storage: unsigned(24), hex: true } as const;

/** Names for the values 0, 1, 2 and so on. */
export function choices(...names: string[]): Choice[] {
  return names.map((name, value) => ({ value, name }));
}

/** A variable that takes one of a few named values. */
export function oneOf(...names: string[]): Pick<Row, 'storage' | 'choices'> {
  return { storage: unsigned(Math.ceil(Math.log2(names.length))), choices: choices(...names) };
}

export function flag(name: string, offset: number, whenClear: string, whenSet: string): BitField {
  return { name, offset, width: 1, choices: choices(whenClear, whenSet) };
}

export function addressField(name: string, usual?: readonly Choice[]): BitField {
  return { name, offset: 0, width: 16, hex: true, choices: usual };
}

export function inCategory(category: IVariableCategory, rows: Record<number, Omit<Row, 'category'>>): Rows {
  return Object.fromEntries(Object.entries(rows).map(([number, row]) => [number, { ...row, category }]));
}

/** The same row for `count` variables from `first` on. `describe` is given 1 for the first of them. */
export function repeated<T>(first: number, count: number, describe: (index: number) => T): Record<number, T> {
  return Object.fromEntries(Array.from({ length: count }, (_, offset) => [first + offset, describe(offset + 1)]));
}
