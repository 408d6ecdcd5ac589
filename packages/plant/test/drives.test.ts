import { describe, expect, it } from 'vitest';
import { ON_PULSES, placeAxis } from '../src';
import { benchAxis, DIRECT, drive, load, PERIOD, RAD, record, ringing } from './bench-axis';

/** One period of the two phase commands that put a current vector at an electrical angle. */
function commutate(axis, { angle, quadrature, direct = 0, phases = 3 }) {
  const phase = (at: number) => quadrature * Math.cos(at) + direct * Math.sin(at);
  axis.terminals.secondCommand = phase(angle + (2 * Math.PI) / phases);
  drive(axis, phase(angle), PERIOD);
}

describe('a torque amplifier', () => {
  it.each([20, 300, 5000])('lags exactly as a first-order filter of %d Hz', (bandwidth) => {
    const axis = benchAxis({ amplifier: { type: 'torque', bandwidth } });
    const [tau, t] = [1 / (2 * Math.PI * bandwidth), 0.003];
    drive(axis, 2, t);
    const risen = 1 - Math.exp(-t / tau);
    expect(axis.terminals.endForce).toBeCloseTo(risen, 11);
    expect(load(axis).velocity * RAD).toBeCloseTo(1000 * (t - tau * risen), 11);
    expect(load(axis).position * RAD).toBeCloseTo(1000 * (t ** 2 / 2 - tau * t + tau ** 2 * risen), 13);
  });

  it('adds its offset, limits its current, and gives none without power', () => {
    const axis = benchAxis({ amplifier: { type: 'torque', ampsPerVolt: 2, offset: 0.1, currentLimit: 3 } });
    const torqueAt = (volts: number) => record(axis, volts, 0.001, () => axis.terminals.endForce)[1];
    expect([0, 1, 9, -9].map(torqueAt)).toEqual([0.1, 1.1, 1.5, -1.5].map((torque) => expect.closeTo(torque, 12)));
    axis.terminals.powered = false;
    expect(torqueAt(9)).toBe(0);
  });

  it('runs out of volts at the back-EMF speed limit', () => {
    const axis = benchAxis({ amplifier: { type: 'torque', voltageLimit: 48 }, load: { dryFriction: 0.5 } });
    drive(axis, 10, 0.3);
    // 1 A for the friction drops 1 V in the winding.
    expect(load(axis).velocity * RAD).toBeCloseTo(47 / 0.5, 6);
  });
});

describe('a voltage amplifier', () => {
  const amplifier = { type: 'voltage', voltsPerVolt: 2, currentLimit: 100 };

  it('raises the current of a locked motor with its L/R', () => {
    const axis = benchAxis({ amplifier, motor: { ...DIRECT.motor, resistance: 2, inductance: 20 } });
    axis.blocked = true;
    drive(axis, 5, 0.01);
    expect(axis.terminals.endForce / 0.5 / (5 * (1 - Math.exp(-1)))).toBeCloseTo(1, 2.5);
  });

  it('gives the second-order speed response of a DC motor', () => {
    const axis = benchAxis({ amplifier, motor: { ...DIRECT.motor, resistance: 1, inductance: 25 } });
    // Natural frequency K / sqrt(L J) = 100 rad/s, and damping R / (2 L) over that = 0.2.
    const speeds = record(axis, 5, 1, () => load(axis).velocity * RAD);
    expect(Math.max(...speeds) / 20 - 1).toBeCloseTo(Math.exp((-Math.PI * 0.2) / Math.sqrt(1 - 0.04)), 2.5);
    expect(speeds.at(-1)).toBeCloseTo(10 / 0.5, 6);
  });
});

describe('a velocity amplifier', () => {
  const amplifier = { type: 'velocity', rpmPerVolt: 100, loopBandwidth: 10, integralCorner: 0 };

  it('reaches its speed with the time constant of its loop', () => {
    const axis = benchAxis({ amplifier, load: { inertia: 0.002 } });
    drive(axis, 1, 0.02);
    expect(load(axis).velocity / 600).toBeCloseTo(1 - Math.exp(-2 * Math.PI * 10 * 0.02), 2);
  });

  it('droops under load, unless it integrates', () => {
    const speedWith = (integralCorner: number) => {
      const axis = benchAxis({ amplifier: { ...amplifier, integralCorner }, load: { outsideForce: -0.1 } });
      drive(axis, 1, 2);
      return load(axis).velocity * RAD;
    };
    expect(speedWith(0)).toBeCloseTo(600 * RAD - 0.1 / (0.001 * 2 * Math.PI * 10), 6);
    expect(speedWith(2)).toBeCloseTo(600 * RAD, 6);
  });
});

