import { describe, expect, it } from 'vitest';
import type { TestRig } from '../test-rig';
import { bareCard, loopOnMemory, machine, mean, position, record, tick, tuned, UNITS } from './servo-rig';

const MANUAL_TABLE = '#1 DEFINE COMP 8,4000\n-160 80 120 96 20 -56 -12 0';

/** What the tables add to motor 1's position, in counts. */
function correctionAt(card: TestRig, counts: number, second = 0): number {
  tick(card, `M162=${counts * UNITS} M262=${second * UNITS}`);
  return card.value(`M169/${UNITS}`);
}

describe("the manual's leadscrew table", () => {
  it.each([
    [1300, 6.5],
    [8400, -8],
    [-250, -0.375],
    [4000, 0],
  ])('corrects %i counts by %f', (counts, correction) => {
    const card = bareCard();
    card.run(`${MANUAL_TABLE}\nI51=1`);
    expect(correctionAt(card, counts)).toBe(correction);
  });

  it.each([
    [1.3, 1306.5],
    [8.4, 8392],
  ])('sends a move to X%f to %f counts, and reports the uncorrected position', (target, counts) => {
    const card = machine('ideal');
    card.run(`${MANUAL_TABLE}\nI51=1 ${tuned()} #1->1000X J/\nOPEN PROG 1 CLEAR TM200 X${target} CLOSE
      ;@wait 50\nB1R\n;@wait 600`);
    expect(mean(record(card, `M161/${UNITS}+M169/${UNITS}`, 500))).toBeCloseTo(counts, 1);
    expect(Math.abs(mean(record(card, `M162/${UNITS}`, 500)) - counts)).toBeLessThan(0.6);
    expect(Math.abs(position(card) - 1000 * target)).toBeLessThanOrEqual(2);
  });

  it('works only while I51 is 1, which the global status shows', () => {
    const card = bareCard();
    card.run(`${MANUAL_TABLE}\nM60->X:3,14`);
    expect(correctionAt(card, 1300)).toBe(0);
    card.run('I51=1\n;@wait 1\n;@expect (M60=1 AND M169!=0)\nI51=0');
    expect([correctionAt(card, 1300), card.value('M60')]).toEqual([0, 0]);
  });

  it('leaves the register to programs once it is deleted', () => {
    const card = bareCard();
    card.run(`${MANUAL_TABLE}\nI51=1 M162=${1300 * UNITS}\nDELETE COMP\n;@wait 1\n;@expect (M169=0)`);
    expect(card.run(`M169=${4 * UNITS}\n;@wait 1\nP`)).toEqual(['1296']);
  });
});

describe('other leadscrew tables', () => {
  it('add a cross-axis table to the motor’s own', () => {
    const card = bareCard();
    card.run(`#2 DEFINE COMP 2,#2,#1,1000\n320 0\n${MANUAL_TABLE}\nI51=1`);
    expect(correctionAt(card, 1300, 125)).toBe(6.5 + 5);
  });

  it('go by the commanded position with D', () => {
    const card = loopOnMemory();
    card.run(`#1 DEFINE COMP 2,#1D,1000\n320 0\nI51=1 J=250\n;@wait 1000`);
    expect([card.value('M162'), card.value(`M169/${UNITS}`)]).toEqual([0, 10]);
  });

  it.each([
    [1000, 0, 1],
    [0, 400, 4],
    [3000 - 1 / 32, 800 - 1 / 32, 11],
    [1500, 100, 0.75 * 1.5 + 0.25 * 5.5],
    [500 - 3000, 200 + 1600, 0.5 * 0.5 + 0.5 * 4.5],
  ])('interpolate in two dimensions at %f, %f', (first, second, correction) => {
    const card = bareCard();
    card.run('#1 DEFINE COMP 2.3,#1,#2,#1,3000,800\n16 32 48 64 80 96 112 128 144 160 176\nI51=1');
    expect(correctionAt(card, first, second)).toBeCloseTo(correction, 2);
  });
});

it('a torque table adds to the output before the limit', () => {
  const card = loopOnMemory('I130=0 I169=900');
  card.run(`#1 DEFINE TCOMP 4,2000\n${256 * 400} ${256 * -2000} 0 0\nI51=1`);
  const outputAt = (counts: number) => {
    card.run(`M70=${32 * counts}\n;@wait 2`);
    return card.value('M102');
  };
  expect([250, 625, 1000, 2250].map(outputAt)).toEqual([200, -200, -900, 200]);
});

describe('backlash', () => {
  /** The active backlash, which is taken off the commanded position. */
  const BACKLASH = `0-M169/${UNITS}`;
  const commandTo = (card: TestRig, counts: number) => {
    card.run(`M167=${counts * UNITS}\n;@wait 30`);
    return card.value(BACKLASH);
  };

  it('comes in on a reversal of more than I99, and goes on the next', () => {
    const card = loopOnMemory('I186=160 I185=16');
    expect([100, 96, 95, 50, 54, 55].map((counts) => commandTo(card, counts))).toEqual([0, 0, 10, 10, 10, 0]);
  });

  it('is taken up by Ix85 in each scan, and shows its direction', () => {
    const card = loopOnMemory('I186=160 I185=64');
    card.run(`M167=${-50 * UNITS}\n;@until (M169<0)`);
    expect([card.value(BACKLASH), ...record(card, BACKLASH, 3)]).toEqual([4, 8, 10, 10]);
    expect(card.value('M144')).toBe(1);
  });

  it('adds its table only after negative travel and with I51=1', () => {
    const card = loopOnMemory('I186=80 I185=160');
    card.run('#1 DEFINE BLCOMP 2,1000\n128 0\nI51=1');
    expect([600, 250].map((counts) => commandTo(card, counts))).toEqual([0, 5 + 4]);
    card.run('I51=0');
    expect(commandTo(card, 240)).toBe(5);
  });

  it('makes the motor travel further, while the reported position is the commanded one', () => {
    const card = machine('ideal');
    card.run(`${tuned()} I186=320 I185=16\n#1J=-500\n;@wait 400`);
    expect(Math.abs(card.value('M101') + 520)).toBeLessThanOrEqual(2);
    expect(Math.abs(position(card) + 500)).toBeLessThanOrEqual(2);
  });
});
