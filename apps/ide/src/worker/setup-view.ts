import {
  type Card,
  COMPENSATION,
  CONVERSION_TABLE,
  CONVERSION_TABLE_END,
  definitionOfM,
  MOTOR_STATUS_1,
  MOTORS,
  OPEN_LOOP,
  P_VARIABLES,
  qAddress,
  readD,
  readI,
  readL,
  readM,
  readWord,
  servoOffset,
  VARIABLES,
} from '@pmac/controller';
import type { CompensationTable, ConversionState, TableKind, TableSlot } from '@pmac/host';
import type { Lab } from '@pmac/lab';
import { listMDefinition } from '@pmac/language';
import type { View } from './messages';

const WORD_MASK = 0xffffff;
const POSITION_SCALE = 8;
const UNITS_PER_COUNT = 32;
const EVERY_VARIABLE = Array.from({ length: VARIABLES }, (_, number) => number);
const EVERY_MOTOR = Array.from({ length: MOTORS }, (_, index) => index + 1);
const TABLE_BUFFERS = { COMP: 'comp', TCOMP: 'tcomp', BLCOMP: 'blcomp' } as const;

function readVariable(card: Card, type: 'P' | 'Q' | 'M', number: number, system: number): number {
  if (type === 'M') return readM(card, number, true);
  return readL(card, type === 'P' ? P_VARIABLES + number : qAddress(system, number));
}

function isLoopClosed(card: Card, motor: number): boolean {
  return readI(card, 100 * motor) !== 0 && (card.x[MOTOR_STATUS_1 + servoOffset(motor)] & OPEN_LOOP) === 0;
}

/** The part of `CARD_VIEW` that the set-up windows read. */
export const SETUP_VIEW = {
  iVariables: ({ rig: { card } }) => EVERY_VARIABLE.map((number) => readI(card, number)),

  closedLoops: ({ rig: { card } }) => EVERY_MOTOR.filter((motor) => isLoopClosed(card, motor)),

  servoPeriodMs: ({ rig: { card } }) => card.options.servoPeriodMs,

  variable: ({ rig: { card } }, type: 'P' | 'Q' | 'M', number: number, system: number) =>
    readVariable(card, type, number, system),

  nonZeroVariables: ({ rig: { card } }, type: 'P' | 'Q' | 'M', system: number) =>
    EVERY_VARIABLE.filter((number) => readVariable(card, type, number, system) !== 0),

  mDefinitions: ({ rig: { card } }) => EVERY_VARIABLE.map((number) => listMDefinition(definitionOfM(card, number))),

  /** Both words of an address, unsigned. */
  memoryWords: ({ rig: { card } }, address: number) => ({
    X: readWord(card, 'X', address, true) & WORD_MASK,
    Y: readWord(card, 'Y', address, true) & WORD_MASK,
  }),

  conversionWords: ({ rig: { card } }) =>
    Array.from(card.y.subarray(CONVERSION_TABLE, CONVERSION_TABLE_END), (word) => word & WORD_MASK),

  conversionResults: ({ rig: { card } }) => Array.from(card.x.subarray(CONVERSION_TABLE, CONVERSION_TABLE_END)),

  /** The motors that own a table of this kind. */
  tableOwners: ({ rig: { card } }, kind: TableKind) =>
    EVERY_MOTOR.filter((motor) => card.buffers[TABLE_BUFFERS[kind]][motor - 1] !== null),

  compensationTable: ({ rig: { card } }, { kind, motor }: TableSlot): { table: CompensationTable | null } => {
    const table = card.buffers[TABLE_BUFFERS[kind]][motor - 1];
    if (table === null) return { table };
    const { address, words, ...shape } = table;
    return { table: { kind, motor, ...shape, entries: Array.from(card.y.subarray(address, address + words)) } };
  },

  /** What tables and backlash now add to the motor's commanded position, in counts. */
  positionCorrection: ({ rig: { card } }, motor: number) =>
    readD(card, COMPENSATION + servoOffset(motor)) / (UNITS_PER_COUNT * readI(card, 100 * motor + POSITION_SCALE)),
} satisfies View;

/** All that a change to the conversion table depends on, from one servo cycle. */
export function conversionState(lab: Lab): ConversionState {
  const { conversionWords, conversionResults, iVariables, closedLoops } = SETUP_VIEW;
  return {
    words: conversionWords(lab),
    results: conversionResults(lab),
    iValues: iVariables(lab),
    closedLoops: closedLoops(lab),
  };
}
