import { expect, test } from './support/fixtures';

test('a bad command is explained and changes nothing', async ({ ide }) => {
  await ide.send('P1=7');
  await ide.send('P1=(3+');
  await expect(ide.output.locator('.error')).toHaveText(/^ERR003 \w+ \w+/);
  expect(await ide.ask('P1')).toBe('7');
});

test('pasted lines are sent in order, and an open buffer shows in the status bar', async ({ ide }) => {
  await ide.send('OPEN PROG 4\r\nCLEAR ; start afresh\n\nX1');
  await expect(ide.status).toContainText('PROG 4 is open');
  await ide.send('CLOSE');
  await expect(ide.status).toContainText('Buffer closed');
  expect(await ide.ask('LIST PROG 4')).toMatch(/^X1\n/);
});

test('the arrow keys bring back earlier lines, also after a reload, and keep the draft', async ({ ide }) => {
  await ide.send('P1');
  await ide.send('P2');
  await ide.reload();
  await ide.input.fill('half typ');
  for (const [key, text] of [
    ['ArrowUp', 'P2'],
    ['ArrowUp', 'P1'],
    ['ArrowUp', 'P1'],
    ['ArrowDown', 'P2'],
    ['ArrowDown', 'half typ'],
  ]) {
    await ide.input.press(key);
    await expect(ide.input).toHaveValue(text);
  }
});

test('messages and trips are set apart, and text stays text', async ({ ide }) => {
  await ide.send('OPEN PLC 1 CLEAR SEND "<b>hi</b>" DISABLE PLC 1 CLOSE\nI5=2 ENABLE PLC 1');
  await expect(ide.output.locator('.message')).toHaveText('<b>hi</b>');
  await ide.send('I111=16 I130=100 #1J+');
  await expect(ide.output.locator('.fault')).toContainText(/following error/i);
  await expect(ide.status).toContainText('#1 Fatal following error');
});

test('a ^K line kills the motors', async ({ ide }) => {
  await ide.send('^K');
  await expect(ide.window('Position').getByText('Killed')).toHaveCount(4);
});
