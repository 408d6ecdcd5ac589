import type { Locator } from '@playwright/test';
import { seriousViolations } from './support/axe';
import { enterIn, press } from './support/controls';
import { expect, test } from './support/fixtures';

const PERIOD_MS = 3713707 / 2 ** 23;

/** The figures in a trace's row of the cursors' or the statistics' table. */
async function figures(window: Locator, table: string, trace: string): Promise<number[]> {
  const row = window.getByRole('table', { name: table }).getByRole('row').filter({ hasText: trace });
  return (await row.first().getByRole('cell').allInnerTexts()).map(Number);
}

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('chosen sources are gathered, derived, measured, overlaid and saved', async ({ ide, page }) => {
  const [plot, dialog] = [ide.window('Plot'), page.getByRole('dialog')];
  await page.getByLabel('Speed', { exact: true }).selectOption({ label: 'Max' });
  await ide.send('P9=4.5 OPEN PROG 1 CLEAR LINEAR INC TA200 TS0 TM1000 X20 CLOSE');

  await press(plot, 'Gather motor 2');
  await press(plot, 'Choose sources');
  await dialog.getByLabel('#1 Following error').uncheck();
  await enterIn(dialog.getByLabel('Source to add'), 'P1+P2');
  await expect(dialog.getByRole('alert')).toContainText('cannot be gathered');
  for (const source of ['p9', 'M140']) {
    await enterIn(dialog.getByLabel('Source to add'), source);
    await expect(dialog.getByRole('list')).toContainText(source.toUpperCase());
  }
  await dialog.getByLabel('Source to add').fill('channel 1 dac');
  await press(dialog, 'Channel 1 DAC Y:$C003');
  // Three long registers and two short ones are four words a sample.
  await press(dialog, 'Done');
  const samplesHeld = Math.floor((await ide.number('SIZE')) / 4);
  await press(plot, 'Choose sources');
  await expect(dialog.getByRole('status')).toContainText(
    `5 of 24 sources. The card's free memory holds ${samplesHeld.toLocaleString('en')} samples`,
  );
  expect(await seriousViolations(page, 'dialog')).toEqual([]);
  await press(dialog, 'Done');

  await press(plot, 'Run and plot');
  await press(plot, 'Velocity');
  const samples = await ide.samples();
  expect([samples.P9[0], new Set(samples.M140)]).toEqual([4.5, new Set([0, 1])]);
  expect(Math.max(...samples['#1 X commanded velocity (mm/s)'])).toBeCloseTo(20, 1);
  expect(await ide.ask('I19 I20 I23 I25')).toBe('10\n$1F\n$C01009\n$C003');

  // 20 mm/s is reached in 0.2 s.
  await press(plot, 'Acceleration');
  await press(plot, 'Statistics');
  await expect
    .poll(async () => (await figures(plot, 'In view', 'commanded')).slice(0, 2))
    .toEqual(near([-100, 100], -0.5));
  await press(plot, 'Position');
  await press(plot, 'Cursors');
  await enterIn(plot.getByLabel('Cursor A'), String(0.1 * PERIOD_MS * 10));
  await enterIn(plot.getByLabel('Cursor B'), String(0.2 * PERIOD_MS * 10));
  const commanded = samples['Motor 1 commanded position (mm)'];
  const expected = [commanded[100], commanded[200], 20 * PERIOD_MS, 20];
  await expect.poll(() => figures(plot, 'Cursors', 'commanded')).toEqual(near(expected, 2));

  await press(plot, 'Keep and overlay');
  await press(plot, 'Run and plot');
  await expect.poll(async () => (await figures(plot, 'Cursors', 'commanded'))[0]).toBeCloseTo(commanded[100] + 20, 0);
  expect(await figures(plot, 'Cursors', 'PROG 1: #1 X commanded')).toEqual(near(expected, 2));

  await press(plot, 'Custom');
  await press(plot, 'Choose traces');
  await dialog.getByLabel('#1 X following error on the right').check();
  await press(dialog, 'Done');
  await expect(plot.getByRole('button', { name: /^#1 X following error \(right\)/ })).toBeVisible();
  await press(plot, 'Stacked lanes');
  await expect(plot.locator('canvas')).toHaveCount(5);
  expect(await seriousViolations(page, '[aria-label="Plot window"]')).toEqual([]);
  const png = await ide.savedFile(() => press(plot, 'Save as PNG'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual([
    'PNG',
    await plot
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.clientWidth),
  ]);

  await plot.getByLabel('What to gather').selectOption({ label: 'Manual' });
  await enterIn(plot.getByLabel('Gather period'), '5000');
  await page.getByLabel('Speed', { exact: true }).selectOption({ label: '1×' });
  await press(plot, 'Begin');
  await expect(plot.getByLabel('Gather buffer', { exact: true })).toContainText('Gathering');
  await press(plot, 'End');
  await press(plot, 'Upload and plot');
  await expect(plot.getByRole('button', { name: /^Gather buffer/ })).toBeVisible();
  expect((await ide.samples())['Motor 1 commanded position (mm)'][0]).toBeCloseTo(40, 3);
  expect(await ide.ask('SIZE')).toBe('0');
  await press(plot, 'Delete the gather buffer');
  await expect(plot.getByLabel('Gather buffer', { exact: true })).toHaveText('No buffer');
  expect(Math.floor((await ide.number('SIZE')) / 4)).toBe(samplesHeld);

  await ide.reload();
  await expect(plot.getByRole('button', { name: /^PROG 1: #1 X commanded/ })).toBeVisible();
});

test('a spreadsheet is imported, zoomed, panned and turned into a spectrum', async ({ ide, page }) => {
  const plot = ide.window('Plot');
  const rows = Array.from({ length: 1001 }, (_, ms) => `${ms};${ms};${(3 * Math.sin(0.1 * Math.PI * ms)).toFixed(5)}`);
  const sheet = `\ufeffBench log;;\r\nTime (ms);Ramp;<b>Hum</b> (V)\r\n${rows.join('\r\n').replaceAll('.', ',')}\r\n`;
  await ide.choose(() => press(plot, 'Import CSV…'), { 'bad.csv': 'Time (ms),A\n0,1.5\n1,oops\n2,3\n' });
  await expect(page.getByRole('alert').filter({ hasText: 'bad.csv' })).toContainText(
    'bad.csv was not imported. Line 3, column 2: "oops"',
  );
  await ide.choose(() => press(plot, 'Import CSV…'), { 'log.csv': sheet });
  await expect(plot.getByRole('button', { name: '<b>Hum</b> (right)' })).toBeVisible();

  // The ramp's extremes are the ends of the view, in milliseconds.
  await press(plot, 'Statistics');
  const expectView = (ends: number[]) =>
    expect.poll(async () => (await figures(plot, 'In view', 'Ramp')).slice(0, 2)).toEqual(near(ends, -1.2));
  await expectView([0, 1000]);
  const area = plot.getByRole('application');
  const { x, y, width, height } = (await area.boundingBox())!;
  async function drag(from: number, to: number): Promise<void> {
    await page.mouse.move(x + from * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + to * width, y + height / 2, { steps: 3 });
    await page.mouse.up();
  }
  await drag(0.2, 0.6);
  await expectView([200, 600]);
  await page.keyboard.down('Shift');
  await drag(0.75, 0.25);
  await page.keyboard.up('Shift');
  await expectView([400, 800]);
  await page.mouse.wheel(0, -350);
  await expectView([450, 650]);
  await area.press('ArrowLeft');
  await expectView([430, 630]);
  await area.dblclick();
  await expectView([0, 1000]);

  await press(plot, 'Spectrum');
  const spectrum = await ide.samples();
  const hum = spectrum['<b>Hum</b> (V)'];
  const peak = Math.max(...hum);
  expect([spectrum['Frequency (Hz)'][hum.indexOf(peak)], peak]).toEqual([expect.closeTo(50, 0), expect.closeTo(3, 1)]);

  await plot.getByRole('button', { name: /^log/ }).click();
  await press(page.getByRole('dialog'), 'Delete log');
  await press(page.getByRole('dialog'), 'Done');
  await expect(plot.getByRole('img')).toHaveCount(0);
  await ide.button('Undo').click();
  await expect(plot.getByRole('img')).toBeVisible();
});

test('the scope rolls, and catches a trigger while it is hidden, with no card memory', async ({ ide, page }) => {
  const [scope, dialog] = [ide.window('Scope'), page.getByRole('dialog')];
  const state = scope.getByLabel('Scope state');
  const free = await ide.ask('SIZE');
  await page.getByRole('tab', { name: 'Scope' }).click();
  await expect(state).toHaveText('Rolling');

  await press(scope, 'Sources');
  await dialog.getByRole('button', { name: 'True motor 1 position' }).click();
  await enterIn(dialog.getByLabel('Source to add'), 'P5*');
  await expect(dialog.getByRole('alert')).toContainText('Cannot evaluate');
  await enterIn(dialog.getByLabel('Source to add'), 'P5*2');
  await expect(dialog.getByRole('list')).toContainText('P5*2');
  await press(dialog, 'Done');
  await ide.send('P5=21');
  await expect(scope.getByRole('button', { name: /^P5\*2/ })).toHaveText('P5*242');
  await press(scope, 'Hold');
  await expect(state).toHaveText('Stopped');

  await scope.getByLabel('Time span').selectOption({ label: '200 ms' });
  await press(scope, 'Single');
  await enterIn(scope.getByLabel('Trigger level'), '1500');
  await expect(state).toHaveText('Armed');
  expect(await seriousViolations(page, '[aria-label="Scope window"]')).toEqual([]);
  await page.getByRole('tab', { name: 'Plot' }).click();
  await page.getByLabel('Speed', { exact: true }).selectOption({ label: 'Max' });
  await ide.send('#1J=4000');
  await expect.poll(() => ide.number('#1P')).toBeGreaterThan(3990);
  await page.getByRole('tab', { name: 'Scope' }).click();
  await expect(state).toHaveText('Stopped, showing sweep 1');

  const samples = await ide.samples();
  const [time, commanded] = [samples['Time (ms)'], samples['Motor 1 commanded position (counts)']];
  const at = time.indexOf(0);
  expect([time[0], time.at(-1), time[at + 1]]).toEqual([...near([-50, 150], 0), expect.closeTo(PERIOD_MS, 9)]);
  expect([commanded[at - 1] < 1500, commanded[at] >= 1500]).toEqual([true, true]);
  const truth = samples['True motor1.position (mm)'];
  expect(truth[at]).toBeCloseTo(samples['Motor 1 actual position (counts)'][at] / 1000, 2);
  expect(await ide.ask('SIZE')).toBe(free);
  expect(await ide.ask('I20')).toBe('$0');

  await press(scope, 'Open in Plot');
  await expect(page.getByRole('img', { name: 'Position plot against time' })).toBeVisible();
  expect((await ide.samples())['True motor1.position (mm)']).toEqual(truth);
});
