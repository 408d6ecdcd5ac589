import { READY_MACHINES } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import type { TestRig } from '../test-rig';
import { blendedLines, ramp } from './closed-forms';
import { commanded, CYCLE, finish, load, motionRig, runProgram, UNITS } from './motion-rig';

const reported = (card: TestRig) => Number(card.run(';@wait 150\n#1P')[0]);
const master = (card: TestRig) => card.value('M401');

/** The master has 16384 counts a turn, and its index at count 3000. */
function masterRig(definitions = ['1000X']) {
  const card = motionRig(definitions, {
    masters: [{ name: 'master', channel: 4, countsPerRev: 16384, indexAt: 3000 }],
  });
  card.run('M401->X:$C00D,0,24,S M403->X:$C00F,0,24,S M417->X:$C00C,17');
  return card;
}

function turnMaster(card: TestRig, rpm: number, milliseconds: number) {
  card.run(`;@set master1.speed ${rpm}\n;@wait ${milliseconds}\n;@set master1.speed 0\n;@wait 100`);
}

describe('position following', () => {
  it('gears the motor to the master by Ix07/Ix08, and the next move takes it back', () => {
    const card = masterRig();
    card.run('I105=$723 I107=48 I106=1');
    turnMaster(card, 20, 300);
    expect(Math.abs(reported(card) - master(card) / 2)).toBeLessThan(3);
    runProgram(card, 'TM200 X2');
    expect(Math.abs(reported(card) - 2000)).toBeLessThan(3);
    expect(commanded(card) + card.value('M167') / UNITS).toBeCloseTo(2000, 3);
  });

  it('in offset mode is hidden, and moves ride on top of it', () => {
    const card = masterRig();
    card.run('M101->X:$C001,0,24,S I105=$10723 I107=-96 I106=1');
    turnMaster(card, 20, 300);
    expect(Math.abs(reported(card))).toBeLessThan(3);
    runProgram(card, 'TM200 X2');
    expect(Math.abs(reported(card) - 2000)).toBeLessThan(3);
    expect(Math.abs(card.value('M101') - (2000 - master(card)))).toBeLessThan(4);
  });
});

describe('an external time base', () => {
  // 100% at 128 counts/ms.
  const EXTERNAL = 'WY:$729,1024\nI194=8388607 I193=$729\n;@wait 2';

  it('ties the program to the master, whatever its speed, and ignores %', () => {
    const card = masterRig();
    card.run(`${EXTERNAL}\n%10`);
    load(card, 'TM585.9375 X10\nDELAY500\nTM953.125 X0');
    card.run('R\n;@wait 10');
    const closedForm = blendedLines(
      [
        { to: [10000], time: 585.9375, blend: { time: 100 } },
        { to: [10000], time: 500, blend: { time: 100 } },
        { to: [0], time: 953.125, blend: { time: 100 } },
      ],
      { time: 100 },
    );
    for (const [rpm, milliseconds] of [
      [100, 900],
      [700, 250],
      [0, 50],
      [450, 700],
      [-50, 100],
      [900, 500],
    ]) {
      turnMaster(card, rpm, milliseconds);
      // One count of the master is 1/128 ms, in which the motor moves up to 0.14 count.
      expect(Math.abs(commanded(card) - closedForm(master(card) / 128)[0])).toBeLessThan(0.15);
    }
    expect(commanded(card)).toBe(0);
  });

  it('waits for a master that has run back past the start of a section, and loses nothing', () => {
    const card = masterRig();
    card.run(`${EXTERNAL}\nI120=100 I121=0 I122=10 J+`);
    turnMaster(card, 200, 300);
    turnMaster(card, -200, 200);
    expect(commanded(card)).toBeCloseTo(10 * ramp(100, 100), 3);
    turnMaster(card, 200, 400);
    expect(Math.abs(commanded(card) - 10 * ramp(master(card) / 128 - 10, 100))).toBeLessThan(0.1);
  });

  it("starts on the master's index in the User Manual's triggered example, at any speed", () => {
    for (const rpm of [600, 170]) {
      const card = masterRig(['83.33333333A']);
      card.run(`WY:$072A,$A0C00C,800
        M199->Y:$072A,16,8
        I917=1 I194=8388607 I5=2 I130=0
        OPEN PLC 10 CLEAR
        IF (M199=$90)
        M199=$B0
        ENDIF
        CLOSE
        ENABLE PLC 10
        ;@set master1.speed ${rpm}
        ;@until (M401>4000)`);
      load(card, 'I193=$072B\nDWELL0\nM199=$90\nLINEAR INC TA10 TS0\nDELAY12.5\nTM50 A360');
      card.run('R');
      // At 163.84 counts/ms: still for 45 degrees past the index, up to speed in 36, on for 144, and down in 36.
      const expected = (count: number) => {
        const t = (count - 16384 - 3000) / 163.84;
        return (30000 / 50) * (ramp(t - 12.5, 10) - ramp(t - 62.5, 10));
      };
      let worst = 0;
      for (; master(card) < 2 * 16384; card.cycles(1))
        worst = Math.max(worst, Math.abs(commanded(card) - expected(master(card))));
      // The counter shows whole counts, and one of them is 3.7 of the motor's.
      expect(worst).toBeLessThan(3.7);
      expect(commanded(card)).toBeCloseTo(30000, 3);
    }
  });
});

describe('within a servo cycle', () => {
  it('capture latches the count of the true crossing', () => {
    const card = masterRig();
    card.run('I917=1\n;@set master1.speed 600\n;@until (M417=1)');
    expect(master(card)).toBeGreaterThan(3000);
    expect(card.run('M403 M417')).toEqual(['3000', '0']);
  });

  it('compare fires for a count that the motor passes between two samples', () => {
    const card = motionRig(['1000X'], { axes: READY_MACHINES.ideal.axes.slice(0, 1) });
    card.run('M101->X:$C001,0,24,S M103->X:$C003,0,24,S M111->X:$C000,11 M116->X:$C000,16 M103=7003 M111=0 M111=1');
    load(card, 'TM300 X12');
    card.run('R\n;@until (M116=1)');
    expect(card.value('M101') - 7003).toBeGreaterThanOrEqual(0);
    expect(card.value('M101') - 7003).toBeLessThan(45 * CYCLE);
    finish(card);
    expect(card.value('M116')).toBe(1);
  });
});
