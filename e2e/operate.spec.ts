import type { Locator } from '@playwright/test';
import { seriousViolations } from './support/axe';
import { enterIn, press } from './support/controls';
import { expect, test } from './support/fixtures';
import type { Ide } from './support/ide';

const WHY = "Why won't it move?";

async function open(ide: Ide, title: string): Promise<Locator> {
  await ide.menu('Windows', title);
  return ide.window(title);
}

async function expectAccessible(ide: Ide, title: string): Promise<void> {
  expect(await seriousViolations(ide.page, `[aria-label="${title} window"]`)).toEqual([]);
}

const expectNear = (ide: Ide, query: string, counts: number) =>
  expect.poll(async () => Math.abs((await ide.number(query)) - counts)).toBeLessThan(20);

test('from factory settings, the windows enable, follow, home, define axes and run', async ({ ide, page }) => {
  const gains = [];
  for (const digits of [30, 31, 32, 33]) gains.push([digits, await ide.number(`I1${digits}`)]);
  await ide.send('$$$***');
  // The factory gains are too weak for this machine's friction.
  await ide.send(gains.map(([digits, gain]) => `I1${digits}=${gain} I2${digits}=${gain}`).join('\n'));
  await ide.send('OPEN PROG 7 CLEAR\nLINEAR ABS F5 X2 Y-3\nX4\nCLOSE');
  await page.getByLabel('Speed').selectOption({ label: '10×' });

  const jog = await open(ide, 'Jog');
  await press(jog, 'Close loop');
  await press(jog, 'Motor 2');
  await press(jog, 'Activate motor 2');
  await press(jog, 'Close loop');
  await expect(jog.getByRole('img', { name: 'Amplifier enabled: on' })).toBeVisible();
  await jog.getByLabel('Master (I205)').selectOption({ label: '$0724 Encoder 5 with 1/T' });
  await jog.getByLabel('Follow', { exact: true }).click();
  await expect(jog.getByLabel('Follow', { exact: true })).toBeChecked();
  await expectAccessible(ide, 'Jog');

  const inputs = await open(ide, 'Machine inputs');
  await press(inputs, '+360°');
  await inputs.getByLabel('mi2').click();
  // The handwheel has 100 lines, and so 400 counts to the turn.
  await expectNear(ide, '#2P', 400);
  await ide.send('M12->Y:$FFC2,1');
  expect(await ide.number('M12')).toBe(1);
  await expectAccessible(ide, 'Machine inputs');

  await open(ide, 'Jog');
  await jog.getByLabel('Follow', { exact: true }).click();
  for (const motor of ['Motor 2', 'Motor 1']) {
    await press(jog, motor);
    await press(jog, 'Home');
    await expect(jog.getByRole('img', { name: 'Home complete: on' })).toBeVisible();
  }

  const systems = await open(ide, 'Coordinate systems');
  await expect(systems).toContainText('&1 cannot run');
  for (const motor of [1, 2, 3, 4]) {
    await systems.getByLabel(`Coordinate system of motor ${motor}`).selectOption({ label: 'None' });
    await expect(systems.getByLabel(`Definition of motor ${motor}`)).toHaveValue('');
  }
  await enterIn(systems.getByLabel('Definition of motor 1'), '1000');
  await expect(systems.getByLabel('Definition of motor 1')).toHaveAttribute('aria-invalid', 'true');
  await enterIn(systems.getByLabel('Definition of motor 1'), '1000x');
  await enterIn(systems.getByLabel('Definition of motor 2'), '1000Y');
  await expect(systems).toContainText('Y is in mm');
  await expect(ide.window('Position').getByText(/Moving|Homing/)).toHaveCount(0);
  await press(systems, 'Step');
  await expectNear(ide, '#2P', -3000);
  await expect(systems).toContainText('Stopped');
  await expectNear(ide, '#1P', 2000);

  await enterIn(systems.getByLabel('Override%'), '0');
  await expect(systems).toContainText('now 0%');
  await press(systems, 'Run');
  await expect(systems.getByText('Running', { exact: true })).toBeVisible();
  await expectAccessible(ide, 'Coordinate systems');
  await press(systems, WHY);
  const why = ide.window(WHY);
  await expect(why).toContainText('The feedrate override of &1 is 0');
  await expectAccessible(ide, WHY);
  await why.getByRole('button', { name: 'Set 100%' }).click();
  await expectNear(ide, '#1P', 4000);

  await ide.send('OPEN PLC 1');
  await press(why, 'Close it');
  await expect(ide.status).toContainText(/buffer closed/i);
});

