import type { Axis, Expression, Field, MDefinition, NumberRange, Space, VariableType } from './expression-tree';

export interface AxisDefinition {
  /** One to three, in the order of `AXES`. Scales are counts per user unit. */
  readonly terms: readonly { readonly axis: Axis; readonly scale: number }[];
  /** Counts. */
  readonly offset: number;
}

/** A motor whose position indexes a compensation table. */
export interface TableSource {
  readonly motor: number;
  /** `D`: the commanded position instead of the actual one. */
  readonly desired: boolean;
}

export type PlcAction = 'enablePlc' | 'disablePlc' | 'pausePlc' | 'resumePlc' | 'enablePlcc' | 'disablePlcc';

/** `R` stands for the vector to an arc's centre. */
export type AxisOrVector = Axis | 'R';

type Nothing = Record<never, never>;
type Words = { start?: number; length?: number };
type Table = { entries: number; span: number };
type Variables = NumberRange & { type: VariableType };
/** `'*'` reads the variable jog register. `trigger` is the distance after a trigger. */
type Jog = { counts: number | '*'; trigger?: number };

/** What follows the keyword of each on-line command. */
export interface CommandArguments extends Record<PlcAction, { list: readonly NumberRange[] }> {
  // With no argument, these three report the present address.
  addressMotor: { motor?: number };
  addressSystem: { system?: number };
  addressCard: { card?: number | 'all' };

  reset: Nothing;
  reinitialize: Nothing;
  save: Nothing;
  globalStatus: Nothing;
  size: Nothing;
  type: Nothing;
  version: Nothing;
  date: Nothing;
  checksum: Nothing;
  extendedVersion: Nothing;
  password: { text: string };
  readMemory: { space: Space | 'L'; hex: boolean; address: number; count: number };
  writeMemory: { space: Space | 'L'; address: number; values: readonly number[] };
  deletePlcc: { number: number };

  queryVariable: Variables;
  assignVariable: Variables & { value: Expression };
  defaultVariable: NumberRange;
  queryDefinition: NumberRange;
  defineMVariable: NumberRange & { definition: MDefinition };
  /** For the PLC compiler alone: the card refuses it. */
  defineLVariable: { number: number; field: Field };
  constant: { value: number };

  motorStatus: Nothing;
  position: Nothing;
  velocity: Nothing;
  followingError: Nothing;
  kill: Nothing;
  openLoop: { percent: number };
  resetMotor: Nothing;
  readAbsolute: Nothing;
  setPhase: Nothing;
  resetSystemMotors: Nothing;
  readSystemAbsolute: Nothing;

  home: Nothing;
  homeZero: Nothing;
  jogPositive: Nothing;
  jogNegative: Nothing;
  jogStop: Nothing;
  jogPreJog: { trigger?: number };
  jogTo: Jog;
  jogToNewPreJog: Jog;
  jogFromCommanded: Jog;
  jogFromActual: Jog;
  jogRound: Nothing;

  /** `#n->0` has no definition. */
  defineAxis: { motor: number; definition?: AxisDefinition };
  queryAxis: { motor: number };
  undefine: Nothing;
  undefineAll: Nothing;
  /** A bare `B` has no program. */
  begin: { program?: number; label: number };
  run: Nothing;
  step: Nothing;
  quit: Nothing;
  hold: Nothing;
  abort: Nothing;
  endOfBlockStop: Nothing;
  programHold: Nothing;
  setTimeBase: { percent: number };
  queryTimeBase: Nothing;
  systemStatus: Nothing;
  // With no list, these four apply to all nine axes.
  absolute: { axes?: readonly AxisOrVector[] };
  incremental: { axes?: readonly AxisOrVector[] };
  feedrateAxes: { axes?: readonly Axis[] };
  learn: { axes?: readonly Axis[] };
  setAxis: { axis: Axis; value: number };
  zeroAxes: Nothing;
  positionMatch: Nothing;
  flushSynchronous: Nothing;
  rotaryRemaining: Nothing;
  programCounter: Nothing;
  programExecuting: Nothing;

  openProgram: { number: number };
  openPlc: { number: number };
  openPlcc: { number: number };
  openRotary: Nothing;
  openBinaryRotary: Nothing;
  clear: Nothing;
  close: Nothing;

  /** A 2D table has `rows` and two spans. Sources and target that are left out mean the addressed motor. */
  defineComp: {
    rows?: number;
    columns: number;
    sources: readonly TableSource[];
    target?: number;
    spans: readonly number[];
  };
  defineBlcomp: Table;
  defineTcomp: Table;
  defineTbuf: { count: number };
  defineRotary: { words: number };
  defineGather: { words?: number };
  defineUbuffer: { words: number };
  deleteComp: Nothing;
  deleteBlcomp: Nothing;
  deleteTcomp: Nothing;
  deleteTbuf: Nothing;
  deleteRotary: Nothing;
  deleteGather: Nothing;
  deleteTrace: Nothing;
  gather: Nothing;
  gatherTrigger: Nothing;
  endGather: Nothing;

  list: Nothing;
  listProgram: Words & { number: number };
  listPlc: Words & { number: number };
  listPlcc: { number: number };
  /** A bare comma gives a `length` of Infinity. */
  listCalculating: { length?: number };
  listExecuting: { length?: number };
  listGather: Words;
  listComp: { definition: boolean };
  listBlcomp: { definition: boolean };
  listTcomp: { definition: boolean };
  listLink: Nothing;
  listLadder: Nothing;
}

export type CommandKind = keyof CommandArguments;

export type Command<Kind extends CommandKind = CommandKind> = {
  [K in Kind]: { readonly kind: K } & Readonly<CommandArguments[K]>;
}[Kind];
