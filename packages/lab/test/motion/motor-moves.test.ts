import { describe, expect, it } from 'vitest';
import { testRig, type TestRig } from '../test-rig';
import { loneMove, ramp } from './closed-forms';
import {
  commanded,
  CYCLE,
  EXACT,
  expectDuration,
  expectPath,
  gather,
  gatherProgram,
  load,
  motionRig,
  runProgram,
  runTimeErrors,
  statusOf,
} from './motion-rig';

const I12 = 10;
const STOPPED = ';@until (M133=1 AND M137=0)';

/** Jogs at 10 counts/ms with ramps of 100 ms, 20 of them S-curve. */
function jogRig(definitions = ['X']) {
  const card = motionRig(definitions);
  card.run('I120=100 I121=20 I122=10 I220=100 I221=20');
  return card;
}

const gatherJog = (card: TestRig, command: string) => gather(card, 1, () => card.run(`${command}\n${STOPPED}`))[0];
const afterI12 = (closedForm: (t: number) => number[]) => (t: number) => closedForm(t - I12);
const actual = (card: TestRig, motor = 1) => Number(card.run(`#${motor}P`)[0]);

/** Sends commands at given cycles, and compares every cycle with a closed form of the times at which they were taken. */
function expectJogs(card: TestRig, script: [string, number][], closedForm: (t: number, sent: number[]) => number) {
  const start = card.rig.card.cycle;
  const now = () => (card.rig.card.cycle - start) * CYCLE;
  const sent: number[] = [];
  const samples: { t: number; p: number[]; outputs: number }[] = [];
  for (const [command, cycles] of script) {
    card.run(command);
    sent.push(now());
    for (let k = 0; k < cycles; k++, card.cycles(1)) samples.push({ t: now(), p: [commanded(card)], outputs: 0 });
  }
  expectPath(samples, (t) => [closedForm(t, sent)]);
}

describe('jogs', () => {
  it.each([
    ['Ix20 above twice Ix21', '', { time: 100, sCurve: 20 }],
    ['Ix20 below twice Ix21', 'I121=70', { time: 140, sCurve: 70 }],
    ['no S-curve', 'I121=0', { time: 100 }],
    ['Ix19 against the peak', 'I119=0.05', { time: 250, sCurve: 50 }],
    ['both times 0', 'I120=0 I121=0', { time: 1 }],
  ])('start after I12 and ramp with %s', (_, settings, blend) => {
    const card = jogRig();
    card.run(settings);
    const spell = gatherJog(card, 'J=-4000');
    expectDuration(spell, I12 + 400 + blend.time);
    expectPath(spell, afterI12(loneMove([-4000], 400, blend)));
  });

  it('lower the speed of a short move and keep the ramp times', () => {
    expectPath(gatherJog(jogRig(), 'J:300'), afterI12(loneMove([300], 100, { time: 100, sCurve: 20 })));
  });

  it('take four seconds to reach speed at the factory settings', () => {
    const card = motionRig(['X']);
    card.run('I119=*');
    expectJogs(card, [['J+', 10000]], (t, [sent]) => 32 * ramp(t - sent - I12, 4096, 2048));
  });

  it('carry on for I12 when jogged again, reverse in one ramp, and stop with the times of the moment', () => {
    const script: [string, number][] = [
      ['J+', 500],
      ['I122=4 J-', 500],
      ['I120=60 I121=0 J/', 300],
    ];
    expectJogs(jogRig(), script, (t, sent) => {
      const [first, second, third] = sent.map((time) => t - time - I12);
      return 10 * ramp(first, 100, 20) - 14 * ramp(second, 100, 20) + 4 * ramp(third, 60);
    });
  });

  it('overshoot and come back to a target that is too close to stop at', () => {
    const card = jogRig();
    card.run('J+\n;@wait 300');
    const target = commanded(card) + 150;
    const spell = gatherJog(card, `J=${target.toFixed(3)}`);
    expect(Math.max(...spell.map(({ p }) => p[0]))).toBeGreaterThan(target + 200);
    expect(commanded(card)).toBeCloseTo(target, 2);
  });

  it('get under way though a PLC repeats the command on every scan', () => {
    const card = jogRig();
    card.run('I120=1 I121=0 I5=2\nOPEN PLC 1 CLEAR CMD"#1J+" CLOSE ENABLE PLC 1\n;@wait 200');
    expect(commanded(card)).toBeGreaterThan(1800);
  });

  it('go to positions, by distances, and back to the pre-jog position', () => {
    const card = jogRig();
    const jog = (command: string) => (card.run(`${command}\n${STOPPED}`), commanded(card));
    runProgram(card, 'TM100 X500');
    expect([jog('J=100.5'), jog('J:-20'), jog('J=')]).toEqual([100.5, 80.5, 500]);
    expect([jog('J==40'), jog('M172=7 J=*'), jog('J:*'), jog('J=')]).toEqual([40, 7, 14, 40]);
    expect([jog('J:0.75'), jog('J!')]).toEqual([40.75, 41]);
  });

  it('measure J^ from the actual position and J: from the commanded one', () => {
    const card = jogRig();
    card.run(`;@set motor1.blocked 1\nJ=300\n${STOPPED}\nJ^50\n${STOPPED}`);
    expect(commanded(card)).toBeCloseTo(actual(card) + 50, 1);
  });

  it('start from a commanded position that the host has written', () => {
    const card = jogRig();
    card.run(`M161=100*3072\n;@wait 50\nJ:5\n${STOPPED}`);
    expect(commanded(card)).toBe(105);
  });

  it('close the loop of a killed motor, and run on the time base', () => {
    const card = jogRig();
    card.run('K %50\n;@wait 600');
    const spell = gatherJog(card, 'J:2000');
    expectDuration(spell, 2 * (I12 + 300) - CYCLE / 100);
    expect(statusOf(card, '?')(1, 18)).toBe(0);
  });

  it('show in the status words', () => {
    const card = jogRig();
    card.run(';@wait 50');
    expect(card.run('?')).toEqual(['812000804001']);
    expect(card.run('J=500 ?')).toEqual(['830000804000']);
    expect(card.run('J+\n;@wait 200\n?')).toEqual(['810000804000']);
    expect(statusOf(card, 'J= ??')(2, 8)).toBe(1);
    card.run(STOPPED);
    expect(statusOf(card, '??')(2, 8)).toBe(0);
  });

  it('stop at Ix15 on an abort, from the true speed and in real time', () => {
    const card = jogRig();
    card.run('I115=0.05\n%50\n;@wait 600\nJ+\n;@wait 400\nA');
    const from = commanded(card);
    expect(statusOf(card, '?')(1, 12)).toBe(1);
    card.wait(95);
    expect(card.value('M133')).toBe(0);
    card.wait(6);
    expect(statusOf(card, '?')(1, 12)).toBe(0);
    expect(commanded(card) - from).toBeCloseTo((5 * 5) / (2 * 0.05), 2);
  });

  it('never start into a limit, and may leave it', () => {
    const card = jogRig();
    card.run(`I113=1000 I115=1 J+\n;@until (M130=1)\n${STOPPED}`);
    const stoppedAt = commanded(card);
    card.run('J+\n;@wait 100');
    expect([commanded(card), card.value('M130')]).toEqual([stoppedAt, 1]);
    card.run(`J=0\n${STOPPED}`);
    expect([commanded(card), card.value('M130')]).toEqual([0, 0]);
  });
});

