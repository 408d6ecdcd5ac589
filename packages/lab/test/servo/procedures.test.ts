import { describe, expect, it } from 'vitest';
import { restoreSnapshot, takeSnapshot } from '@pmac/simulator';
import type { TestRig } from '../test-rig';
import { machine, mean, nameRegisters, position, reading, record, SERVO_PERIOD_MS, trips, UNITS } from './servo-rig';

function fromFactory(name: string): TestRig {
  const card = machine(name);
  card.run('$$$***');
  return nameRegisters(card);
}

/** The manual's checks of a new motor: open loop both ways, then jogs both ways and back. */
function expectToDrive(card: TestRig, percent: number): void {
  for (const sign of [1, -1]) {
    const start = position(card);
    card.run(`#1O${sign * percent}\n;@wait 100\nO0\n;@wait 1500`);
    expect(Math.sign(position(card) - start)).toBe(sign);
  }
  card.run('I119=0.25 I130=50000 I131=3500 I132=3500 I133=10000\nJ/\n;@wait 300\nHOMEZ\nJ+\n;@wait 500');
  expect(card.value(`M174/${UNITS}`) / SERVO_PERIOD_MS).toBeCloseTo(32, 0);
  card.run('J\n;@wait 300\nJ-\n;@wait 1000\nJ\n;@wait 300');
  expect(position(card)).toBeLessThan(-10000);
  card.run('J=0\n;@until (M140=1) 5000');
  expect(trips(card)).toEqual([]);
}

describe('setting up a motor from the factory settings', () => {
  it('gets a brush motor jogging', () => {
    const card = fromFactory('bench');
    card.run('I100=1\nI101=0\nI102=$C003\nI103=$720\nI104=$720\nI125=$C000');
    expectToDrive(card, 10);
  });

  it('gets a brushless motor phased and jogging', () => {
    const card = fromFactory('brushless');
    card.run('I100=1\nI101=1\nI102=$C002\nI183=$C001\nI170=1\nI171=3600\nI172=85\nI173=8192\nI174=5\nI177=0\nI178=0');
    card.run('#1$\n;@wait 500');
    expectToDrive(card, 2);
  });
});

describe('tuning an induction motor by experiment', () => {
  /** The slope of the speed as it leaves zero under O10, in counts/ms², with the field built up. */
  function tester(magnetization: number) {
    const card = machine('spindle');
    card.run(`I177=${magnetization} #1O0\n;@wait 1500`);
    const atRest = takeSnapshot(card.rig);
    return (slipGain: number): number => {
      restoreSnapshot(card.rig, atRest);
      card.run(`I178=${slipGain} O10\n;@wait 1000`);
      return card.value(`M166/${UNITS}`) / SERVO_PERIOD_MS / 1000;
    };
  }

  it("climbs from the manual's starting values to the product that the rotor's time constant fixes", () => {
    const acceleration = tester(3000);
    const factor = acceleration(3600) > acceleration(4000) ? 0.9 : 1.1;
    let gain = 4000;
    while (acceleration(gain * factor) > acceleration(gain)) gain *= factor;
    // Slip in rad/s is Iq / (Id * 250 ms), and there are four phase cycles in a servo cycle.
    const product = (2 ** 38 * SERVO_PERIOD_MS) / 4 / (2 * Math.PI * 250);
    expect(Math.abs((gain * 3000) / product - 1)).toBeLessThan(0.15);
  });

  it('meets the supply voltage at twice the speed with half the magnetization, at the same product', () => {
    const speedAtFullVoltage = (magnetization: number) => {
      const card = machine('spindle');
      card.run(`I177=${magnetization} I178=${Math.round(19.4e6 / magnetization)} #1O0\n;@wait 1000\nO15`);
      for (let step = 0; step < 500 && reading(card, 'motor1.backEmf') < 150; step++) card.wait(10);
      return reading(card, 'motor1.velocity');
    };
    expect(Math.abs(speedAtFullVoltage(3000) / speedAtFullVoltage(6000) - 2)).toBeLessThan(0.15);
  });
});

