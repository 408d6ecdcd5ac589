import type { Locator } from '@playwright/test';
import { choose, enter, labelled, press } from './support/controls';
import { expect, test } from './support/fixtures';

const GAINS = { I130: '113000', I131: '2950', I132: '2950', I133: '150000' };

const TRIANGLE = `OPEN PROG 1 CLEAR
LINEAR ABS TA100 TS0 F10
X0 Y0 DWELL50
X4 DWELL50
Y3 DWELL50
X0 Y0 DWELL50
CLOSE
`;

test('a card goes from $$$*** to a plotted path and a restored backup, without the terminal', async ({ ide, page }) => {
  const dialog = page.getByRole('dialog');
  async function show(title: string): Promise<Locator> {
    await page.getByRole('tab', { name: title, exact: true }).click();
    return ide.window(title);
  }
  const motorRow = (motor: number) => ide.window('Position').getByRole('row', { name: new RegExp(`^#${motor}`) });
  async function expectAt(motor: number, position: number, within: number): Promise<void> {
    const shown = async () =>
      parseFloat((await motorRow(motor).getByRole('cell').first().innerText()).replace('−', '-'));
    await expect.poll(async () => Math.abs((await shown()) - position)).toBeLessThan(within);
  }
  async function expectTriangle(): Promise<void> {
    const samples = await ide.samples();
    const furthest = (motor: number) => Math.max(...samples[`Motor ${motor} actual position (mm)`]);
    expect([furthest(1), furthest(2)]).toEqual([expect.closeTo(4, 1), expect.closeTo(3, 1)]);
  }

  await test.step('start from factory settings', async () => {
    await page.getByLabel('Speed', { exact: true }).selectOption({ label: '10×' });
    await ide.menu('Machine', 'Factory reset');
    await ide.button('Set up').click();
    await show('Position');
    await expect(motorRow(1)).toContainText('Killed');
    await expect(motorRow(2)).toHaveCount(0);
    // The machine's own axis definitions outlast $$$***.
    const systems = await show('Coordinate systems');
    for (const motor of [1, 2, 3, 4]) {
      await choose(systems, `Coordinate system of motor ${motor}`, 'None');
      await expect(labelled(systems, `Definition of motor ${motor}`)).toHaveValue('');
    }
    await show('Jog');
  });

  await test.step('set up two motors', async () => {
    const variables = ide.window('I-variables');
    await enter(variables, 'Search I-variables', 'I130..133');
    for (const [name, value] of Object.entries(GAINS)) await enter(variables, name, value);
    await press(variables, 'Copy…');
    await press(dialog, 'To motor 2');
    await press(dialog, 'Copy');
    for (const motor of [1, 2]) {
      await press(ide.window('Jog'), `Motor ${motor}`);
      await press(ide.window('Jog'), 'Close loop');
      await expect(motorRow(motor)).toContainText('In position');
    }
  });

  await test.step('add a filtered handwheel entry', async () => {
    const table = await show('Conversion table');
    await labelled(table, 'Entry at $0724').check();
    await press(table, 'Add…');
    await choose(dialog, 'Method', 'Exponential filter ($D)');
    await enter(dialog, 'Time constant', '50');
    await press(dialog, 'Done');
    await press(table, 'Review and apply…');
    await press(dialog, 'Apply');
    await expect(dialog).toHaveCount(0);
  });

  await test.step('follow it', async () => {
    const jog = ide.window('Jog');
    const master = jog.getByLabel('Master (I205)');
    await master.selectOption({ label: await master.getByRole('option', { name: /filter/i }).innerText() });
    await labelled(jog, 'Follow').click();
    await expect(labelled(jog, 'Follow')).toBeChecked();
    await press(await show('Machine inputs'), '+360°');
    await show('Position');
    // The handwheel has 100 lines, and so 400 counts to the turn.
    await expectAt(2, 400, 3);
    await labelled(jog, 'Follow').click();
    await expect(labelled(jog, 'Follow')).not.toBeChecked();
  });

  await test.step('home', async () => {
    for (const motor of [2, 1]) {
      await press(ide.window('Jog'), `Motor ${motor}`);
      await press(ide.window('Jog'), 'Home');
      await expect(ide.window('Jog').getByRole('img', { name: 'Home complete: on' })).toBeVisible();
      await expect(motorRow(motor)).toContainText('In position');
      await expectAt(motor, 0, 3);
    }
  });

  await test.step('define axes', async () => {
    const systems = await show('Coordinate systems');
    await enter(systems, 'Definition of motor 1', '1000X');
    await enter(systems, 'Definition of motor 2', '1000Y');
    await expect(motorRow(2)).toContainText('mm');
  });

  await test.step('download a program with an error', async () => {
    await ide.button('Program').click();
    await ide.write(TRIANGLE.replace('X4 DWELL50', 'X4 DWEL50'));
    await press(ide.window('Editor'), 'Download');
    await expect(ide.window('Problems').getByRole('button', { name: /main\.pmc:4.*ERR003/ })).toBeVisible();
  });

  await test.step('fix it, run it and plot the XY path', async () => {
    await ide
      .window('Problems')
      .getByRole('button', { name: /main\.pmc:4.*ERR003/ })
      .click();
    await expect(ide.window('Editor').getByRole('textbox')).toBeFocused();
    for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'L', 'Escape']) await page.keyboard.press(key);
    await press(ide.window('Editor'), 'Download, run and plot');
    await expect(page.getByRole('img', { name: 'XY path plot' })).toBeVisible();
    await expectTriangle();
  });

  const backup = await ide.savedFile(() => ide.menu('Project', 'Card backup', 'Back up to a file'));
  const report = ide.window('Backup').getByLabel('Report');

  await test.step('back up and reset', async () => {
    for (const line of ['I230=113000', 'I205=$72C', '&1 #2->1000Y', 'WY:$072A,$D00724'])
      expect(backup.toString()).toContain(line);
    await ide.menu('Machine', 'Factory reset');
    await expect(motorRow(2)).toHaveCount(0);
    await ide.choose(() => ide.button('Compare with a file…').click(), { 'job.CFG': backup });
    await expect(report).toContainText('differences');
  });

  await test.step('restore', async () => {
    await ide.choose(() => ide.button('Restore from a file…').click(), { 'job.CFG': backup });
    await press(dialog, 'Restore');
    await expect(report).toContainText(/Nothing was skipped\.\s+The card matches/);
    await expect(motorRow(2)).toContainText('mm');
  });

  await test.step('run the restored program', async () => {
    await ide.button('Abort all').click();
    await expect(motorRow(2)).toContainText('In position');
    await enter(ide.window('Plot'), 'Gather period', '40');
    await press(ide.window('Plot'), 'Run and plot');
    // Samples that are 40 cycles apart belong to this run, and not to the first.
    await expect.poll(async () => (await ide.samples())['Time (ms)'][1]).toBeCloseTo(17.7, 1);
    await expectTriangle();
  });
});
