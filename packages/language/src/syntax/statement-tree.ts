import type { AxisOrVector, PlcAction } from './command-tree';
import type { Axis, Condition, Expression, NumberRange, Variable } from './expression-tree';

/** Statements that are a keyword alone. PSET and NORMAL take the letter words that follow them. */
export type BareKind =
  | 'linear'
  | 'rapid'
  | 'circle1'
  | 'circle2'
  | 'spline1'
  | 'spline2'
  | 'cc0'
  | 'cc1'
  | 'cc2'
  | 'tinit'
  | 'pset'
  | 'normal'
  | 'blockStart'
  | 'blockStop'
  | 'stop'
  | 'wait'
  | 'return'
  | 'else'
  | 'endIf'
  | 'endWhile'
  | 'prelude0';

/** Statements that are a keyword and `{data}`. */
export type DataKind =
  | 'dwell'
  | 'delay'
  | 'ta'
  | 'ts'
  | 'tm'
  | 'pvt'
  | 'ccr'
  | 'tselect'
  | 'adis'
  | 'idis'
  | 'arot'
  | 'irot'
  | 'goto'
  | 'gosub'
  | 'call';

export type ConditionKind = 'if' | 'while' | 'and' | 'or';
export type MessageKind = 'command' | 'send' | 'sendSerial' | 'sendBus';

/** `'='` is `==`; the others are `&=`, `|=` and `^=`. */
export type SynchronousOperator = '=' | '&' | '|' | '^';

/** What follows the keyword of each buffered statement. */
export interface StatementArguments
  extends
    Record<BareKind, Record<never, never>>,
    Record<DataKind, { data: Expression }>,
    Record<ConditionKind, { condition: Condition }>,
    // With `control`, the text is the letter after `^`.
    Record<MessageKind, { text: string; control: boolean }>,
    Record<PlcAction | 'home' | 'homeZero', { list: readonly NumberRange[] }> {
  /** A letter and its value: an axis, I J K R, F, S, a G M T D code, or an argument for READ. */
  word: { letter: string; data: Expression; velocity?: Expression; trigger?: Expression };
  label: { number: number };
  assign: { target: Variable; value: Expression };
  synchronous: { number: number; operator: SynchronousOperator; value: Expression };
  absolute: { axes?: readonly AxisOrVector[] };
  incremental: { axes?: readonly AxisOrVector[] };
  feedrateAxes: { axes?: readonly Axis[] };
  read: { letters: readonly string[] };
  prelude1: { call: 'CALL' | 'G' | 'M' | 'T' | 'D'; value: number };
  /** Each is a constant or a P-variable. */
  address: { motor?: Expression; system?: Expression };
  display: { cell?: number } & ({ text: string } | { width: number; decimals: number; variable: Variable });
}

export type StatementKind = keyof StatementArguments;

export type Statement<Kind extends StatementKind = StatementKind> = {
  [K in Kind]: { readonly kind: K } & Readonly<StatementArguments[K]>;
}[Kind];

/** The kind of buffer that is open, which decides what some text means. */
export type BufferMode = 'none' | 'program' | 'rotary' | 'plc' | 'plcc';
