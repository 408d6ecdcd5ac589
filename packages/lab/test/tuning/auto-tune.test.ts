import { applyGains, autoTune, type AutoTuneRequest, runTest } from '@pmac/host';
import { machineReadings, parseMachine } from '@pmac/simulator';
import { stepStatistics, trackingStatistics } from '@pmac/tuning';
import { expect, test } from 'vitest';
import type { Lab } from '../../src';
import { labWith } from '../host/helpers';
import { isAsAsked, isSafe, judge, machineOf, randomAxis, tuneAndJudge } from './true-loop';

const tune = (lab: Lab, request: AutoTuneRequest = {}) => lab.runJob(({ client }) => autoTune(client, 1, request));

// The first six of the benchmark's 200, and two whose friction and soft coupling mislead short pulses.
test.each([1, 2, 3, 4, 5, 6, 75, 102])('random axis %i gets 20 Hz, a damping of 0.7 and safe margins', async (seed) => {
  const verdict = await tuneAndJudge(randomAxis(seed));
  expect(verdict).toSatisfy(isSafe);
  expect(verdict).toSatisfy(isAsAsked);
});

async function tuneLaggingAxis(request: AutoTuneRequest) {
  const axis = { ...randomAxis(1), gain: 2000, amplifierHertz: 400 };
  const { design } = await tune(await labWith('', { machine: parseMachine(machineOf(axis)) }), request);
  const verdict = judge(axis, design.gains);
  expect(verdict).toSatisfy(isSafe);
  return { ...verdict, shortfall: design.shortfall };
}

test('too much bandwidth gets the most that the lag allows, and the reason', async () => {
  const { hertz, shortfall } = await tuneLaggingAxis({ bandwidthHertz: 300 });
  // A lag of 0.84 ms adds a pole that is as slow as the pair at 1 / (2.4 * 0.84 ms), which is 79 Hz.
  expect(Math.abs(hertz / 79 - 1)).toBeLessThan(0.3);
  expect(shortfall).toContain('the lag of the amplifier');
});

test('too little damping gets the least that is safe, and the reason', async () => {
  const { phaseMargin, shortfall } = await tuneLaggingAxis({ damping: 0.15 });
  expect(phaseMargin).toBeLessThan(45);
  expect(shortfall).toContain('so little damping would leave too little margin');
});

test('the belt gets a notch at its resonance', async () => {
  const { design, doubt } = await tune(await labWith('', { machine: 'belt' }), { bandwidthHertz: 25 });
  expect(Math.abs(design.notch!.zeros.hertz / 250 - 1)).toBeLessThan(0.11);
  expect([design.shortfall, doubt]).toEqual([undefined, undefined]);
});

test('a velocity amplifier gets a first-order loop, and feedforward that cancels its lag', async () => {
  const lab = await labWith('', { machine: 'velocity' });
  const { design } = await tune(lab, { integralPercent: 0 });
  // 400 rpm a volt on 5000 counts a turn.
  const countsPerSecondPerBit = ((400 / 60) * 5000) / 3276.8;
  expect(design).toMatchObject({ amplifier: 'velocity', gains: { ix31: 0, ix68: 0 } });
  expect((((design.gains.ix30 * 96) / 2 ** 19) * countsPerSecondPerBit) / (2 * Math.PI * 20)).toBeCloseTo(1, 1);
  const { recording } = await lab.runJob(async ({ client }) => {
    await applyGains(client, 1, design.gains);
    return runTest(client, 1, { kind: 'parabolic' });
  });
  // Without feedforward it would lag by 12000 counts/s over 126/s.
  expect(trackingStatistics(recording).peakError.value).toBeLessThan(0.06 * 95);
});

test.each(['I160=1', 'I108=48 I109=24', '#1K I130=0 I131=0'])('bench is tuned after %s', async (setUp) => {
  const { design, after } = await tune(await labWith(`#1K\n${setUp}`, { machine: 'bench' }), {
    bandwidthHertz: 15,
    integralPercent: 0,
  });
  const { naturalFrequency, riseTime } = stepStatistics(after.recording);
  // A damping of 0.7 rises in 2.13 / (2 pi f).
  expect(Math.abs(riseTime.value! / 22.6 - 1), String(naturalFrequency.value)).toBeLessThan(0.2);
  expect(Math.abs(design.gains.ix68 - 108.7)).toBeLessThan(4);
});

test('the motor stays within the travel and the output that were allowed', async () => {
  const lab = await labWith('I129=0\n;@wait 1000', { machine: 'vertical' });
  const [start, most] = [machineReadings(lab.rig)['motor1.position'], { travel: 0, output: 0 }];
  function onCommand(): void {
    most.travel = Math.max(most.travel, 1000 * Math.abs(machineReadings(lab.rig)['motor1.position'] - start));
    most.output = Math.max(most.output, Math.abs(lab.peek('M102')));
  }
  const { design } = await lab.runJob(({ client }) => autoTune(client, 1, { travel: 2000, outputPercent: 50 }), {
    onCommand,
  });
  expect(design.shortfall).toBeUndefined();
  expect(most.travel).toBeGreaterThan(1000);
  expect(most.travel).toBeLessThanOrEqual(2000);
  expect(most.output).toBeLessThanOrEqual(10240);
});

test.each([
  ['encoderReversed', 'polarity is reversed'],
  ['blocked', 'hardly moved'],
])('an axis with %s is refused', async (fault, reason) => {
  await expect(tune(await labWith(`#1K\n;@set motor1.${fault} 1`, { machine: 'bench' }))).rejects.toThrow(reason);
});
