import type { Statement } from '@pmac/language';
import type { Code } from './code';

export type ProgramKind = 'program' | 'plc' | 'plcc';

// What an instruction does. The first five are all that a PLC's loop needs to know; the rest go by `statement`.
export const ASSIGN = 0;
/** Jumps if the condition is false. */
export const TEST = 1;
export const JUMP = 2;
/** The jump back at an ENDWHILE. */
export const LOOP = 3;
export const STATEMENT = 4;
export const WORD = 5;
/** The part of an axis word after `:` or `^`. */
export const VELOCITY = 6;
export const TRIGGER = 7;
export const END_OF_LINE = 8;
/** Where a PRELUDE call goes in, ahead of a letter word that starts a line. */
export const PRELUDE = 9;

export interface Instruction {
  readonly op: number;
  readonly statement: Statement;
  /** Its expression, condition or assignment; empty if it has none. */
  readonly code: Code;
  /** Counted from this instruction. */
  readonly jump: number;
  /** The stored line that it came from. */
  readonly line: number;
  readonly cost: number;
}

export interface StoredLine {
  readonly statements: readonly Statement[];
  /** The buffer words that it takes. */
  readonly words: number;
}

/** A closed buffer. It is frozen: an edit makes a new one. */
export interface Program {
  readonly kind: ProgramKind;
  readonly number: number;
  /** As entered, without the RETURN that CLOSE adds. */
  readonly lines: readonly StoredLine[];
  /** With that RETURN. */
  readonly words: number;
  /** A block left open, which keeps the program from running. */
  readonly unclosed: 'IF' | 'WHILE' | undefined;
  readonly instructions: readonly Instruction[];
  /** Where each label stands among the instructions, in order. */
  readonly labels: ReadonlyMap<number, readonly number[]>;
}

/** A rotary buffer has no jumps between lines, so each is compiled by itself. */
export interface RotaryLine extends StoredLine {
  readonly instructions: readonly Instruction[];
}

export const FINAL_RETURN: Statement = Object.freeze({ kind: 'return' });
