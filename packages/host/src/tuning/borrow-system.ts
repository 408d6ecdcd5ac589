import type { Client } from '../client';
import { readProgramNumbers } from '../directory';
import { MOTORS, SYSTEMS } from '../queries';
import { type Loan, writeWords } from './loan';
import { blockAddress, readMotorStatus, TuningError } from './motor';

/** Numbers from 1000 up may be locked by a password. */
const HIGHEST_OPEN_PROGRAM = 999;
// In X: the commanded time base, the pointer to it with the feed-hold bit, and the present time base.
const TIME_BASE = 0x0806;
const MODE_WORDS = { X: 0x0818, Y: 0x0817 } as const;
const AXIS_TARGETS = 0x0819;
const AXIS_COUNT = 9;
const AXIS_SCALES = 0x0822;
/** Three scales and an offset. */
const DEFINITION_WORDS = 4;
const SPACES = ['X', 'Y'] as const;

export interface ProgramPointer {
  readonly system: number;
  readonly program: number;
  readonly offset: number;
}

export async function readPointer(client: Client, system: number): Promise<ProgramPointer | undefined> {
  const found = /^P(\d+):(\d+)/.exec((await client.send(`&${system}PC`)).lines.at(0) ?? '');
  return found ? { system, program: Number(found[1]), offset: Number(found[2]) } : undefined;
}

/** No command points into the middle of a program, and pointing to its top instead would make `R` start it afresh. */
export function keepPointer(loan: Loan, { system, program, offset }: ProgramPointer): void {
  loan.onReturn(async (client) => {
    if (offset === 0 || program === 0) await client.ask(`&${system}B${program}`);
    else loan.notes.push(`&${system} had stopped inside PROG ${program}, and has lost its place. Send B before R.`);
  });
}

/** Where a test's program is kept and run. The motor is that system's X axis, in counts. */
export interface Stage {
  readonly system: number;
  readonly program: number;
}

/** Opening any program unsets every coordinate system's pointer, so they are all put back. */
async function borrowProgram(
  client: Client,
  loan: Loan,
  pointers: readonly ProgramPointer[],
  system: number,
): Promise<number> {
  const taken = new Set(await readProgramNumbers(client));
  let program = HIGHEST_OPEN_PROGRAM;
  while (taken.has(program)) program--;
  const erase = `OPEN PROG ${program} CLEAR CLOSE`;
  const { error } = await client.send(erase);
  if (error) throw new TuningError(`The test needs a motion program of its own. ${error.message}`);
  for (const pointer of pointers) if (pointer.program !== 0 || pointer.system === system) keepPointer(loan, pointer);
  loan.onReturn((tidy) => tidy.ask(erase));
  return program;
}

async function moveMotor(client: Client, loan: Loan, motor: number, from: number, to: number): Promise<void> {
  // The listed definition has eleven digits, so its registers are put back as well.
  for (const space of SPACES) await loan.keepWords(space, blockAddress(motor, AXIS_SCALES), DEFINITION_WORDS);
  if (from !== 0) {
    const [listed] = await client.ask(`&${from}#${motor}->`);
    loan.onReturn((tidy) => tidy.ask(`&${from}#${motor}->${listed.replace(/^.*->/, '')}`));
    await client.ask(`&${from}#${motor}->0`);
  }
  loan.onReturn((tidy) => tidy.ask(`&${to}#${motor}->0`));
  await client.ask(`&${to}#${motor}->X`);
}

export async function borrowStage(client: Client, loan: Loan, motor: number, i10: number): Promise<Stage> {
  const owners: number[] = [];
  const pointers: ProgramPointer[] = [];
  for (const other of MOTORS) owners.push((await readMotorStatus(client, other)).system);
  for (const each of SYSTEMS) {
    const pointer = await readPointer(client, each);
    if (pointer) pointers.push(pointer);
  }
  const own = owners[motor - 1];
  const free = SYSTEMS.filter((each) => !owners.includes(each));
  // If every system has a motor, each has just one.
  const system = free.findLast((each) => pointers.every((pointer) => pointer.system !== each)) ?? free.at(-1) ?? own;

  const program = await borrowProgram(client, loan, pointers, system);
  const timeBase = blockAddress(system, TIME_BASE);
  await loan.keepWords('X', timeBase, 3);
  for (const space of SPACES) {
    await loan.keepWords(space, blockAddress(system, MODE_WORDS[space]), 1);
    await loan.keepWords(space, blockAddress(system, AXIS_TARGETS), AXIS_COUNT);
  }
  await moveMotor(client, loan, motor, own, system);
  await writeWords(client, 'X', timeBase, [i10, timeBase, i10]);
  // No start delay, speeds per ms, and blending on. PVT sets Ix87.
  await loan.setVariables({ I11: 0, [`I${system}90`]: 1, [`I${system}92`]: 0 });
  await loan.lendVariable(`I${system}87`);
  return { system, program };
}
