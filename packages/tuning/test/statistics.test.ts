import { describe, expect, test } from 'vitest';
import { type Recording, stepAdvice, stepStatistics, trackingAdvice, trackingStatistics } from '../src';
import { GAINS, PERIOD_MS, SCALES } from './settings';

const RATE = 2 * Math.PI * 20;

/** The textbook step response of a second-order loop at 20 Hz. */
function secondOrder(damping: number, seconds: number): number {
  const decay = Math.exp(-damping * RATE * seconds);
  if (damping === 1) return 1 - decay * (1 + RATE * seconds);
  const root = Math.sqrt(Math.abs(1 - damping * damping));
  const [cos, sin] = damping < 1 ? [Math.cos, Math.sin] : [Math.cosh, Math.sinh];
  return 1 - decay * (cos(root * RATE * seconds) + (damping / root) * sin(root * RATE * seconds));
}

function stepOf(shape: (seconds: number) => number, size = 1000): Recording {
  const lead = 20;
  const samples = new Float64Array(1200);
  return {
    periodMs: PERIOD_MS,
    commanded: samples.map((_, k) => (k < lead ? 0 : size)),
    actual: samples.map((_, k) => (k < lead ? 0 : size * shape(((k - lead) * PERIOD_MS) / 1000))),
    output: samples,
  };
}

const trial = (recording: Recording, gains = {}) => ({
  motor: 2,
  gains: { ...GAINS, ...gains },
  scales: SCALES,
  recording,
});

describe('step statistics', () => {
  test.each([
    [0.3, 10.5, 26.2, 37.2, 80.7, 89.4],
    [0.5, 13.0, 28.9, 16.3, 42.1, 64.3],
    [0.707, 17.1, 35.3, 4.3, 23.3, 47.5],
  ])(
    'match the second-order table to a hundredth, for a damping of %f',
    (damping, riseTime, peakTime, overshoot, settlingTime, closeSettlingTime) => {
      const table = { riseTime, peakTime, overshoot, settlingTime, closeSettlingTime, damping, naturalFrequency: 20 };
      for (const size of [1000, -1000]) {
        const statistics = stepStatistics(stepOf((t) => secondOrder(damping, t), size));
        for (const [name, value] of Object.entries(table))
          expect(Math.abs(statistics[name].value / value - 1), name).toBeLessThan(0.01);
      }
    },
  );

  test('match it for critical damping, and say why there is no peak', () => {
    const statistics = stepStatistics(stepOf((t) => secondOrder(1, t)));
    for (const [name, value] of Object.entries({ riseTime: 26.7, settlingTime: 37.8, closeSettlingTime: 46.4 })) {
      expect(Math.abs(statistics[name].value / value - 1), name).toBeLessThan(0.01);
    }
    expect(statistics.overshoot.value).toBe(0);
    for (const name of ['peakTime', 'damping', 'naturalFrequency']) {
      expect(statistics[name]).toMatchObject({ value: null, why: 'There is no overshoot.' });
    }
  });

  test('say why a response that stops short has no rise or settling time', () => {
    const { riseTime, settlingTime, steadyError } = stepStatistics(stepOf((t) => 0.8 * secondOrder(1, t)));
    expect(riseTime).toMatchObject({ value: null, why: expect.stringContaining('never reached 90%') });
    expect(settlingTime).toMatchObject({ value: null, why: expect.stringContaining('within 5%') });
    expect(steadyError.value).toBeCloseTo(200, 3);
  });

  test('give no damping for a growing oscillation, nor for an overshoot of one count', () => {
    expect(stepStatistics(stepOf((t) => secondOrder(-0.01, t))).damping).toMatchObject({
      why: expect.stringContaining('unstable'),
    });
    const hunting = stepOf((t) => Math.round(100 * secondOrder(1, t) + (t > 0.3 ? 1 : 0)) / 100, 100);
    expect(stepStatistics(hunting).damping).toMatchObject({ why: expect.stringContaining('one count') });
  });
});

describe('step advice', () => {
  const ringing = (t: number): number => secondOrder(0.8, t) + 0.03 * Math.sin(2 * Math.PI * 250 * t);
  test.each([
    ['overshoot', (t: number) => secondOrder(0.3, t), 'Raise I231', 'ix31', 1],
    ['creep', (t: number) => secondOrder(2.5, t), 'Lower I231', 'ix31', -1],
    ['an offset', (t: number) => 0.97 * secondOrder(0.9, t), 'Raise I233', 'ix33', 1],
    ['a buzz', ringing, 'about 250 Hz', 'ix30', -1],
    ['a good shape', (t: number) => secondOrder(0.7, t), 'well damped', 'ix30', 1],
  ])('answers %s', (_, shape, words, name, direction) => {
    const [advice] = stepAdvice(trial(stepOf(shape)));
    expect(advice.text.replace(/2(49|51) Hz/, '250 Hz')).toContain(words);
    expect(Math.sign(advice.change![name] - GAINS[name])).toBe(direction);
  });

  test('warns of saturation', () => {
    const recording = stepOf((t) => secondOrder(0.7, t));
    recording.output.fill(GAINS.ix69, 20, 30);
    expect(stepAdvice(trial(recording))[0].text).toContain('at its limit (I269) for 4.43 ms');
  });
});

describe('tracking', () => {
  /** Four whole cycles of a sine, with an error that is a function of its phase. */
  function sineWith(error: (phase: number) => number): Recording {
    const phases = Float64Array.from({ length: 2002 }, (_, k) => (2 * Math.PI * k) / 500);
    const commanded = phases.map((phase) => 1000 * Math.sin(phase));
    return {
      periodMs: PERIOD_MS,
      commanded,
      actual: commanded.map((x, k) => x - error(phases[k])),
      output: phases.map(() => 0),
    };
  }

  test('an error in step with velocity has the figures of a sine', () => {
    const statistics = trackingStatistics(sineWith((phase) => 1 + 10 * Math.cos(phase)));
    const expected = {
      ...{ peakError: 11, meanError: 1, errorRange: 20, rmsError: Math.sqrt(51), errorDeviation: Math.sqrt(50) },
      ...{ withVelocity: 1, withAcceleration: 0, withDirection: Math.sqrt(8) / Math.PI },
    };
    for (const [name, value] of Object.entries(expected)) expect(statistics[name].value, name).toBeCloseTo(value, 1);
  });

  test('a correlation with something that never changes says so', () => {
    const commanded = Float64Array.from({ length: 100 }, (_, k) => k);
    const { withVelocity } = trackingStatistics({
      periodMs: 1,
      commanded,
      actual: commanded.map((x) => x - (x % 2)),
      output: commanded,
    });
    expect(withVelocity).toMatchObject({ value: null, why: 'The velocity hardly changed.' });
  });

  test('advice turns a square error into bits of friction feedforward', () => {
    const square = sineWith((phase) => 5 * Math.sign(Math.cos(phase - Math.PI / 500)));
    const advice = trackingAdvice(trial(square, { ix31: 0 }));
    // Five counts, at 40000 * 96 / 2^19 bits a count.
    expect(advice).toEqual([{ text: expect.stringContaining('Raise I268'), change: { ix68: 37 } }]);
  });
});
