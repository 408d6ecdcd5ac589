import { READY_MACHINES } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';
import { machine, nameRegisters, record, SERVO_PERIOD_MS, tuned, UNITS } from './servo-rig';

const STEP = 1000;
const CYCLES = 1200;

/** The sampled loop with perfect feedback: a double integrator under a held output. */
function theory(proportional: number, derivative: number, cycles: number, periodMs = SERVO_PERIOD_MS): number[] {
  const period = periodMs / 1000;
  const positions = [];
  let [position, velocity, previous] = [0, 0, 0];
  for (let cycle = 0; cycle < cycles; cycle++) {
    positions.push(position);
    const output = (proportional * 96 * (STEP - position - (derivative * (position - previous)) / 128)) / 2 ** 19;
    previous = position;
    position += velocity * period + (2000 * output * period ** 2) / 2;
    velocity += 2000 * output * period;
  }
  return positions;
}

function measure(positions: number[], periodMs = SERVO_PERIOD_MS) {
  const crossing = (level: number) => {
    const after = positions.findIndex((position) => position >= level);
    return after - (positions[after] - level) / (positions[after] - positions[after - 1]);
  };
  return {
    riseMs: (crossing(0.9 * STEP) - crossing(0.1 * STEP)) * periodMs,
    overshoot: (100 * (Math.max(...positions) - STEP)) / STEP,
  };
}

function stepResponse(settings: string, cycles = CYCLES, card = machine('ideal')): number[] {
  card.run(`I132=0 ${settings}\n#1J/\n;@wait 20\nM167=${STEP * UNITS}`);
  return record(card, `M162/${UNITS}`, cycles);
}

describe('a 1000-count step on the ideal machine', () => {
  it.each([
    { derivative: 1500, riseMs: 10.8, overshoot: 36.5 },
    { derivative: 3400, riseMs: 17.5, overshoot: 3.6 },
  ])('agrees with control theory at Ix31=$derivative, and then stays within 2 counts', (stated) => {
    const positions = stepResponse(`I130=40000 I131=${stated.derivative}`, 5000);
    const measured = measure(positions);
    for (const expected of [stated, measure(theory(40000, stated.derivative, CYCLES))]) {
      expect(Math.abs(measured.riseMs - expected.riseMs)).toBeLessThan(0.2);
      expect(Math.abs(measured.overshoot - expected.overshoot)).toBeLessThan(0.3);
    }
    const settled = positions.slice(CYCLES).map((position) => Math.abs(position - STEP));
    expect(Math.max(...settled)).toBeLessThanOrEqual(2);
  });

  it('follows the clock jumpers, whatever I10 says', () => {
    const card = nameRegisters(testRig({ ...READY_MACHINES.ideal, card: { servoDivider: 8 } }));
    const measured = measure(stepResponse('I130=40000 I131=1000', CYCLES, card), 2 * SERVO_PERIOD_MS);
    const expected = measure(theory(40000, 1000, CYCLES, 2 * SERVO_PERIOD_MS), 2 * SERVO_PERIOD_MS);
    expect(Math.abs(measured.riseMs - expected.riseMs)).toBeLessThan(0.2);
    expect(Math.abs(measured.overshoot - expected.overshoot)).toBeLessThan(0.3);
  });

  it('with Ix60=3 behaves as a loop sampled four times as slowly', () => {
    const everyUpdate = stepResponse('I160=3 I130=40000 I131=600').filter((_, cycle) => cycle % 4 === 0);
    const measured = measure(everyUpdate, 4 * SERVO_PERIOD_MS);
    const expected = measure(theory(40000, 600, CYCLES / 4, 4 * SERVO_PERIOD_MS), 4 * SERVO_PERIOD_MS);
    expect(Math.abs(measured.riseMs - expected.riseMs)).toBeLessThan(0.3);
    expect(Math.abs(measured.overshoot - expected.overshoot)).toBeLessThan(0.6);
  });
});

describe('following error in a jog', () => {
  const errorAtSpeed = (settings: string) => {
    const card = machine('ideal');
    card.run(`${tuned()} I122=20 ${settings}\n#1J+\n;@wait 300`);
    return card.value(`M175/${UNITS}`);
  };

  it('is Ix31/128 times the speed without velocity feedforward, and vanishes with it', () => {
    expect(Math.abs(errorAtSpeed('I132=0') - (2600 / 128) * 20 * SERVO_PERIOD_MS)).toBeLessThan(1);
    expect(Math.abs(errorAtSpeed(''))).toBeLessThan(1);
  });
});
