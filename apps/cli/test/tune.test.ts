import { expect, test } from 'vitest';
import { folderWith, runPmac } from './run-pmac';

test('it enables a motor and prints gains that are those of theory, as a file that runs', async () => {
  const { status, stdout, stderr } = await runPmac(
    'tune',
    '--machine',
    'ideal',
    '--motor',
    '3',
    '--bandwidth',
    '20',
    '--damping',
    '0.707',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('I10=3713707 (442.7 us), I308=96, I309=96 and I360=0');
  const folder = folderWith({ 'gains.pmc': stdout, 'ask.pmc': 'I330 I331 I332 I335' });
  const run = await runPmac('run', '--machine', 'ideal', `${folder}/gains.pmc`, `${folder}/ask.pmc`);
  const values = run.stdout.trim().split('\n').map(Number);
  [43121, 3253, 3253, 41358].forEach((theory, k) => expect(Math.abs(values[k] / theory - 1)).toBeLessThan(0.06));
});

test('a request that is too much gives the best gains, and the reason on standard error', async () => {
  const { status, stdout, stderr } = await runPmac('tune', '--machine', 'brushless', '--bandwidth', '500');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^I130=\d+$/m);
  expect(stderr).toContain('cannot safely give 500 Hz');
});

test('a motor with nothing wired to it gives status 1 and no gains', async () => {
  const { status, stdout, stderr } = await runPmac('tune', '--motor', '7');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^Motor 7 /);
});

test.each([
  ['--motor', '9', 'from 1 to 8'],
  ['--bandwidth', 'fast', 'from 1 to 1000 Hz'],
  ['--damping', '0', 'from 0.1 to 2'],
])('%s %s is wrong usage', async (flag, value, range) => {
  expect(await runPmac('tune', flag, value)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(range),
  });
});
