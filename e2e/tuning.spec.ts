import type { Locator } from '@playwright/test';
import { seriousViolations } from './support/axe';
import { expect, test } from './support/fixtures';
import type { Ide } from './support/ide';

const WINDOW = '[aria-label="Tuning window"]';

async function openTuning(ide: Ide): Promise<Locator> {
  await ide.page.getByRole('navigation', { name: 'Layouts' }).getByRole('button', { name: 'Tune' }).click();
  await expect(ide.window('Tuning').getByLabel('I130 Proportional')).toBeVisible();
  return ide.window('Tuning');
}

/** The measured value, and after it the expected one if there is one. */
async function statistic(tuning: Locator, label: string): Promise<number[]> {
  const text = await tuning.locator('dl > div').filter({ hasText: label }).locator('.value').first().innerText();
  return text.split('→').map((part) => parseFloat(part));
}

test('a motor is tuned by hand: Enter, advice, a preview, a pin and a restore', async ({ ide, page }) => {
  const tuning = await openTuning(ide);
  const shows = (run: number) => expect(tuning.getByRole('img', { name: `Run ${run}` })).toBeVisible();
  await tuning.getByLabel('I133 Integral').fill('0');
  await tuning.getByLabel('I131 Derivative').fill('1200');
  await page.keyboard.press('Enter');
  await shows(1);
  expect([await ide.number('I131'), await ide.number('I133'), await ide.number('I132')]).toEqual([1200, 0, 2950]);
  // 25 Hz with I131=1200 is damped 0.3 or a little less, which overshoots by 37% or more.
  const [rung] = await statistic(tuning, 'Overshoot');
  expect(rung).toBeGreaterThan(30);
  await tuning.getByRole('button', { name: 'Pin run 1' }).click();

  await tuning.getByLabel('I131 slider').fill('3000');
  await expect(tuning).toContainText('Preview on a copy');
  expect((await statistic(tuning, 'Overshoot'))[1]).toBeLessThan(5);
  expect(await ide.number('I131')).toBe(1200);
  expect(await seriousViolations(page, WINDOW)).toEqual([]);
  await ide.button('Discard').click();

  await expect(tuning.getByRole('list', { name: 'Advice' })).toContainText('Raise I131');
  await tuning.getByRole('button', { name: /^Try I131=/ }).click();
  await shows(2);
  expect((await statistic(tuning, 'Overshoot'))[0]).toBeLessThan(10);
  const csv = await ide.savedFile(() => ide.button('Save the samples of run 2 as CSV').click());
  expect(csv.toString()).toMatch(/^Time \(ms\),Commanded position \(counts\),Actual position/);

  await ide.send('I113=100');
  await ide.button('Run').click();
  await expect(tuning.getByRole('alert')).toContainText('past its positive software limit');
  await ide.send('I113=0');

  await ide.reload();
  await ide.button('Restore the gains of run 1').click();
  await shows(2);
  expect(await ide.number('I131')).toBe(1200);

  await tuning.getByLabel('Real time').check();
  await tuning.getByLabel('Keep running').check();
  await expect(tuning).toContainText('Testing');
  await ide.button('Stop').click();
  await expect(tuning.getByText('Testing', { exact: true })).toBeHidden();
  expect([await ide.ask('I132'), await ide.ask('&1#1->')]).toEqual(['2950', '1000X']);
});

test.describe('in the dark theme', () => {
  test.use({ colorScheme: 'dark' });

  test('the belt is measured, notched, auto-tuned and reported', async ({ ide, page }) => {
    await ide.menu('Machine', 'belt');
    await expect(ide.status).toContainText('machine belt');
    const tuning = await openTuning(ide);
    await ide.button('Frequency response').click();
    await ide.button('Measure').click();
    await tuning.getByRole('button', { name: /^Notch 2[45]\d Hz/ }).click();
    await expect(tuning.getByLabel('Zeros frequency')).toHaveValue(/^22\d$/);
    const [measured, predicted] = await statistic(tuning, 'Gain margin');
    expect(predicted).toBeGreaterThan(measured);
    expect(await ide.number('I136')).toBe(0);
    expect(await seriousViolations(page, WINDOW)).toEqual([]);
    await ide.button('Discard').click();

    await ide.button('Auto-tune').click();
    await tuning.getByRole('button', { name: 'Tune', exact: true }).click();
    await expect(tuning).toContainText('Tuned to 20 Hz');
    expect(await ide.number('I130')).toBe(8000);
    await ide.button('Apply new gains').click();
    await expect(tuning).toContainText('On the card');
    expect(await seriousViolations(page, WINDOW)).toEqual([]);
    const file = (await ide.savedFile(() => ide.button('Save gains').click())).toString();
    expect(file).toContain('I10=3713707');
    expect(file).toContain(`I130=${await ide.ask('I130')}\n`);
    expect(await ide.number('I136')).toBeLessThan(-1);

    await ide.button('Report').click();
    const report = page.getByRole('dialog', { name: 'Tuning report: motor 1' });
    await expect(report.getByRole('row', { name: 'I130 Proportional' })).toContainText('8000');
    expect(await seriousViolations(page, 'dialog')).toEqual([]);
    await page.emulateMedia({ media: 'print' });
    await expect(report.getByRole('img', { name: 'Position before and after' })).toBeVisible();
    await expect(page.locator(WINDOW)).toBeHidden();
  });
});