describe('a brushless motor on a sinusoidal amplifier', () => {
  const brushless = (motor = {}, amplifier = {}, rest = {}) =>
    benchAxis({
      amplifier: { type: 'sinusoidal', ...amplifier },
      motor: { ...DIRECT.motor, type: 'brushless', polePairs: 2, ...motor },
      ...rest,
    });

  it.each([3, 4])('with %d phases, makes torque as the cosine of the phasing error', (phases) => {
    const axis = brushless({ phases, phaseOffset: 30 });
    axis.blocked = true;
    placeAxis(axis, 25);
    for (const error of [0, 60, 90, 180]) {
      commutate(axis, { angle: (80 + error) * RAD, quadrature: 2, phases });
      expect(axis.terminals.endForce).toBeCloseTo(Math.cos(error * RAD), 10);
    }
  });

  it('counts down when current in the second phase is added to the first', () => {
    const axis = brushless({ viscousFriction: 0.05 });
    drive(axis, 2, 1);
    // With A alone, and its return in the third phase, the current lies 30 degrees behind A; with both, 60.
    expect(2 * load(axis).position).toBeCloseTo(90 - 30, 3);
    axis.terminals.secondCommand = 2;
    drive(axis, 2, 1);
    expect(2 * load(axis).position).toBeCloseTo(90 - 60, 3);
  });

  it('is limited in speed by its back EMF', () => {
    const axis = brushless({ inductance: 0.01 }, { voltageLimit: 10 });
    for (let k = 0; k < 1000; k++) {
      const midStep = axis.motor.position + (axis.motor.velocity * PERIOD) / 2;
      commutate(axis, { angle: 2 * midStep * RAD, quadrature: 5 });
    }
    // Each of three phases sees two thirds of the torque constant.
    expect((load(axis).velocity * RAD) / (10 / (0.5 * (2 / 3)))).toBeCloseTo(1, 2);
  });
});

describe('an induction motor', () => {
  function lockedTorque(direct: number, quadrature: number, slip: number) {
    const motor = { ...DIRECT.motor, type: 'induction', magnetizingCurrent: 2, rotorTimeConstant: 50 };
    const axis = benchAxis({ amplifier: { type: 'sinusoidal' }, motor });
    axis.blocked = true;
    for (let k = 0; k < 2000; k++) commutate(axis, { angle: slip * k * PERIOD, quadrature, direct });
    return axis.terminals.force;
  }

  it.each([0, 10, 20, 30, 80, -30])('makes the torque of theory at a slip of %d rad/s', (slip) => {
    const x = slip * 0.05;
    expect(lockedTorque(2, 3, slip)).toBeCloseTo(((0.5 / 2) * (2 ** 2 + 3 ** 2) * x) / (1 + x * x), 1.5);
  });

  it('under field orientation, makes torque in proportion to its magnetization', () => {
    expect(lockedTorque(2, 3, 3 / (2 * 0.05))).toBeCloseTo(0.5 * 3, 1.5);
    expect(lockedTorque(1, 3, 3 / (1 * 0.05))).toBeCloseTo(0.25 * 3, 1.5);
  });
});

describe('a stepper on a pulse-and-direction drive', () => {
  const stepper = (viscousFriction = 0.1) =>
    benchAxis({
      amplifier: { type: 'pulseAndDirection', pulseRatePerVolt: 1000, microsteps: 10, currentLimit: 2 },
      motor: { ...DIRECT.motor, type: 'stepper', viscousFriction },
    });

  it('moves one microstep for each pulse', () => {
    const axis = stepper();
    drive(axis, 0.5, 1);
    drive(axis, 0, 1);
    expect(axis.sensors.shafts[ON_PULSES].position).toBeCloseTo(500, 6);
    expect(load(axis).position).toBeCloseTo(500 * 0.18, 6);
  });

  it('rings at the frequency of its holding stiffness', () => {
    const axis = stepper(0.001);
    axis.motor.position = 0.01;
    const { hertz } = ringing(record(axis, 0, 0.5, () => load(axis).position));
    expect(hertz).toBeCloseTo(Math.sqrt((50 * 1) / 0.001) / (2 * Math.PI), 1);
  });

  it('gives way under load by the arcsine, and past its holding torque loses whole cycles', () => {
    const axis = stepper(0.5);
    axis.outsideForce = 0.5;
    drive(axis, 0, 1);
    expect(50 * load(axis).position).toBeCloseTo(30, 4);
    axis.outsideForce = 1.2;
    drive(axis, 0, 0.3);
    axis.outsideForce = 0;
    drive(axis, 0, 1);
    const cycles = load(axis).position / 7.2;
    expect(cycles).toBeGreaterThan(0.9);
    expect(cycles).toBeCloseTo(Math.round(cycles), 4);
  });
});

describe('a hydraulic valve and cylinder', () => {
  const ram = (rest = {}) =>
    benchAxis({
      kind: 'linear',
      amplifier: { type: 'hydraulicValve', ratedFlow: 30, deadband: 1, supplyPressure: 200 },
      motor: { type: 'cylinder', area: 50, inertia: 10, oilResonance: 30, dampingRatio: 0.05 },
      ...rest,
    });

  it('passes no oil inside the deadband, and flow in proportion beyond it', () => {
    const axis = ram();
    drive(axis, 0.99, 0.5);
    expect(load(axis).position).toBe(0);
    drive(axis, -5.5, 2);
    // Half of 30 L/min on 50 cm².
    expect(load(axis).velocity).toBeCloseTo(-50, 1);
  });

  it('stalls at supply pressure times area', () => {
    const axis = ram({ motor: { type: 'cylinder', area: 1, inertia: 50 } });
    axis.blocked = true;
    drive(axis, 10, 1);
    expect(axis.terminals.endForce).toBeCloseTo(200e5 * 1e-4, 3);
  });

  it('holds a load without power, ringing on its oil', () => {
    const axis = ram({ load: { inertia: 90, outsideForce: 1000 } });
    axis.terminals.powered = false;
    const { hertz, damping } = ringing(record(axis, 0, 0.4, () => load(axis).velocity));
    expect(hertz).toBeCloseTo(30, 0.5);
    expect(damping).toBeCloseTo(0.05, 2);
    drive(axis, 0, 2);
    expect(load(axis).position / 1000).toBeCloseTo(1000 / (100 * (2 * Math.PI * 30) ** 2), 8);
  });
});
