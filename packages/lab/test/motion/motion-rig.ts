import { READY_MACHINES } from '@pmac/simulator';
import { expect } from 'vitest';
import { testRig, type TestRig } from '../test-rig';

/** One servo cycle at the factory I10, in milliseconds. */
export const CYCLE = 3713707 / 2 ** 23;
/** Position registers count in 1/(32 × Ix08) counts. */
export const UNITS = 32 * 96;
/** Counts: half a register unit for rounding, and as much again for the 36-bit mantissa. */
export const EXACT = 1 / UNITS;

const MOVE_TIMER = 1 << 17;
const hex = (value: number) => `$${value.toString(16)}`;
const servo = (motor: number, address: number) => address + 0x3c * (motor - 1);
const block = (owner: number, address: number) => address + 0xc0 * (owner - 1);

/** The suggested M-variables that these tests use, for motor and coordinate system x. */
function mVariables(x: number) {
  const status = `X:${hex(servo(x, 0x3d))}`;
  return [
    `M${x}30->Y:${hex(block(x, 0x814))},11 M${x}33->${status},13 M${x}35->${status},15 M${x}37->${status},17`,
    `M${x}40->Y:${hex(block(x, 0x814))},0 M${x}45->Y:${hex(block(x, 0x814))},10`,
    `M${x}61->D:${hex(servo(x, 0x28))} M${x}63->D:${hex(block(x, 0x80b))} M${x}64->D:${hex(block(x, 0x813))}`,
    `M${x}67->D:${hex(servo(x, 0x2d))} M${x}72->L:${hex(block(x, 0x82b))} M${x}73->Y:${hex(block(x, 0x815))},0,24,S`,
    `M${x}80->X:${hex(block(x, 0x818))},0 M${x}81->Y:${hex(block(x, 0x817))},21 M${x}82->Y:${hex(block(x, 0x817))},22`,
  ].join('\n');
}

/**
 * The ideal machine with one tuned, closed-loop motor for each axis definition, all in &1. Ix16, Ix17, Ix19 and the
 * following error limits are out of the way, and a master encoder of 16384 counts a turn is on channel 4.
 */
export function motionRig(definitions = ['1000X', '1000Y', '1000Z'], changes: object = {}) {
  const { ideal } = READY_MACHINES;
  const masters = definitions.length < 4 ? [{ name: 'master', channel: 4, countsPerRev: 16384 }] : [];
  const card = testRig({ ...ideal, axes: ideal.axes.slice(0, definitions.length), masters, ...changes });
  card.run('M1->Y:$FFC2,8 M2->Y:$FFC2,9 M9->Y:$FFC2,8,8 M11->Y:$FFC2,0 I187=100 I188=0');
  definitions.forEach((definition, index) => {
    const x = index + 1;
    card.run(`${mVariables(x)}
      I${x}00=1 I${x}11=0 I${x}12=0 I${x}16=10000 I${x}17=10000 I${x}19=10000
      I${x}30=40000 I${x}31=3400 I${x}32=3400
      &1 #${x}->${definition} #${x}J/`);
  });
  card.run('#1');
  return card;
}

export function load(card: TestRig, body: string) {
  card.run(`OPEN PROG 1 CLEAR\n${body}\nCLOSE\nB1`);
}

export function commanded(card: TestRig, motor = 1) {
  return card.value(`M${motor}61`) / UNITS;
}

/** Until the program has ended and so have its moves. */
export function finish(card: TestRig) {
  card.run(';@until (M180=0 AND M137=0 AND M133=1)');
}

export function runProgram(card: TestRig, body: string) {
  load(card, body);
  card.run('R');
  finish(card);
}

/** Bits of the two words that `?` or `??` reports. */
export function statusOf(card: TestRig, command: string) {
  const [reply] = card.run(command);
  const words = [parseInt(reply.slice(0, 6), 16), parseInt(reply.slice(6), 16)];
  return (word: 1 | 2, bit: number) => (words[word - 1] >> bit) & 1;
}

export function runTimeErrors(card: TestRig) {
  return card.events().filter((event) => event.kind === 'runTimeError');
}

export interface Sample {
  /** Milliseconds since the move timer last started, at 100%. */
  t: number;
  /** Commanded counts by motor, from element 0. */
  p: number[];
  /** The 8-bit output port. */
  outputs: number;
}

/**
 * Gathers the commanded positions every cycle on the card while `action` runs. Gives one list of samples for each
 * unbroken spell of motor 1's move timer; the last sample of each is the first with the timer off again.
 */
export function gather(card: TestRig, motors: number, action: () => void): Sample[][] {
  const positions = Array.from({ length: motors }, (_, k) => `I${23 + k}=${hex(0x800000 + servo(k + 1, 0x28))}`);
  card.run(`I19=1 I20=${2 ** (motors + 2) - 1} I21=$FFC2 I22=$40003D ${positions.join(' ')}\nDEFINE GATHER\nGATHER`);
  action();
  const groups = card.run('ENDGATHER\nLIST GATHER').join(' ').trim().split(/\s+/);
  card.run('DELETE GATHER');

  const spells: Sample[][] = [];
  let spell: Sample[] | null = null;
  for (let at = 0; at + motors < groups.length; at += motors + 1) {
    const isTimed = (parseInt(groups[at].slice(0, 6), 16) & MOVE_TIMER) !== 0;
    if (isTimed && !spell) spells.push((spell = []));
    spell?.push({
      t: (spell.length + 1) * CYCLE,
      p: groups.slice(at + 1, at + 1 + motors).map((group) => Number(BigInt.asIntN(48, BigInt(`0x${group}`))) / UNITS),
      outputs: (parseInt(groups[at].slice(6), 16) >> 8) & 0xff,
    });
    if (!isTimed) spell = null;
  }
  return spells;
}

export function gatherProgram(card: TestRig, motors: number, body: string) {
  load(card, body);
  const spells = gather(card, motors, () => {
    card.run('R');
    finish(card);
  });
  expect(runTimeErrors(card)).toEqual([]);
  return spells;
}

/** The spell lasts this long, to the servo cycle. */
export function expectDuration(spell: Sample[], milliseconds: number) {
  expect(spell.length).toBe(Math.ceil(milliseconds / CYCLE));
}

/** Every sample lies within `tolerance` counts of the closed form. */
export function expectPath(spell: Sample[], closedForm: (t: number) => number[], tolerance = EXACT) {
  let worst = { error: 0, t: 0 };
  for (const { t, p } of spell) {
    const error = Math.max(...closedForm(t).map((expected, k) => Math.abs(p[k] - expected)));
    if (!(error <= worst.error)) worst = { error, t };
  }
  expect(spell.length).toBeGreaterThan(1);
  expect(worst.error, `at ${worst.t} ms`).toBeLessThanOrEqual(tolerance);
}