describe('a notch on the resonant belt', () => {
  function pair(hertz: number, damping: number): [number, number] {
    const step = (2 * Math.PI * hertz * SERVO_PERIOD_MS) / 1000;
    const alpha = 1 + 2 * damping * step + step * step;
    return [-(2 * damping * step + 2) / alpha, 1 / alpha];
  }

  /** The largest Ix30, within 2%, at which the error after a small step dies away. */
  function largestStableGain(notch: number[]): number {
    const card = machine('belt');
    card.run(`I133=0 I132=0 I135=0 I168=0 ${notch.map((value, k) => `I${136 + k}=${value.toFixed(6)}`).join(' ')}`);
    const atRest = takeSnapshot(card.rig);
    let [stable, unstable] = [5000, 400000];
    while (unstable > 1.02 * stable) {
      const gain = Math.round(Math.sqrt(stable * unstable));
      restoreSnapshot(card.rig, atRest);
      card.run(`I130=${gain} M167=${500 * UNITS}\n;@wait 1000`);
      const errors = record(card, `M175/${UNITS}`, 100);
      if (card.value('M139') === 1 && Math.max(...errors) - Math.min(...errors) < 20) stable = gain;
      else unstable = gain;
    }
    return stable;
  }

  it("doubles the largest stable Ix30, after dividing out the filter's DC correction", () => {
    const notch = [...pair(0.9 * 250, 0.2), ...pair(1.45 * 250, 0.8)];
    const correction = (1 + notch[2] + notch[3]) / (1 + notch[0] + notch[1]);
    const [plain, notched] = [largestStableGain([]), largestStableGain(notch) / correction];
    expect(notched / plain).toBeGreaterThan(2);
  });
});

describe('calibrating the worn screw', () => {
  const SPAN = 200000;
  const POINTS = 40;

  /** Where the table truly is, less where the card says that it is, in counts. */
  function survey(card: TestRig, positions: number[]): number[] {
    return positions.map((counts) => {
      card.run(`J=${counts}\n;@until (M140=1) 5000\n;@wait 60`);
      return 1000 * reading(card, 'motor1.position') - position(card);
    });
  }

  /** Visits the positions going up and then going down, each time after a run-up. */
  function bothWays(card: TestRig, positions: number[]) {
    const up = survey(card, [positions[0] - 1000, ...positions]).slice(1);
    const down = survey(card, [positions[positions.length - 1] + 1000, ...positions.toReversed()]).slice(1);
    return { up, down: down.toReversed() };
  }

  it('with a leadscrew table and backlash removes 90% of the true error, between the points too', () => {
    const card = machine('screw');
    card.run('#1K I103=$721 I122=200 J/');
    const points = Array.from({ length: POINTS + 1 }, (_, k) => (k * SPAN) / POINTS);
    const { up, down } = bothWays(card, points);
    const [reference] = up;
    const between = points.filter((_, k) => k % 3 === 1).map((counts) => counts - 2300);
    const worst = () => {
      const errors = bothWays(card, between);
      return Math.max(...[...errors.up, ...errors.down].map((error) => Math.abs(error - reference)));
    };
    const before = worst();

    const entries = up.slice(1).map((error) => Math.round(16 * (reference - error)));
    const backlash = Math.round(16 * (mean(down) - mean(up)));
    card.run(`DEFINE COMP ${POINTS},${SPAN}\n${entries.join('\n')}\nI186=${backlash} I185=16 I51=1`);
    const after = worst();
    expect(before).toBeGreaterThan(30);
    expect(after).toBeLessThan(0.1 * before);
  });

  it('is not needed with dual feedback, where the scale closes the position loop', () => {
    const card = machine('screw');
    const { up, down } = bothWays(card, [20000, 50000]);
    expect(Math.max(...[...up, ...down].map(Math.abs))).toBeLessThan(2);
    expect(Math.abs(card.value('M101-M201'))).toBeGreaterThan(10);
  });
});
