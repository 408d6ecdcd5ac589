import { createNesting, nestLine, structureLine, type Statement } from '@pmac/language';
import { MAX_PROGRAMS, updateProgramDirectory } from '../buffers/directory';
import { freeWords, requireRoom } from '../buffers/layout';
import type { Card } from '../card';
import { blockOffset, GLOBAL_STATUS, SYSTEM_STATUS_2 } from '../memory/addresses';
import * as Status from '../memory/status-bits';
import { setBits } from '../memory/words';
import { ERR_BUFFER_IN_USE, ERR_DATA, ERR_NO_OPEN_BUFFER, ERR_NO_ROOM, ERR_STRUCTURE, Refusal } from '../refusal';
import { compileProgram, compileRotaryLine, wordsOf } from './compile';
import { controlPlc } from './plc-control';
import { linesAhead, readerOf, rewindProgram } from './pointer';
import type { Program, ProgramKind, StoredLine } from './program';
import { createRotaryBuffer, findProgram, programName, ROTARY_PROGRAM, type OpenBuffer } from './state';

export function showBufferStatus(card: Card): void {
  const kind = card.programs.open?.kind;
  const fixed = kind === 'program' || kind === 'plc' || kind === 'plcc';
  setBits(card.y, GLOBAL_STATUS, Status.MOTION_BUFFER_OPEN, kind === 'program' || kind === 'rotary');
  setBits(card.y, GLOBAL_STATUS, Status.ROTARY_BUFFER_OPEN, kind === 'rotary');
  setBits(card.y, GLOBAL_STATUS, Status.BINARY_ROTARY_OPEN, kind === 'binaryRotary');
  setBits(card.y, GLOBAL_STATUS, Status.PLC_BUFFER_OPEN, kind === 'plc' || kind === 'plcc');
  setBits(card.y, GLOBAL_STATUS, Status.FIXED_BUFFER_FULL, !fixed || freeWords(card) <= card.i[18]);
}

/** Puts a program on the card, or with `null` takes it off. */
export function placeProgram(card: Card, kind: ProgramKind, number: number, program: Program | null): void {
  const { programs } = card;
  programs.words += (program?.words ?? 0) - (findProgram(programs, kind, number)?.words ?? 0);
  programs.revision++;
  if (kind === 'program') {
    if (program) programs.motion.set(number, program);
    else programs.motion.delete(number);
  } else {
    const present = kind === 'plc' ? 'plcsPresent' : 'plccsPresent';
    programs[present] =
      program && !program.unclosed ? programs[present] | (1 << number) : programs[present] & ~(1 << number);
    Object.assign((kind === 'plc' ? programs.plcs : programs.plccs)[number], {
      program,
      pc: 0,
      restart: true,
      scans: 0,
    });
  }
  updateProgramDirectory(card);
}

export function requireClosed({ programs: { open } }: Card): void {
  if (!open) return;
  const name = 'number' in open ? programName(open.kind, open.number) : 'The rotary buffer';
  throw new Refusal(ERR_BUFFER_IN_USE, `${name} is still open: send CLOSE first.`);
}

export function openFixed(card: Card, kind: ProgramKind, number: number, opener: number): void {
  const { programs } = card;
  const existing = findProgram(programs, kind, number);
  if (!existing && kind === 'program' && programs.motion.size >= MAX_PROGRAMS) {
    throw new Refusal(ERR_NO_ROOM, `The card already holds its limit of ${MAX_PROGRAMS} motion programs.`);
  }
  // The word for the RETURN is taken now, so that CLOSE cannot fail.
  if (!existing) requireRoom(card, 1);

  if (kind === 'program') for (const reader of programs.readers) reader.pointed &&= reader.program === ROTARY_PROGRAM;
  else controlPlc(card, kind === 'plc' ? 'disablePlc' : 'disablePlcc', number);
  // Compiled code cannot be added to.
  const lines = kind === 'plcc' ? [] : [...(existing?.lines ?? [])];
  const nesting = createNesting();
  for (const { statements } of lines) nestLine(nesting, statements, kind);
  const words = lines.reduce((sum, line) => sum + line.words, 1);
  placeProgram(card, kind, number, null);
  programs.words += words;
  programs.open = { opener, kind, number, lines, words, nesting };
  showBufferStatus(card);
}

function requireOpen({ programs: { open } }: Card): OpenBuffer {
  if (!open || open.kind === 'binaryRotary') throw new Refusal(ERR_NO_OPEN_BUFFER, 'No buffer is open for text.');
  return open;
}

function storeRotaryLine(card: Card, system: number, line: StoredLine): void {
  const rotary = card.programs.rotaries[system - 1];
  const allocation = card.buffers.rotary[system - 1];
  if (!allocation) throw new Refusal(ERR_NO_OPEN_BUFFER, `&${system} has no rotary buffer.`);
  const steps = structureLine(createNesting(), line.statements, 'rotary');
  if (typeof steps === 'string') throw new Refusal(ERR_STRUCTURE, steps);
  if (rotary.words + line.words > allocation.words) {
    throw new Refusal(ERR_NO_ROOM, `The ${allocation.words}-word rotary buffer of &${system} is full.`);
  }
  rotary.lines.push(compileRotaryLine(line, steps));
  rotary.words += line.words;
  const full = linesAhead(card, system) >= card.i[17];
  setBits(card.y, SYSTEM_STATUS_2 + blockOffset(system), Status.ROTARY_BUFFER_FULL, full);
}

/** Adds a line to the open buffer. With the rotary buffers open, it goes to that of `system`. */
export function storeLine(card: Card, system: number, statements: readonly Statement[]): void {
  const open = requireOpen(card);
  const words = statements.reduce((sum, statement) => sum + wordsOf(statement), 0);
  const line = Object.freeze({ statements, words });
  if (!('lines' in open)) return storeRotaryLine(card, system, line);

  requireRoom(card, words);
  const cause = nestLine(open.nesting, statements, open.kind);
  if (cause) throw new Refusal(ERR_STRUCTURE, cause);
  open.lines.push(line);
  open.words += words;
  card.programs.words += words;
  card.programs.revision++;
  showBufferStatus(card);
}

export function emptyRotary(card: Card, system: number): void {
  Object.assign(card.programs.rotaries[system - 1], createRotaryBuffer());
  setBits(card.y, SYSTEM_STATUS_2 + blockOffset(system), Status.ROTARY_BUFFER_FULL, false);
  if (readerOf(card, system).main === ROTARY_PROGRAM) rewindProgram(card, system);
}

export function clearBuffer(card: Card, system: number): void {
  const open = requireOpen(card);
  if (!('lines' in open)) return emptyRotary(card, system);
  card.programs.words -= open.words - 1;
  card.programs.revision++;
  Object.assign(open, { lines: [], words: 1, nesting: createNesting() });
  showBufferStatus(card);
}

/** A buffer that is closed empty is erased. One with a block left open is kept, but is refused and cannot run. */
export function closeBuffer(card: Card): void {
  const { programs } = card;
  const { open } = programs;
  programs.open = null;
  showBufferStatus(card);
  if (!open || !('lines' in open)) return;
  const program = open.lines.length > 0 ? compileProgram(open.kind, open.number, open.lines) : null;
  programs.words -= open.words;
  placeProgram(card, open.kind, open.number, program);
  if (!program?.unclosed) return;
  const name = programName(open.kind, open.number);
  throw new Refusal(
    ERR_DATA,
    `${name} has no END${program.unclosed} for its last ${program.unclosed}, and cannot run.`,
  );
}
