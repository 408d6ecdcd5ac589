import { gatherRun } from '@pmac/host';
import { stateHash } from '@pmac/simulator';
import { expect, it } from 'vitest';
import { createLab, machineSources } from '../../src';

const PERIOD_MS = 3713707 / 2 ** 23;
const SERVO_COUNTER = 'X:$0000';
const trigger = { source: 0, edge: 'rising', level: 0.5, before: 0.25, single: true };
const valuesOf = (scope, points?) => scope.capture(points).channels.map(({ values }) => [...values]);

it('rolls: it holds the latest span, one sample for each cycle', () => {
  const lab = createLab();
  const start = lab.rig.card.x[0];
  const scope = lab.startScope({ sources: [SERVO_COUNTER], spanMs: 4 * PERIOD_MS });
  lab.step(2);
  expect(valuesOf(scope)).toEqual([[0, 1, 2].map((n) => start + n)]);
  lab.step(11);
  expect(valuesOf(scope)).toEqual([[9, 10, 11, 12, 13].map((n) => start + n)]);
  expect([...scope.capture().timeMs]).toEqual([-4, -3, -2, -1, 0].map((n) => n * PERIOD_MS));
  scope.stop();
  lab.step(5);
  expect(valuesOf(scope)[0].at(-1)).toBe(start + 13);
});

it('changes nothing, and needs no card memory', async () => {
  const hashes = [];
  for (const watched of [false, true]) {
    const lab = createLab();
    const sources = ['motor1.actual', 'X:$C003', 'X:$C000,17,1', 'M103+P1', 'M140=1', 'machine.motor1.current'];
    if (watched) lab.startScope({ sources, spanMs: 50 });
    await lab.download('DEFINE GATHER\n#1HM\n;@wait 900');
    hashes.push(stateHash(lab.rig));
  }
  expect(hashes[1]).toBe(hashes[0]);
});

it('records what the card gathers, and the true position within a count of it', async () => {
  const lab = createLab();
  const sources = ['motor1.actual', 'motor1.velocity'];
  const scope = lab.startScope({ sources: [...sources, 'machine.motor1.position'], spanMs: 1000 });
  const run = { sources, periodCycles: 1, command: '#1J:2000', durationMs: 200 };
  const gathered = await lab.runJob(({ client }) => gatherRun(client, run));
  const [actual, velocity, truth] = valuesOf(scope);
  expect(actual.join()).toContain(gathered.channels[0].values.join());
  expect(velocity.join()).toContain(gathered.channels[1].values.join());
  expect(actual.at(-1)).toBeGreaterThan(1000);
  expect(Math.max(...truth.map((mm, k) => Math.abs((mm - truth[0]) * 1000 - actual[k])))).toBeLessThan(1.1);
  expect(scope.capture().channels.map(({ units }) => units)).toEqual(['counts', 'counts/s', 'mm']);
});

it.each([
  ['rising', [0, 1], [0, 0, 1, 1, 1, 1, 1, 1, 1]],
  ['falling', [0, 1, 0], [1, 1, 0, 0, 0, 0, 0, 0, 0]],
  ['either', [1, 0], [1, 1, 0, 0, 0, 0, 0, 0, 0]],
])('a %s edge puts the crossing at time 0, with its share of the sweep before it', async (edge, levels, sweep) => {
  const lab = createLab();
  await lab.service(`P1=${levels[0]}`);
  const scope = lab.startScope({ sources: ['P1'], spanMs: 8 * PERIOD_MS, trigger: { ...trigger, edge } });
  for (const level of levels) {
    expect(scope.state).toBe('armed');
    await lab.service(`P1=${level}`);
    lab.step(20);
  }
  expect([scope.state, scope.sweeps, valuesOf(scope)[0]]).toEqual(['stopped', 1, sweep]);
  expect(scope.capture().timeMs[2]).toBe(0);
});

it('arms again after each sweep, and holds the last whole one meanwhile', () => {
  const lab = createLab();
  const sources = ['X:$0000,4,1', SERVO_COUNTER];
  const scope = lab.startScope({ sources, spanMs: 8 * PERIOD_MS, trigger: { ...trigger, single: false } });
  lab.step(32 - (lab.rig.card.x[0] % 32));
  const before = scope.sweeps;
  // Bit 4 of the counter rises at 16, 48, 80 and 112. The fourth sweep has not ended at 114.
  lab.step(114);
  expect([scope.state, scope.sweeps - before]).toEqual(['triggered', 3]);
  expect(valuesOf(scope)[1][2]).toBe(lab.rig.card.x[0] - (114 - 80));
});

it('keeps a spike of one cycle when it thins a trace', async () => {
  const lab = createLab();
  const scope = lab.startScope({ sources: ['P1'], spanMs: 2000 });
  for (const [value, cycles] of [
    [0, 5000],
    [7, 1],
    [-3, 1],
    [0, 999],
  ]) {
    await lab.service(`P1=${value}`);
    lab.step(cycles);
  }
  const [thinned] = valuesOf(scope, 100);
  expect(thinned.length).toBeLessThanOrEqual(100);
  expect(thinned.filter((value) => value !== 0)).toEqual([7, -3]);
});

it('records every reading of the machine', () => {
  const lab = createLab({ machine: 'brushless' });
  for (const { name, units } of machineSources(lab.rig)) {
    const [channel] = lab.startScope({ sources: [name], spanMs: 1 }).capture().channels;
    expect([name, channel.units, Number.isFinite(channel.values[0])]).toEqual([name, units, true]);
  }
});

it.each([
  [{ sources: ['machine.motor9.position'] }, /no reading "motor9.position"/],
  [{ sources: ['P1+'] }, /Cannot evaluate "P1\+"/],
  [{ sources: [] }, /1 to 24 sources/],
  [{ spanMs: NaN }, /span/],
  [{ trigger: { ...trigger, source: 1 } }, /one of the sources/],
])('refuses %j, and leaves the earlier scope running', (change, message) => {
  const lab = createLab();
  const earlier = lab.startScope({ sources: ['P1'], spanMs: 10 });
  expect(() => lab.startScope({ sources: ['P1'], spanMs: 10, ...change })).toThrow(message);
  expect(lab.scope).toBe(earlier);
});
