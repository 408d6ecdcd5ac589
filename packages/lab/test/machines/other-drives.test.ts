import { machineReadings, READY_MACHINES } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';

function machine(axis: object, setup: string, io = {}) {
  const axes = [{ ...READY_MACHINES.bench.axes[0], ...axis }];
  const card = testRig({ formatVersion: 1, name: 'test', axes, io, setup: `I119=1 I180=1\n${setup}` });
  return { card, position: () => machineReadings(card.rig)['motor1.position'] };
}

describe('the card closes a loop through', () => {
  it('a voltage amplifier, whose back EMF does the damping', () => {
    const { card, position } = machine({ amplifier: { type: 'voltage', voltsPerVolt: 6 } }, 'I130=60000 I131=0');
    card.run('#1J+\n;@wait 1000');
    // The error that makes the volts for back EMF at 32 mm/s, and for the current against 11.6 N.
    const radiansPerMetre = (2 * Math.PI) / 0.005;
    const volts = 0.16 * 0.032 * radiansPerMetre + (1.2 * 11.6) / (0.16 * radiansPerMetre);
    const feedforwardCounts = (1280 / 128) * 32 * 0.4427;
    const counts = ((volts / 6) * 3276.8) / ((60000 * 96) / 2 ** 19) - feedforwardCounts;
    expect(Math.abs(Number(card.run('F')[0]) - counts)).toBeLessThan(1.5);
    card.run('J=5000\n;@wait 2000');
    expect(position()).toBeCloseTo(5, 1.5);
  });

  it('a pulse-and-direction drive, on sign and magnitude, with its pulses as feedback', () => {
    const { card, position } = machine(
      {
        amplifier: { type: 'pulseAndDirection', pulseRatePerVolt: 10000, microsteps: 25 },
        motor: { type: 'stepper', torqueConstant: 0.5, inertia: 3e-5, viscousFriction: 0.005 },
        wiring: { dac: 1, enable: 'signAndMagnitude' },
        sensors: [{ type: 'pulses', channel: 1 }],
      },
      'I900=4 I102=$1C003 I125=$1C000 I130=200000 I131=0 I132=2600',
    );
    expect(card.run('#1J=-7000\n;@wait 1000\nP')).toEqual(['-7000']);
    expect(position()).toBeCloseTo(-7, 2);
  });

  it('a hydraulic valve, which stops short by its deadband until the card makes up for it', () => {
    const ram = {
      amplifier: { type: 'hydraulicValve', ratedFlow: 10, deadband: 0.5, bandwidth: 80 },
      motor: { type: 'cylinder', area: 10 },
      sensors: [{ type: 'scale', channel: 1, countsPerUnit: 100 }],
    };
    const { card, position } = machine(ram, 'I130=300000 I131=0 I132=0 I122=5');
    const deadbandCounts = (0.5 * 3276.8) / ((300000 * 96) / 2 ** 19);
    card.run('#1J=2000\n;@wait 2000');
    expect(Math.abs(2000 - 100 * position() - deadbandCounts)).toBeLessThan(1.5);
    card.run('I164=220 I165=32\n;@wait 1000');
    expect(Math.abs(2000 - 100 * position())).toBeLessThan(4);
  });
});

describe('the card knows its place at power-up from', () => {
  const encoder = { type: 'encoder', channel: 1, countsPerRev: 4096 };
  it.each([
    ['geared resolvers', { type: 'resolver', address: 2, gearRatios: [16, 16] }, 'I110=$800002 I91=16 I81=16'],
    ['a parallel sensor', { type: 'parallel', board: 'rack', bits: 32, countsPerUnit: 819.2 }, 'I110=$A0FFD0'],
  ])('%s', (_, sensor, setup) => {
    const io = { boards: [{ type: 'acc14', name: 'rack' }] };
    const { card } = machine({ startPosition: -186.25, sensors: [encoder, sensor] }, setup, io);
    expect(card.run('#1P')).toEqual([String(-37.25 * 4096)]);
  });
});
