import { createNoise } from '@pmac/maths';
import { describe, expect, it } from 'vitest';
import * as plant from '../src';
import { benchAxis, drive, load, PERIOD, RAD } from './bench-axis';

const { ON_LOAD, ON_MOTOR } = plant;

function encoderAxis(countsPerUnit: number, noise = 0) {
  const axis = benchAxis({}, { encoders: [{ wire: 0, mount: ON_MOTOR, countsPerUnit, noise }] });
  const { encoders, shafts } = axis.sensors;
  const run = (volts: number, seconds: number, afterEach?: (time: number) => void) =>
    drive(axis, volts, seconds, (time) => {
      plant.sampleEncoder(encoders[0], shafts[ON_MOTOR], axis.sensors.noise);
      afterEach?.(time);
    });
  return { axis, encoder: encoders[0], run };
}

describe('an encoder', () => {
  it.each([1, -1])('times its edges exactly through an acceleration, in direction %d', (direction) => {
    const { encoder, run } = encoderAxis(5);
    const edgeTime = (edge: number) => Math.sqrt((2 * (edge - 0.5)) / ((5 * 1000) / RAD));
    let checked = 0;
    run(2 * direction, 0.05, (time) => {
      const edge = Math.abs(encoder.edges);
      if (edge < 2) return;
      expect(encoder.sinceEdge).toBeCloseTo(time - edgeTime(edge), 12);
      expect(encoder.betweenEdges).toBeCloseTo(direction * (edgeTime(edge) - edgeTime(edge - 1)), 12);
      checked++;
    });
    expect(checked).toBeGreaterThan(90);
    expect(encoder.edges).toBe(direction * Math.round((5 * 1.25) / RAD));
  });

  it('sees an edge that is crossed and crossed back within one period', () => {
    const { axis, encoder, run } = encoderAxis(1000);
    const acceleration = 1000 / RAD;
    axis.motor.velocity = (acceleration * PERIOD) / 2;
    const peak = (1000 * acceleration * PERIOD ** 2) / 8;
    run(-2, PERIOD);
    const backOver = PERIOD / 2 + Math.sqrt((2 * (peak - 0.5)) / (1000 * acceleration));
    expect(encoder).toMatchObject({ edges: 0, direction: -1 });
    expect(encoder.sinceEdge).toBeCloseTo(PERIOD - backOver, 12);
  });

  it('gives no interval after a reversal', () => {
    const { axis, encoder, run } = encoderAxis(1);
    axis.motor.velocity = 100;
    run(0, 0.03);
    expect(encoder).toMatchObject({ edges: 3, betweenEdges: expect.closeTo(0.01, 12) });
    axis.motor.velocity = -100;
    run(0, 0.01);
    expect(encoder).toMatchObject({ edges: 2, betweenEdges: 0 });
  });

  it('goes on from its count when it is reversed, lost or found', () => {
    const { axis, encoder, run } = encoderAxis(1);
    axis.motor.velocity = 1000;
    const counts = [1, -1, 0, 1].map((sense) => {
      plant.rewireEncoder(axis.sensors, encoder, sense);
      run(0, sense === -1 ? 0.03 : 0.1);
      return encoder.edges;
    });
    expect(counts).toEqual([100, 70, 70, 170]);
  });

  it('jitters by its RMS noise', () => {
    const { encoder, run } = encoderAxis(1, 3);
    let squares = 0;
    run(0, 5, () => (squares += encoder.edges ** 2));
    expect(Math.sqrt(squares / (5 / PERIOD))).toBeCloseTo(Math.sqrt(9 + 1 / 12), 0.7);
  });
});

describe('a switch', () => {
  /** Runs at each speed for a time, and lists the changes as [wire, on, where]. */
  function changes(switches, legs: [number, number][]) {
    const axis = benchAxis({}, { switches: switches.map((spec, wire) => ({ wire, mount: ON_LOAD, ...spec })) });
    const seen = [];
    for (const [speed, seconds] of legs) {
      axis.motor.velocity = speed;
      drive(axis, 0, seconds, () => {
        if (plant.switchesAreCurrent(axis.sensors)) return;
        for (let next; (next = plant.nextSwitchChange(axis.sensors));) {
          const where = load(axis).position - speed * PERIOD * (1 - axis.sensors.changedAt);
          seen.push([next.wire, plant.isSwitchOn(next), Number(where.toFixed(6))]);
        }
      });
    }
    return seen;
  }

  it('reports changes within one period in order, each where it happened', () => {
    const index = { from: 1, to: 1.1, period: 4 };
    expect(changes([index, { from: 3, to: Infinity, inverted: true }], [[12000, PERIOD]])).toEqual([
      [0, true, 1],
      [0, false, 1.1],
      [1, false, 3],
      [0, true, 5],
      [0, false, 5.1],
    ]);
    expect(changes([index], [[-12000, PERIOD]])).toEqual([
      [0, true, -2.9],
      [0, false, -3],
    ]);
  });

  it('lets go only after its hysteresis', () => {
    const outAndBack: [number, number][] = [
      [-100, 0.1],
      [100, 0.1],
    ];
    expect(changes([{ from: -Infinity, to: -5, hysteresis: 2 }], outAndBack)).toEqual([
      [0, true, -5],
      [0, false, -3],
    ]);
  });

  it('scatters where it trips by its RMS noise, without chatter', () => {
    const seen = changes([{ from: 4, to: 6, period: 10, noise: 0.1 }], [[10000, 1]]);
    const errors = seen.filter(([, on]) => on).map(([, , where], k) => where - (4 + 10 * k));
    expect(errors).toHaveLength(1000);
    expect(Math.hypot(...errors) / Math.sqrt(1000)).toBeCloseTo(0.1, 1.8);
  });
});

describe('a master', () => {
  const sensors = () => ({ encoders: [], switches: [], noise: createNoise(1), period: PERIOD });
  function after(master: plant.Master, seconds: number) {
    for (let k = Math.round(seconds / PERIOD); k > 0; k--) plant.advanceMaster(master);
    return master.sensors.shafts[ON_MOTOR];
  }

  it('ramps to its speed', () => {
    const master = plant.createMaster(sensors(), 0, 700);
    plant.spinMaster(master, -100);
    expect(after(master, 1)).toMatchObject({ velocity: -100, position: expect.closeTo(-100 + 100 ** 2 / 1400, 9) });
  });

  it('runs for an hour without drift', () => {
    expect(after(plant.createMaster(sensors(), 1920.1), 3600).position).toBeCloseTo(1920.1 * 3600, 8);
  });

  it('is turned to an angle, and stays there', () => {
    const master = plant.createMaster(sensors(), 0);
    plant.turnMaster(master, 33.3, 100);
    expect(after(master, 0.1).position).toBeCloseTo(10, 9);
    expect(after(master, 1)).toMatchObject({ position: 33.3, velocity: 0 });
  });
});