// The ideal machine's index is at count 1000 and every 2000 from there, and its home flag is high from count 5000.
describe('jog until trigger', () => {
  it('ends a set distance from the trigger', () => {
    const card = jogRig();
    const during = statusOf(card, 'I902=2 J=9000^-40 ?');
    expect([during(1, 10), during(2, 7)]).toEqual([1, 1]);
    card.run(';@until (M161>5100*3072)');
    const after = statusOf(card, '?');
    expect([after(1, 10), after(2, 7)]).toEqual([0, 1]);
    card.run(STOPPED);
    expect([commanded(card), statusOf(card, '?')(2, 7)]).toEqual([4960, 0]);
  });

  it('ends at its target, with the trigger bit left on, if none comes', () => {
    const card = jogRig();
    card.run(`I902=2 J:3000^100\n${STOPPED}`);
    const status = statusOf(card, '?');
    expect([commanded(card), status(1, 10), status(2, 7)]).toEqual([3000, 0, 1]);
  });
});

describe('homing', () => {
  const HOMED = `;@until (M145=1)\n${STOPPED}\n;@wait 100`;
  const encoder = (card: TestRig) => (card.run('M101->X:$C001,0,24,S'), card.value('M101'));

  it.each([
    ['the index', 'I902=1', 1000, 1000],
    ['the index, backwards', 'I902=1 I123=-10', -1000, -1000],
    ['the flag', 'I902=2', 5000, 5000],
    ['the flag, with an offset', 'I902=2 I126=-250*16', 5000, 4750],
  ])('on %s', (_, settings, capture, zero) => {
    const card = jogRig();
    card.run(`I123=10 ${settings}\nX=77\nHOME`);
    const searching = statusOf(card, '?');
    expect([searching(1, 10), searching(2, 10)]).toEqual([1, 0]);
    card.run(HOMED);
    expect([commanded(card), card.value('M173'), card.value('M164')]).toEqual([0, capture, 0]);
    expect(Math.abs(encoder(card) - zero)).toBeLessThanOrEqual(2);
  });

  it('is a little late with software capture', () => {
    const card = jogRig();
    card.run(`I123=10 I103=$10720 HM\n${HOMED}`);
    expect(encoder(card) - 1000).toBeGreaterThan(-2);
    expect(encoder(card) - 1000).toBeLessThan(10 * 2 * CYCLE + 2);
  });

  it('does not reverse when the offset leaves room to stop', () => {
    const card = jogRig();
    card.run('I123=10 I126=2000*16 HM\n;@until (M145=1)');
    const spell = gatherJog(card, '');
    expect(spell.every(({ p }, k) => k === 0 || p[0] >= spell[k - 1].p[0])).toBe(true);
  });

  it('into a limit switch', () => {
    const card = testRig('bench');
    card.run(`#3 I323=-100 I325=I325|$20000 I912=2 I913=2 I326=8000*16 HM\n;@until (M345=1 AND M333=1)\n;@wait 100`);
    const status = statusOf(card, 'I325=I325^$20000\n;@wait 5\n?');
    expect([status(1, 22), status(2, 11), status(2, 2)]).toEqual([0, 0, 0]);
    expect(Math.abs(card.value('M373') + 500_000)).toBeLessThanOrEqual(1);
  });

  it('against a stop, on the warning following error', () => {
    const card = jogRig();
    card.run('I123=1 I103=$30720 I112=100*16 I126=-50*16 HM\n;@wait 500\n;@set motor1.blocked 1\n;@wait 5');
    const stop = encoder(card);
    card.run(`;@until (M145=1)\n;@set motor1.blocked 0\n${HOMED}`);
    expect(Math.abs(encoder(card) - (stop - 50))).toBeLessThanOrEqual(2);
  });

  it('leaves Home Complete off if the search is stopped', () => {
    const card = jogRig();
    card.run(`HMZ I123=1 HM\n;@wait 100\nJ/\n${STOPPED}`);
    const status = statusOf(card, '?');
    expect([status(1, 10), status(2, 10)]).toEqual([0, 0]);
  });

  it('with HOMEZ makes the commanded position zero, without Ix26', () => {
    const card = jogRig();
    card.run(`I126=160\n;@set motor1.blocked 1\nJ=30\n${STOPPED}\nHOMEZ`);
    expect([commanded(card), card.value('M145')]).toEqual([0, 1]);
    expect(Math.abs(actual(card) + 30)).toBeLessThanOrEqual(1);
  });

  it('tells the axes where they are, even with I14=0', () => {
    const card = jogRig();
    runProgram(card, 'I14=0 I123=10 TM100 X500');
    card.run(`HM\n${HOMED}`);
    runProgram(card, 'INC X20');
    expect(commanded(card)).toBe(20);
  });

  it('from a program waits for every motor, and the axes start from the new zero', () => {
    const card = jogRig(['10X', '10Y']);
    runProgram(card, 'I123=10 I223=2\nTM100 X5 Y5\nHOME1,2\nP1=M145+M245\nINC X3\nHOMEZ2\nY1');
    expect([card.value('P1'), commanded(card, 1), commanded(card, 2), card.value('M273')]).toEqual([2, 30, 10, 1000]);
  });

  it.each(['#2K', '#2J/'])('from a program is an error if %s stops a motor from outside the system', (command) => {
    const card = jogRig(['X', 'Y']);
    load(card, 'I223=1\nHOME2\nP1=1');
    card.run(`#2->0 R\n;@wait 200\n${command}\n;@wait 500`);
    expect(['P1', 'M180', 'M182', 'M245'].map((name) => card.value(name))).toEqual([0, 0, 1, 0]);
    expect(runTimeErrors(card)).toMatchObject([{ message: 'Motor 2 was stopped before it found its home.' }]);
  });
});

