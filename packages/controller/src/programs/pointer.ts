import type { Card } from '../card';
import type { CardEvent } from '../events';
import { ERR_BAD_PROGRAM, ERR_NO_PROGRAM, Refusal } from '../refusal';
import { clearMoveBlock } from './move-block';
import { END_OF_LINE, type Instruction, type Program } from './program';
import { NO_PROGRAM, ROTARY_PROGRAM, type Reader } from './state';

/** A place is a program number and a stored line, packed into one number. */
const LINES_PER_PLACE = 2 ** 32;
const NO_INSTRUCTIONS: readonly Instruction[] = [];

export function readerOf(card: Card, system: number): Reader {
  return card.programs.readers[system - 1];
}

/** Empty for a program that does not exist, or a rotary buffer that has run dry. */
export function instructionsOf(card: Card, system: number, program: number): readonly Instruction[] {
  if (program !== ROTARY_PROGRAM) return card.programs.motion.get(program)?.instructions ?? NO_INSTRUCTIONS;
  const { lines } = card.programs.rotaries[system - 1];
  return lines.length > 0 ? lines[0].instructions : NO_INSTRUCTIONS;
}

/** The instruction at a label, or -1. With duplicates the search starts at `from`. Label 0 is the top. */
export function findLabel(program: Program, label: number, from = 0): number {
  const places = program.labels.get(label);
  if (!places) return label === 0 ? 0 : -1;
  return places.find((place) => place >= from) ?? places[0];
}

export function rewindProgram(card: Card, system: number): void {
  const reader = readerOf(card, system);
  reader.program = reader.main;
  reader.pc = reader.depth = 0;
  reader.collecting = 'nothing';
  clearMoveBlock(reader.block);
}

function noSuchProgram(system: number, number: number): Refusal {
  if (number === NO_PROGRAM)
    return new Refusal(ERR_NO_PROGRAM, `&${system} points to no program: send B and its number.`);
  if (number === ROTARY_PROGRAM)
    return new Refusal(ERR_NO_PROGRAM, `&${system} has no rotary buffer: DEFINE ROTARY first.`);
  return new Refusal(ERR_NO_PROGRAM, `PROG ${number} is not on the card: download it first.`);
}

function exists(card: Card, system: number, number: number): boolean {
  return number === ROTARY_PROGRAM ? card.buffers.rotary[system - 1] !== null : card.programs.motion.has(number);
}

/** The B command. */
export function pointToProgram(card: Card, system: number, program: number | undefined, label: number): void {
  const reader = readerOf(card, system);
  const number = program ?? reader.main;
  if (!exists(card, system, number)) throw noSuchProgram(system, number);
  const fixed = card.programs.motion.get(number);
  const pc = fixed ? findLabel(fixed, label) : 0;
  if (pc < 0) throw new Refusal(ERR_NO_PROGRAM, `PROG ${number} has no label N${label}.`);
  reader.main = number;
  reader.pointed = true;
  rewindProgram(card, system);
  reader.pc = pc;
}

export function requireProgram(card: Card, system: number): void {
  const { main, pointed } = readerOf(card, system);
  const { open, motion } = card.programs;
  if (open?.kind === 'program') throw new Refusal(ERR_NO_PROGRAM, `PROG ${open.number} is open: CLOSE it first.`);
  if (!exists(card, system, main)) throw noSuchProgram(system, main);
  if (!pointed) throw new Refusal(ERR_NO_PROGRAM, `A program was edited after the last B: send B${main} again.`);
  const unclosed = motion.get(main)?.unclosed;
  if (unclosed) throw new Refusal(ERR_BAD_PROGRAM, `PROG ${main} lacks an END${unclosed}.`);
}

export function startReading(card: Card, system: number): void {
  readerOf(card, system).jumpsBack = 0;
}

/** The stored line that holds the next instruction. */
export function lineAtPointer(card: Card, system: number): number {
  const { program, pc } = readerOf(card, system);
  if (program === ROTARY_PROGRAM) return card.programs.rotaries[system - 1].linesRead;
  const instructions = instructionsOf(card, system, program);
  return pc < instructions.length ? instructions[pc].line : 0;
}

/** DWELL, STOP and the like hold the program before it has passed the end of their line, which is done all the same. */
export function isLineDone(card: Card, system: number): boolean {
  const { program, pc, collecting } = readerOf(card, system);
  return collecting === 'nothing' && instructionsOf(card, system, program).at(pc)?.op === END_OF_LINE;
}

/** The rotary lines that are still to be calculated. */
export function linesAhead(card: Card, system: number): number {
  const isDone = readerOf(card, system).program === ROTARY_PROGRAM && isLineDone(card, system);
  return card.programs.rotaries[system - 1].lines.length - Number(isDone);
}

export function calculatingPlace(card: Card, system: number): number {
  const reader = readerOf(card, system);
  if (reader.collecting !== 'nothing') return reader.blockProgram * LINES_PER_PLACE + reader.blockLine;
  return Math.max(reader.program, 0) * LINES_PER_PLACE + lineAtPointer(card, system);
}

export function describePlace(_card: Card, place: number): NonNullable<CardEvent['place']> {
  return { buffer: 'program', number: Math.floor(place / LINES_PER_PLACE), line: place % LINES_PER_PLACE };
}
