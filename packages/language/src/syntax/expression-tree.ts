export type VariableType = 'I' | 'P' | 'Q' | 'M';
export type Space = 'X' | 'Y';

/** In the order of the card's registers and status bits. */
export const AXES = ['A', 'B', 'C', 'U', 'V', 'W', 'X', 'Y', 'Z'] as const;
export type Axis = (typeof AXES)[number];

export const FUNCTIONS = [
  'SIN',
  'COS',
  'TAN',
  'ASIN',
  'ACOS',
  'ATAN2',
  'ATAN',
  'SQRT',
  'LN',
  'EXP',
  'ABS',
  'INT',
] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

export type Operator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^';
export type Comparator = '=' | '!=' | '>' | '!>' | '<' | '!<' | '~' | '!~';

/** Unsigned, two's complement, BCD, complemented BCD. */
export type FieldFormat = 'U' | 'S' | 'D' | 'C';

export interface Field {
  readonly type: Space;
  readonly address: number;
  readonly offset: number;
  readonly width: number;
  readonly format: FieldFormat;
}

export interface ThumbwheelDefinition {
  readonly type: 'TWB' | 'TWD' | 'TWR' | 'TWS';
  /** The multiplexer address. */
  readonly address: number;
  readonly offset: number;
  /** Bits for TWB, digits for TWD; otherwise 0. */
  readonly size: number;
  readonly decimals: number;
  readonly signed: boolean;
}

export type MDefinition =
  | Field
  | ThumbwheelDefinition
  | { readonly type: 'D' | 'L' | 'DP' | 'F'; readonly address: number }
  | { readonly type: '*' };

/** An L-variable is known only to the PLC compiler, which replaces it with its field. */
export type Variable =
  | { readonly kind: 'variable'; readonly type: VariableType | 'L'; readonly number: number }
  | { readonly kind: 'field'; readonly field: Field };

export type Expression =
  | Variable
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'indirect'; readonly type: VariableType; readonly index: Expression }
  | { readonly kind: 'function'; readonly name: FunctionName; readonly argument: Expression }
  | { readonly kind: 'negate'; readonly operand: Expression }
  // Kept in the tree because listings keep parentheses, redundant ones too.
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression };

export interface Comparison {
  readonly left: Expression;
  readonly comparator: Comparator;
  readonly right: Expression;
}

/** Groups joined by OR, each of comparisons joined by AND. */
export type Condition = readonly (readonly Comparison[])[];

/** Inclusive. A single number has `first` equal to `last`. */
export interface NumberRange {
  readonly first: number;
  readonly last: number;
}