test('a held jog stops however the hold ends, and never enables a killed motor', async ({ ide, page }) => {
  await ide.send('I122=0.5');
  const jog = await open(ide, 'Jog');
  const state = ide.window('Position').getByRole('row', { name: /#1/ });
  const plus = jog.getByRole('button', { name: 'Jog +' });
  const byMouse = async () => {
    await plus.hover();
    await page.mouse.down();
  };
  const byKey = async () => {
    await plus.focus();
    await page.keyboard.down('Space');
  };
  const endings = [
    [byMouse, () => page.mouse.move(5, 300).then(() => page.mouse.up())],
    [byKey, () => page.keyboard.up('Space')],
    [byKey, () => ide.input.focus()],
    [byMouse, () => page.evaluate(() => window.dispatchEvent(new Event('blur')))],
    [byMouse, () => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))],
    [byMouse, () => ide.button('Close Jog').dispatchEvent('click')],
  ];
  for (const [hold, end] of endings) {
    await hold();
    await expect(state).toContainText('Moving');
    await end();
    await expect(state).not.toContainText('Moving');
    await page.mouse.up();
    await page.keyboard.up('Space');
  }
  expect(await ide.number('#1P')).toBeGreaterThan(0);

  await open(ide, 'Jog');
  await byMouse();
  await expect(state).toContainText('Moving');
  await page.keyboard.press('Alt+K');
  await expect(state).toContainText('Killed');
  await page.mouse.up();
  expect(await ide.number('M138')).toBe(1);

  await enterIn(jog.getByLabel(/^I122/), '40');
  await jog.getByLabel('Position to jog to').fill('3');
  await press(jog, 'Go');
  await expectNear(ide, '#1P', 3000);
  await press(jog, 'Step −');
  await expectNear(ide, '#1P', 2000);
  await press(jog, 'Open loop');
  await expect(state).toContainText('Open loop');
  await press(jog, 'Stop');
  await expect(state).not.toContainText('Open loop');
  await ide.send('I113=1000');
  await expect(jog.getByRole('img', { name: 'Positive limit: on' })).toBeVisible();
  await press(jog, 'Kill');
  await expect(jog.getByRole('img', { name: 'Amplifier enabled: off' })).toBeVisible();

  const status = await open(ide, 'Status');
  const bit = (name: string) => status.getByRole('row', { name: new RegExp(`^\\d+ ${name}`) });
  await expect(bit('Positive limit').getByRole('img', { name: '#1: on' })).toBeVisible();
  await expect(bit('Activated').getByRole('img', { name: ': on' })).toHaveCount(4);
  await expectAccessible(ide, 'Status');
  await status.getByLabel('Which').selectOption({ label: '#1' });
  await expect(status).toContainText(`Word 1 $${(await ide.ask('#1?')).slice(0, 6)}`);
  await press(status, 'Global');
  await status.getByLabel('Only set bits').check();
  await ide.send('OPEN PLC 1');
  await expect(bit('PLC buffer open')).toBeVisible();
  await expect(bit('Gathering')).toHaveCount(0);
});

test('buffers are run, enabled, uploaded, deleted and put back', async ({ ide }) => {
  await ide.send('I5=0\nOPEN PROG 30 CLEAR\nP30=P30+1\nCLOSE\nOPEN PLC 0 CLEAR\nP31=P31+1\nCLOSE');
  const programs = await open(ide, 'Programs');
  await press(programs, 'Run PROG 30');
  await expect.poll(() => ide.number('P30')).toBe(1);

  const plc = programs.getByRole('row', { name: /^PLC 0/ });
  await press(programs, 'Enable PLC 0');
  await expect(plc).toContainText('Held off by I5');
  await programs.getByLabel('PLCs that I5 permits').selectOption({ label: '3: All' });
  // PLC 0 runs every third servo cycle of 0.4427 ms.
  await expect(plc).toContainText(/75[1-5]\/s/);
  await expectAccessible(ide, 'Programs');

  await press(programs, 'Delete PLC 0');
  await expect(plc).toHaveCount(0);
  await ide.button('Undo').click();
  await expect(plc).toContainText('Running');

  await press(programs, 'Upload PROG 30 into a file');
  await expect(ide.window('Files')).toContainText('prog30.pmc');
  await expect(ide.window('Editor')).toContainText('P30=P30+1');
});

test('watches are scaled, edited and kept in lists, and positions take units', async ({ ide, page }) => {
  await ide.write('#define Speed P9\n');
  const watch = ide.window('Watch');
  await press(watch, 'New list');
  await enterIn(page.getByLabel('Name of the list'), 'Mine');
  for (const text of ['Speed', 'Y:$770,8,8']) await enterIn(watch.getByLabel('Add a watch'), text);

  await press(watch, 'Scale, units and place of Speed');
  await enterIn(page.getByLabel('Divide by'), '4');
  await enterIn(page.getByRole('dialog').getByLabel('Units'), 'rpm');
  await ide.button('Done').click();
  await watch.getByTitle('Change Speed').click();
  await enterIn(watch.getByLabel('New value of Speed'), '2.5');
  await expect.poll(() => ide.number('P9')).toBe(10);
  await expect(watch.getByRole('row').first()).toContainText('0 to 2.5');
  await ide.send('P9=-8');
  await expect(watch.getByRole('row').first()).toContainText(/-2\s*rpm.*-2 to 2.5/);
  await press(watch, 'Reset minimum and maximum');
  await expect(watch.getByRole('row').first()).toContainText('-2 to -2');

  await watch.getByTitle('Change Y:$770,8,8').click();
  await enterIn(watch.getByLabel('New value of Y:$770,8,8'), '$A5');
  await expect.poll(() => ide.ask('RHY:$770')).toBe('00A500');
  await expectAccessible(ide, 'Watch');

  const position = ide.window('Position');
  await ide.send('#4J=-10000');
  await position.getByTitle('Change the units of motor 4').click();
  await enterIn(page.getByLabel('Roll over at'), '360');
  await page.getByLabel('Decimals').selectOption({ label: '1' });
  await ide.button('Done').click();
  await expect(position.getByRole('row', { name: /#4/ })).toContainText('350.0deg');
  await expectAccessible(ide, 'Position');

  await press(watch, 'Delete the list');
  await expect(watch).not.toContainText('rpm');
  await ide.button('Undo').click();
  await ide.reload();
  await expect(watch.getByRole('row').first()).toContainText(/-2\s*rpm/);
});
