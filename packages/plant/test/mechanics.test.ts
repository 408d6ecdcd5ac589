import { describe, expect, it } from 'vitest';
import { advanceBeam, createBeam, loadOf, placeAxis, wakeAxis } from '../src';
import { benchAxis, DIRECT, drive, load, PERIOD, RAD, record, ringing } from './bench-axis';

describe('a rigid load', () => {
  it('follows a held torque exactly', () => {
    const axis = benchAxis();
    drive(axis, 2, 0.1);
    // 1 N·m on 0.001 kg·m².
    expect(load(axis).velocity * RAD).toBeCloseTo(1000 * 0.1, 10);
    expect(load(axis).position * RAD).toBeCloseTo((1000 * 0.1 ** 2) / 2, 10);
  });

  it('feels a linear load through its screw', () => {
    const axis = benchAxis({ kind: 'linear', travelPerRev: 10, load: { inertia: 200 } });
    drive(axis, 2, 0.1);
    const metresPerRadian = 0.01 / (2 * Math.PI);
    const acceleration = (1 / (0.001 + 200 * metresPerRadian ** 2)) * metresPerRadian;
    expect(load(axis).velocity / 1000).toBeCloseTo(acceleration * 0.1, 10);
  });

  it('coasts down exponentially under viscous friction, however strong', () => {
    for (const viscousFriction of [0.01, 5]) {
      const axis = benchAxis({ load: { viscousFriction } });
      const tau = 0.001 / viscousFriction;
      axis.motor.velocity = 1000;
      drive(axis, 0, 0.05);
      expect(load(axis).velocity).toBeCloseTo(1000 * Math.exp(-0.05 / tau), 9);
      expect(load(axis).position).toBeCloseTo(1000 * tau * (1 - Math.exp(-0.05 / tau)), 9);
    }
  });

  it('coasts to a dead stop under dry friction, in the time and distance of theory', () => {
    const axis = benchAxis({ motor: { ...DIRECT.motor, dryFriction: 0.03 }, load: { dryFriction: 0.04 } });
    axis.motor.velocity = 20 / RAD;
    const speeds = record(axis, 0, 0.5, () => load(axis).velocity);
    expect(speeds.indexOf(0)).toBe(Math.floor(20 / 70 / PERIOD));
    expect(load(axis).position * RAD).toBeCloseTo(20 ** 2 / (2 * 70), 10);
    expect(axis.asleep).toBe(true);
  });

  it('sticks up to the breakaway force, then slides against less', () => {
    const axis = benchAxis({ load: { dryFriction: 0.5, stiction: 1.5 } });
    drive(axis, 1.499, 1);
    expect(load(axis).position).toBe(0);
    drive(axis, 1.501, 0.1);
    expect(load(axis).velocity * RAD).toBeCloseTo(((0.7505 - 0.5) / 0.001) * 0.1, 9);
  });

  it('reverses inside a step with the friction changing sides', () => {
    const axis = benchAxis({ load: { dryFriction: 0.2 } });
    axis.motor.velocity = 10 / RAD;
    drive(axis, -2, 0.1);
    const back = 0.1 - 10 / 1200;
    expect(load(axis).position * RAD).toBeCloseTo(10 ** 2 / 2400 - (800 * back ** 2) / 2, 9);
  });
});

describe('a load under gravity', () => {
  const hoist = { kind: 'linear', travelPerRev: 2000 * Math.PI, load: { inertia: 10, incline: 30 } };

  it('slides down its slope', () => {
    const axis = benchAxis(hoist);
    drive(axis, 0, 0.2);
    expect(load(axis).velocity / 1000).toBeCloseTo(((-9.80665 * 0.5 * 10) / 10.001) * 0.2, 9);
  });

  it('is balanced by an outside force', () => {
    const axis = benchAxis({ ...hoist, load: { ...hoist.load, outsideForce: 49.03325 } });
    drive(axis, 0, 0.2);
    expect(load(axis).position).toBeCloseTo(0, 9);
  });

  it('hangs on the brake without power, and falls to the hard stop when that is released', () => {
    const axis = benchAxis({ ...hoist, brake: 50, hardStops: { negative: -30, positive: 30 } });
    axis.terminals.powered = false;
    drive(axis, 0, 0.2);
    expect(load(axis).position).toBe(0);
    axis.brakeReleased = true;
    drive(axis, 0, 0.2);
    expect(load(axis)).toMatchObject({ position: -30, velocity: 0 });
  });
});

describe('a coupling', () => {
  const sprung = { load: { inertia: 0.003 }, coupling: { resonance: 50, dampingRatio: 0.02 } };

  it.each([50, 250, 600])('rings at %d Hz with the damping given', (resonance) => {
    const axis = benchAxis({ ...sprung, coupling: { resonance, dampingRatio: 0.02 } });
    axis.motor.position = 0.1;
    const { hertz, damping } = ringing(
      record(axis, 0, 25 / resonance, () => axis.motor.position - load(axis).position),
    );
    expect(hertz / resonance).toBeCloseTo(1, 1.7);
    expect(Math.abs(damping / 0.02 - 1)).toBeLessThan(0.15);
  });

  it('leaves the motor to ring at its own frequency when the load is jammed', () => {
    const axis = benchAxis(sprung);
    axis.blocked = true;
    axis.motor.position = 0.1;
    const { hertz } = ringing(record(axis, 0, 0.5, () => axis.motor.position));
    expect(hertz).toBeCloseTo(50 * Math.sqrt(3 / 4), 0.5);
    expect(load(axis).position).toBe(0);
  });

  it('winds up by torque over stiffness, after the backlash', () => {
    const axis = benchAxis({ ...sprung, coupling: { resonance: 50, dampingRatio: 0.5, backlash: 0.4 } });
    axis.blocked = true;
    const windUp = 1 / (0.00075 * (2 * Math.PI * 50) ** 2) / RAD;
    drive(axis, 2, 0.5);
    expect(axis.motor.position).toBeCloseTo(0.2 + windUp, 6);
    drive(axis, -2, 0.5);
    expect(axis.motor.position).toBeCloseTo(-0.2 - windUp, 6);
  });

  it('leaves the load alone inside the backlash', () => {
    const axis = benchAxis({ ...sprung, coupling: { resonance: 50, backlash: 10 } });
    drive(axis, 2, 0.01);
    expect(axis.motor.position * RAD).toBeCloseTo((1000 * 0.01 ** 2) / 2, 9);
    expect(load(axis).position).toBe(0);
  });
});

it('adds screw error to the true position of the load only', () => {
  const axis = benchAxis({ screwError: { slope: 100, waves: [{ amplitude: 0.02, wavelength: 40, phase: 90 }] } });
  placeAxis(axis, 1020);
  expect(axis.motor.position).toBe(1020);
  expect(load(axis).position).toBeCloseTo(1020 + 0.102 - 0.02, 10);
});

it('racks a gantry at the frequency of its beam, and shares momentum between its sides', () => {
  const [first, second] = [benchAxis(), benchAxis({ load: { inertia: 0.002 } })];
  const beam = createBeam({ resonance: 20, dampingRatio: 0.01 }, first, second);
  first.motor.velocity = 400;
  [first, second].forEach(wakeAxis);
  const racking = Array.from({ length: 2000 }, () => {
    advanceBeam(beam, first, second);
    return load(first).position - load(second).position;
  });
  expect(ringing(racking).hertz).toBeCloseTo(20, 1);
  expect(loadOf(first).velocity + 3 * loadOf(second).velocity).toBeCloseTo(400, 8);
});