describe('RAPID', () => {
  it.each([
    ['I50=0 I122=10 I222=2', 500],
    ['I50=1 I116=5 I216=50', 800],
  ])('gives every motor the time of the slowest with %s', (settings, time) => {
    const card = jogRig(['X', 'Y']);
    card.run(settings);
    const [spell] = gatherProgram(card, 2, 'TA500 F1 RAPID X4000 Y-1000');
    expectPath(spell, afterI12(loneMove([4000, -1000], time, { time: 100, sCurve: 20 })), EXACT);
  });

  it('is never blended', () => {
    const spells = gatherProgram(jogRig(), 1, 'I50=0 TM100 X100\nRAPID X2100\nX4100');
    const positions = spells.flat().map(({ p }) => p[0]);
    expect(positions.filter((p) => p === 100).length).toBeGreaterThan(I12 / CYCLE);
    expect(positions.filter((p) => p === 2100).length).toBeGreaterThan(I12 / CYCLE);
  });

  it('moves until each motor meets its own trigger, and matches the axes afterwards', () => {
    const card = jogRig(['100X', '100Y', '100Z']);
    runProgram(card, 'I116=20 I216=20 I316=20 I902=2 I907=1 I912=2\nRAPID X90^-2 Y40^1.5 Z20^1\nINC X1 Y1 Z1');
    expect([1, 2, 3].map((motor) => commanded(card, motor))).toEqual([4900, 1250, 2100]);
    expect([1, 2, 3].map((motor) => statusOf(card, `#${motor}?`)(2, 7))).toEqual([0, 0, 1]);
  });
});
