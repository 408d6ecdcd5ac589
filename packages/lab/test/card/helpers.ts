import { COMMANDED_POSITION, readD, servoOffset } from '@pmac/controller';
import { READY_MACHINES } from '@pmac/simulator';
import { testRig, type TestRig } from '../test-rig';

export const CYCLE_MS = 3713707 / 2 ** 23;
/** Position registers count 1/(32 * Ix08) of a count, and Ix08 is 96. */
const UNITS_PER_COUNT = 32 * 96;

export function idealWith(card: object): TestRig {
  return testRig({ ...READY_MACHINES.ideal, card: { ...READY_MACHINES.ideal.card, ...card } });
}

/** Gains and limits that let `ideal` follow a brisk move. */
export function tune(card: TestRig, motor: number) {
  const i = `I${motor}`;
  card.run(`${i}00=1 ${i}30=40000 ${i}31=3400 ${i}32=3400 ${i}35=44580 ${i}19=1 ${i}17=10 #${motor}J/`);
}

/** Motors 1 and 2 as X and Y of coordinate system 1, 100 counts to the unit, holding position. */
export function xyRig(card = testRig()): TestRig {
  tune(card, 1);
  tune(card, 2);
  card.run('&1 #1->100X #2->100Y I187=10 I188=0 I189=200 #1');
  card.run('M1->Y:$FFC2,8 M11->Y:$FFC2,0 M180->X:$818,0 M182->Y:$817,22 M137->X:$3D,17 M237->X:$79,17');
  card.wait(200);
  return card;
}

export function commanded(card: TestRig, motor: number): number {
  return readD(card.rig.card, COMMANDED_POSITION + servoOffset(motor)) / UNITS_PER_COUNT;
}

/** The commanded X and Y of `xyRig`, in units to two places. The loop closed a count or so from zero. */
export function xy(card: TestRig): number[] {
  return [1, 2].map((motor) => Math.round(commanded(card, motor)) / 100 + 0);
}

export function enter(card: TestRig, buffer: string, body: string) {
  card.run(`OPEN ${buffer} CLEAR\n${body}\nCLOSE`);
}

export function finish(card: TestRig): string[] {
  return card.run(';@wait 3\n;@until (M180=0 AND M137=0 AND M237=0)');
}

/** Runs `body` as PROG 1 on an `xyRig`, to its end. Gives the messages that it sent. */
export function runProgram(card: TestRig, body: string): string[] {
  enter(card, 'PROG 1', body);
  return [...card.run('&1 B1 R'), ...finish(card)];
}

/** Runs `body` as PLC 1 for a while. Gives the messages that it sent. */
export function runPlc(card: TestRig, body: string, ms = 20): string[] {
  enter(card, 'PLC 1', body);
  return card.run(`I5=3 ENABLE PLC 1\n;@wait ${ms}`);
}

/** One scan, as a PLC that disables itself. */
export function scanOnce(card: TestRig, body: string): string[] {
  return runPlc(card, `${body}\nDISABLE PLC 1`);
}

export function values(card: TestRig, line: string): number[] {
  return card.run(line).map(Number);
}

/** The same rig, noting in `sent` every line that the test sends. */
export function recording(card: TestRig, sent: string[]): TestRig {
  const note = (text: string) => {
    sent.push(...text.split(/[\r\n]/));
    return text;
  };
  return {
    ...card,
    run: (text) => card.run(note(text)),
    error: (line) => card.error(note(line)),
    bytes: (text) => card.bytes(note(text)),
  };
}
