import { LAST_PLC, type Nesting } from '@pmac/language';
import { SYSTEMS } from '../memory/addresses';
import { createMoveBlock, type MoveBlock } from './move-block';
import type { Program, ProgramKind, RotaryLine, StoredLine } from './program';

export const MAX_CALL_DEPTH = 15;
export const ROTARY_PROGRAM = 0;
export const NO_PROGRAM = -1;

/** A coordinate system's place in its motion program: the line being calculated, ahead of the motion. */
export interface Reader {
  /** What the last B command named. */
  main: number;
  /** Opening a motion program makes every pointer stale until the next B. */
  pointed: boolean;
  program: number;
  pc: number;
  depth: number;
  readonly returnPrograms: Int32Array;
  readonly returnPcs: Int32Array;
  /** What the letter words in `block` are for. */
  collecting: 'nothing' | 'move' | 'pset' | 'normal';
  readonly block: MoveBlock;
  /** The program and line where those words began. */
  blockProgram: number;
  blockLine: number;
  /** Since the last move. */
  jumpsBack: number;
  prelude: { readonly call: string; readonly value: number } | null;
}

export interface RotaryBuffer {
  /** The first is being calculated, or is next. */
  lines: RotaryLine[];
  words: number;
  /** How many lines have gone, and the last few of them, whose moves may still be running. */
  linesRead: number;
  wordsRead: number;
  recent: RotaryLine[];
}

export interface Plc {
  program: Program | null;
  pc: number;
  /** Whether the next scan starts at the top. */
  restart: boolean;
  /** Set by ADDRESS. */
  motor: number;
  system: number;
  scans: number;
}

export type OpenBuffer = {
  /** The connection that opened it. */
  readonly opener: number;
} & (
  | { readonly kind: 'rotary' | 'binaryRotary' }
  | { readonly kind: ProgramKind; readonly number: number; lines: StoredLine[]; words: number; nesting: Nesting }
);

export interface Programs {
  motion: Map<number, Program>;
  plcs: Plc[];
  plccs: Plc[];
  /** Bit n is set if that PLC or PLCC exists, or is enabled. An interpreted PLC's enable bit is in memory. */
  plcsPresent: number;
  plccsPresent: number;
  plccsEnabled: number;
  readers: Reader[];
  rotaries: RotaryBuffer[];
  open: OpenBuffer | null;
  /** Buffer words that programs take, those of an open buffer too. */
  words: number;
  /** Goes up with every edit. */
  revision: number;
  password: string;
  locked: boolean;
}

function createReader(): Reader {
  return {
    main: NO_PROGRAM,
    pointed: false,
    program: NO_PROGRAM,
    pc: 0,
    depth: 0,
    returnPrograms: new Int32Array(MAX_CALL_DEPTH),
    returnPcs: new Int32Array(MAX_CALL_DEPTH),
    collecting: 'nothing',
    block: createMoveBlock(),
    blockProgram: 0,
    blockLine: 0,
    jumpsBack: 0,
    prelude: null,
  };
}

export function createRotaryBuffer(): RotaryBuffer {
  return { lines: [], words: 0, linesRead: 0, wordsRead: 0, recent: [] };
}

function createPlc(): Plc {
  return { program: null, pc: 0, restart: true, motor: 1, system: 1, scans: 0 };
}

export function createPrograms(): Programs {
  return {
    motion: new Map(),
    plcs: Array.from({ length: LAST_PLC + 1 }, createPlc),
    plccs: Array.from({ length: LAST_PLC + 1 }, createPlc),
    plcsPresent: 0,
    plccsPresent: 0,
    plccsEnabled: 0,
    readers: Array.from({ length: SYSTEMS }, createReader),
    rotaries: Array.from({ length: SYSTEMS }, createRotaryBuffer),
    open: null,
    words: 0,
    revision: 0,
    password: '',
    locked: false,
  };
}

export function allPrograms({ motion, plcs, plccs }: Programs): Program[] {
  return [...motion.values(), ...[...plcs, ...plccs].flatMap(({ program }) => program ?? [])];
}

export function findProgram(programs: Programs, kind: ProgramKind, number: number): Program | undefined {
  if (kind === 'program') return programs.motion.get(number);
  return (kind === 'plc' ? programs.plcs : programs.plccs)[number].program ?? undefined;
}

export function programName(kind: ProgramKind, number: number): string {
  return `${kind === 'program' ? 'PROG' : kind.toUpperCase()} ${number}`;
}
