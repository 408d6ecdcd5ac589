import { seriousViolations } from './support/axe';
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

test('the terminal completes, explains, knows macros and searches its history', async ({ ide, page }) => {
  const terminal = ide.window('Terminal');
  const help = terminal.getByRole('note', { name: 'Syntax help' });
  await ide.input.fill('Hou');
  await expect(help).toContainText('Houses');
  await page.keyboard.press('Tab');
  await page.keyboard.type('=WIDTH+2');
  await page.keyboard.press('Enter');
  await expect(ide.output).toContainText('Houses=WIDTH+2 → P1=40+2');
  expect(await ide.ask('P1')).toBe('42');

  await ide.input.fill('jog speed');
  await page.keyboard.press('Tab');
  await expect(terminal.getByRole('option').first()).toContainText('I122');
  expect(await seriousViolations(page, '[aria-label="Terminal window"]')).toEqual([]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(ide.input).toHaveValue('I222');
  await ide.send('I222=12.5');
  await ide.input.fill('I222');
  await expect(help).toContainText('= 12.5 counts/ms');
  await ide.input.fill('DEFINE ROT');
  await expect(help).toContainText('DEFINE ROTARY {words}');

  await ide.send('#define Spare P9 // pasted from a file\n/* two\nlines */ Spare=–3\n;@set mi1 1\n;@expect (P9=4)');
  await expect(ide.output.locator('.error')).toContainText('P9 is -3');
  await page.keyboard.press('Control+H');
  await page.keyboard.type('width hou');
  await expect(terminal.getByRole('option')).toHaveText(['Houses=WIDTH+2']);
  await page.keyboard.press('Enter');
  await expect(ide.input).toHaveValue('Houses=WIDTH+2');
});

test('control keys act, copy and paste still work, and replies are decoded', async ({ ide, page }) => {
  const statusOf = (subject: string) => ide.output.locator('.log-status', { hasText: subject }).last();
  await ide.input.fill('#2?');
  await page.keyboard.press('Control+K');
  await expect(ide.input).toHaveValue('#2?');
  await ide.send('#2?');
  await expect(statusOf('#2')).toContainText('Open loop');
  await page.keyboard.press('Control+A');
  await ide.button('^B').click();
  await expect(statusOf('#8')).toBeVisible();
  await expect(statusOf('#2')).not.toContainText('Open loop');

  await ide.input.fill('P5=6');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('End');
  await page.keyboard.press('ControlOrMeta+V');
  await expect(ide.input).toHaveValue('P5=6P5=6');
  await expect(ide.output).not.toContainText('^C');
  await page.keyboard.press('Control+C');
  await expect(statusOf('&8')).toBeVisible();

  await ide.send('I3=2 P5=6');
  await ide.send('P5');
  await ide.button('Show the raw bytes').click();
  await expect(ide.output.locator('.log-bytes').last()).toHaveText('6<CR><ACK> 36 0D 06');
  await ide.send('OPEN PLC 1 CLEAR SEND "ready" DISABLE PLC 1 CLOSE\nI5=2 ENABLE PLC 1');
  await ide.button("Show only programs' messages").click();
  await expect(ide.output.locator('.log-entry:not(.note)')).toHaveText(['ready']);
});
