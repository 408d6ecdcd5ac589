import type { Locator } from '@playwright/test';
import { seriousViolations } from './support/axe';
import { enter, labelled, press } from './support/controls';
import { expect, test } from './support/fixtures';
import type { Ide } from './support/ide';

async function download(ide: Ide, text: string): Promise<void> {
  await ide.button('Debug').click();
  await ide.write(text);
  await ide.button('Download').click();
  await expect(ide.output).toContainText('no errors');
}

const lineWith = (ide: Ide, text: string): Locator => ide.window('Editor').locator('.view-line', { hasText: text });

async function clickGutter(ide: Ide, text: string): Promise<void> {
  const line = (await lineWith(ide, text).boundingBox())!;
  const gutter = (await ide.window('Editor').locator('.glyph-margin').boundingBox())!;
  await ide.page.mouse.click(gutter.x + gutter.width / 2, line.y + line.height / 2);
}

// M90 was meant to point at a spare word, but that address is P20's.
const FAULTY_PLC = `#define FEED P20
#define PARTS P21
M90->L:$1014 FEED=50 PARTS=0 P22=0
OPEN PLC 4 CLEAR
WHILE (P22=0)
ENDWHILE
PARTS=PARTS+1
IF (PARTS=25)
  M90=0
ENDIF
CLOSE
I5=2 ENABLE PLC 4`;

test('a write breakpoint finds the PLC line that spoils a variable', async ({ ide, page }) => {
  const debug = ide.window('Debugger');
  const reason = labelled(debug, 'Why it stopped');
  await download(ide, FAULTY_PLC);
  await expect(ide.window('Tasks')).toContainText('Waits on WHILE(P22=0): P22 is 0');

  await enter(debug, 'Add a watch point', 'FEED');
  await ide.send('P22=1');
  await expect(reason).toContainText('FEED changed from 50 to 0, written by main.pmc:9 M90=0');
  await expect(lineWith(ide, 'M90=0')).toContainText('wrote the value');
  await expect(ide.button('Resume')).toBeVisible();
  expect(await ide.number('P21')).toBe(25);

  await clickGutter(ide, 'PARTS=PARTS+1');
  await enter(debug, 'Condition at main.pmc:7', 'PARTS=40');
  await page.keyboard.press('F5');
  await expect(reason).toContainText('Stopped at a breakpoint main.pmc:7');
  expect(await ide.number('P21')).toBe(40);
  await page.keyboard.press('F10');
  await expect(reason).toContainText('Stepped main.pmc:8');
  expect(await ide.number('P21')).toBe(41);
  expect(await seriousViolations(page)).toEqual([]);

  await lineWith(ide, '#define PARTS').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(ide.window('Editor')).toContainText('no longer matches what was downloaded');
  await expect(reason).toContainText('main.pmc:9 IF (PARTS=25)');

  await ide.reload();
  await expect(labelled(debug, 'Condition at main.pmc:8')).toHaveValue('PARTS=40');
  await expect(ide.window('Editor')).toContainText('Download it, so that its breakpoints can stop the card');
  await press(debug, 'Remove the watch point FEED');
  await ide.button('Download').click();
  await expect(ide.output).toContainText('no errors');
  await ide.send('P22=1');
  await expect(reason).toContainText('Stopped at a breakpoint main.pmc:8');
});

const EARLY_OUTPUT = `M1=0 M2=0
OPEN PROG 6 CLEAR
LINEAR ABS TA20 TS0 TM300
X2
X4
M2==1
M1=1
X6
X0
CLOSE`;

test('M1=1 fires a move ahead of its place, while M2==1 waits for it', async ({ ide, page }) => {
  const debug = ide.window('Debugger');
  await download(ide, EARLY_OUTPUT);
  await enter(debug, 'Add a watch point', 'M1');
  await ide.send('&1 B6 R');
  await expect(labelled(debug, 'Why it stopped')).toContainText('M1 changed from 0 to 1, written by main.pmc:7');
  await expect(lineWith(ide, 'X2')).toContainText('&1 executing');
  await expect(labelled(debug, 'Pending assignments')).toContainText('M2==1');
  expect(await ide.number('M2')).toBe(0);

  await press(debug, 'Move');
  await expect(lineWith(ide, 'X4')).toContainText('&1 executing');
  expect(await ide.number('M2')).toBe(0);
  await page.keyboard.press('Alt+M');
  await expect(lineWith(ide, 'X6')).toContainText('&1 executing');
  expect(await ide.number('M2')).toBe(1);
});

test('a rewind leads from a fatal following error to its cause', async ({ ide, page }) => {
  const rewind = ide.window('Rewind');
  const past = page.getByRole('complementary', { name: 'Rewound' });
  await ide.button('Debug').click();
  await ide.window('Debugger').getByLabel('Break on any trip').check();
  const gain = await ide.number('I130');
  await ide.send('I130=0');
  await ide.send('#1J+');
  await expect(labelled(ide.window('Debugger'), 'Why it stopped')).toContainText(/following error/i);
  expect(await ide.number('M142')).toBe(1);

  await rewind.getByRole('button', { name: /following error/i }).click();
  await expect(past).toContainText('0.0004 s in the past');
  await expect(ide.status).toContainText('No faults');
  await labelled(rewind, 'Servo cycle').press('ArrowRight');
  await expect(past).toBeHidden();
  expect(await ide.number('M142')).toBe(1);

  await press(rewind, '#1J+');
  await expect(past).toBeVisible();
  expect(await ide.number('I130')).toBe(0);
  await press(rewind, 'I130=0');
  await expect.poll(() => ide.number('I130')).toBe(gain);
  expect(await seriousViolations(page)).toEqual([]);

  await ide.send('#1J=3000');
  await expect(past).toBeHidden();
  await expect(rewind).not.toContainText('I130=0');
  await press(rewind, 'Run on');
  await expect.poll(() => ide.number('#1P')).toBeGreaterThan(2990);
  await expect(ide.status).toContainText('No faults');
});
