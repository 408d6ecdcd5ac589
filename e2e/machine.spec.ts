import type { Locator } from '@playwright/test';
import { seriousViolations } from './support/axe';
import { choose, enter, labelled, press } from './support/controls';
import { expect, test } from './support/fixtures';

const image = (within: Locator, name: string) => within.getByRole('img', { name, exact: true });

/** In mm, as the path's own numbers give it. */
const sizeOf = (path: Locator) =>
  path.evaluate((element: SVGGraphicsElement) => [element.getBBox().width, element.getBBox().height].map(Math.round));

test('the machine view follows the plant, and operates it', async ({ ide, page }) => {
  const view = ide.window('Machine view');
  await page.getByLabel('Speed', { exact: true }).selectOption({ label: '10×' });

  await test.step('a move leaves its trace, and lights the home switch', async () => {
    await expect(image(view, 'X home switch at 10 mm: off')).toBeVisible();
    await ide.send('#1J=30000 #2J=-20000');
    await expect(image(view, 'X home switch at 10 mm: on')).toBeVisible();
    await expect.poll(() => sizeOf(view.locator('.tool-path'))).toEqual([30, 20]);
    await press(view, 'Erase the trace');
    await expect.poll(() => sizeOf(view.locator('.tool-path'))).toEqual([0, 0]);
  });

  await test.step('the magnifier shows how far a jammed axis is from its command', async () => {
    await press(view, 'Controls');
    await labelled(view, 'Find an input').fill('motor1 blocked');
    await view.getByRole('checkbox', { name: 'blocked' }).click();
    await expect(view).toContainText('X: Jammed');
    await ide.send('#1J=31000');
    await choose(view, 'Error magnifier', 'Error ×10');
    await expect.poll(() => sizeOf(view.locator('.commanded-path'))).toEqual([1, 0]);
    await expect.poll(() => sizeOf(view.locator('.tool-path'))).toEqual([9, 0]);
    await ide.send('#1K');
    await view.getByRole('checkbox', { name: 'blocked' }).click();
    await labelled(view, 'Find an input').fill('');
  });

  await test.step('the control panel jogs the selected motor', async () => {
    await ide.send('I2=0');
    await choose(view, 'Selector', '3');
    await view.getByRole('button', { name: 'Jog +' }).focus();
    await page.keyboard.down('Space');
    await expect(image(view, 'Z home switch at 10 mm: on')).toBeVisible();
    await page.keyboard.up('Space');
    expect(await ide.number('#3P')).toBeGreaterThan(9900);
    expect(await seriousViolations(page, '[aria-label="Machine view window"]')).toEqual([]);
    await press(view, 'Controls');
  });

  await test.step('a killed slide is pushed by hand onto its limit', async () => {
    const handle = view.getByRole('slider', { name: 'Push X' });
    const { x, y, width, height } = (await handle.boundingBox())!;
    await page.mouse.move(x + width / 2, y + height * 0.8);
    await page.mouse.down();
    await page.mouse.move(x - 50, y + height * 0.8);
    await expect(image(view, 'X negative limit at -750 mm: on')).toBeVisible();
    await page.mouse.up();
    await expect(handle).toHaveAttribute('aria-valuenow', '0');
    expect(await ide.number('#1P')).toBeLessThan(-749000);
  });

  await test.step('the handwheel, inputs, outputs and display are wired to the card', async () => {
    for (let step = 0; step < 9; step++)
      await view.getByRole('spinbutton', { name: 'Turn Handwheel' }).press('ArrowUp');
    // A quarter of 400 counts.
    await expect.poll(() => ide.number('M501')).toBe(100);
    await press(view, 'Input 3');
    expect(await ide.number('M13')).toBe(1);
    await ide.send('M2=1\nOPEN PLC 9 CLEAR DISPLAY 40 "<b>Ready</b>" CLOSE\nI5=2 ENABLE PLC 9');
    await expect(image(view, 'Output 2: on')).toBeVisible();
    await expect(labelled(view, 'Display')).toContainText('<b>Ready</b>');
  });
});

test('the form refuses a wrong value, and rewires the machine under the same card', async ({ ide, page }) => {
  await ide.send('P5=77 #2J=12000');
  const view = ide.window('Machine view');
  await expect(view.getByRole('figure', { name: 'XY table' })).toContainText(/Y 1(2\.00|1\.99)/);
  await press(view, 'Edit the machine');
  const form = ide.window('Machine set-up');
  const part = (name: string) => form.getByRole('group', { name, exact: true });

  await enter(part('Motor'), 'Inertia', '-1');
  await enter(part('Wiring'), 'DAC', '2');
  await press(form, 'Apply');
  await expect(form.getByRole('alert')).toContainText(
    'axes[0].motor.inertia must be a number from 1e-7 to 100 kg·m², not -1',
  );
  expect(await seriousViolations(page, '[aria-label="Machine set-up window"]')).toEqual([]);
  await enter(part('Motor'), 'Inertia', '3e-5');
  await press(form, 'Apply');
  await expect(form.getByRole('alert')).toContainText('axes[0].wiring.dac already has DAC 2');
  expect(await ide.number('#2P')).toBeGreaterThan(11900);
  await press(form, 'Revert');

  await press(form, 'Axis 1: X');
  await choose(part('Wiring'), 'Limits', 'Open');
  await press(form, 'Axis 3: Z');
  await press(form, 'Remove axis');
  await press(form, 'Add axis');
  await enter(form, 'Name', 'Feeder');
  await press(form, 'Boards');
  await press(form, 'Add board');
  await choose(form, 'Type', 'ACC-34');
  await enter(form, 'Name', 'rack');
  await press(form, 'Apply');

  await expect(view.getByRole('figure', { name: 'Feeder slide' })).toBeVisible();
  await expect(view.getByRole('figure', { name: 'Z slide' })).toBeHidden();
  await expect(view.getByRole('figure', { name: 'XY table' })).toContainText(/Y 1(2\.00|1\.99)/);
  expect(await ide.number('P5')).toBe(77);
  expect([await ide.number('M121'), await ide.number('M221')]).toEqual([1, 0]);
  await expect(ide.window('Files')).toContainText('main.pmc');
  const exported = JSON.parse((await ide.savedFile(() => press(form, 'Export'))).toString());
  expect(exported.io.boards).toEqual([{ type: 'acc34', name: 'rack', address: 0 }]);
  expect(exported.axes[3]).toMatchObject({ name: 'Feeder', wiring: { dac: 3 } });

  await ide.button('Undo').click();
  await expect(view.getByRole('figure', { name: 'Z slide' })).toBeVisible();
  expect(await ide.number('M121')).toBe(0);
});
