import type { Page } from '@playwright/test';
import { zipTexts } from '@pmac/project';
import { seriousViolations } from './support/axe';
import { expect, test } from './support/fixtures';
import type { Ide } from './support/ide';

const lineWith = (ide: Ide, text: string) => ide.window('Editor').locator('.view-line', { hasText: text }).first();

/** Puts the caret in a line, so many characters from the start of its text. */
async function putCaret(ide: Ide, line: string, offset: number): Promise<void> {
  await lineWith(ide, line).click();
  await ide.page.keyboard.press('End');
  await ide.page.keyboard.press('Home');
  for (let step = 0; step < offset; step++) await ide.page.keyboard.press('ArrowRight');
}

async function command(page: Page, label: string): Promise<void> {
  await page.keyboard.press('Alt+C');
  await page.getByRole('dialog').getByRole('combobox').fill(label);
  await page.keyboard.press('Enter');
}

test('the editor checks, completes, explains, indents and folds as you type', async ({ ide, page }) => {
  const editor = ide.window('Editor');
  await ide.write('#include "house.h"\nI122=7\n');
  await page.keyboard.type('OPEN PLC 2 CLEAR\nIF (P1<=2)\nP2=RID');
  await expect(page.locator('.suggest-widget')).toContainText('RIDGE');
  await page.keyboard.press('Tab');
  await page.keyboard.type('\nENDIF\nCLOSE\n');
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect(ide.window('Problems').getByRole('button').first()).toHaveText(/main\.pmc:4\s*ERR003.*!>/);
  await expect(ide.window('Files').getByRole('button', { name: 'main.pmc' })).toContainText('error');
  const typed = await ide.savedFile(() => ide.button('Save a copy of this file to disk').click());
  expect(typed.toString()).toContain('OPEN PLC 2 CLEAR\n  IF (P1<=2)\n    P2=RIDGE\n  ENDIF\nCLOSE\n');

  await ide.write('I122=7\nOPEN PLC 2 CLEAR ; counter\nIF (P1!>2)\n      P1=P1+1\nENDIF\nCLOSE\n');
  await expect(ide.window('Problems')).toContainText('No problems');
  await command(page, 'Indent this file');
  await expect.poll(() => lineWith(ide, 'ENDIF').innerText()).toMatch(/^\s{2}ENDIF/);
  await editor
    .getByRole('button', { name: 'Outline' })
    .or(editor.getByRole('button', { name: 'PLC 2' }))
    .click();
  await page.getByRole('option', { name: 'PLC 2 · counter' }).click();
  await command(page, 'Fold all');
  await expect(lineWith(ide, 'ENDIF')).toHaveCount(0);

  await page.keyboard.press('Alt+D');
  await lineWith(ide, 'I122').getByText('I122').hover();
  const hover = page.locator('.monaco-hover', { hasText: 'Jog speed, motor 1' });
  await expect(hover).toContainText('On the card now: 7 counts/ms');
  await page.getByRole('tab', { name: 'Terminal' }).click();
  await putCaret(ide, 'I122', 1);
  await ide.send('I122=9');
  await expect(editor.locator('.help-line')).toContainText('I122 = 9 counts/ms');
});

test('a macro is followed, found and renamed across files', async ({ ide, page }) => {
  const editor = ide.window('Editor');
  const tabs = editor.getByRole('group', { name: 'Open files' });
  await putCaret(ide, 'Y(WALL) DWELL50', 3);
  await page.keyboard.press('F12');
  await expect(tabs.getByRole('button', { name: 'house.h', exact: true })).toHaveAttribute('aria-current', 'true');
  await page.keyboard.press('Shift+F12');
  await expect(editor.locator('.peekview-title')).toContainText('References (3)');
  await page.keyboard.press('Escape');

  await putCaret(ide, '#define WALL', 9);
  for (const name of ['RIDGE', 'EAVES']) {
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill(name);
    await page.keyboard.press('Enter');
    await expect(
      page.getByText(name === 'RIDGE' ? 'already defined at house.h:4' : '3 places in 2 files'),
    ).toBeVisible();
  }
  await ide.button('Close house.h').click();
  await expect(editor).toContainText('X0 Y(EAVES)');
  await page.keyboard.press('Alt+D');
  await expect(ide.output).toContainText('no errors');
  expect(await ide.ask('LIST PROG 1')).toContain('X0Y(25)');
});

test('dropped files are sent in order, in part, compared and uploaded', async ({ ide, page }) => {
  const files = ide.window('Files');
  const dialog = page.getByRole('dialog');
  const drop = async (target: string, dropped: Record<string, number[]>) => {
    const dataTransfer = await page.evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of Object.entries(contents))
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, dropped);
    await files.getByRole('button', { name: target }).dispatchEvent('drop', { dataTransfer });
  };
  const zip = zipTexts({ 'mill/gains.pmc': 'P20=WIDTH\nP21=RIDGE\nOPEN PROG 7 CLEAR\nX(WALL)\nCLOSE\n' });
  const utf16 = Buffer.from('\ufeff#define WIDTH 50 ; ±1\r\n#define WALL 25\r\n#define RIDGE 42\r\n', 'utf16le');
  await drop('main.pmc', { 'mill.zip': [...zip], 'HOUSE.H': [...utf16], 'photo.png': [137, 0, 0, 1] });
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(page.getByText(/Left out 1 file. photo.png/)).toBeVisible();
  await files.getByRole('button', { name: 'house.h' }).click();
  await expect(ide.window('Editor')).toContainText('±1');

  await ide.button('Download order').click();
  await dialog.getByLabel('Add a file to the order').selectOption('mill/gains.pmc');
  expect(await seriousViolations(page, 'dialog')).toEqual([]);
  await ide.button('Done').click();
  await files.getByRole('button', { name: 'house.h' }).dragTo(files.getByRole('button', { name: 'mill' }));
  await expect(files.getByRole('button', { name: 'house.h' })).toHaveAttribute('title', 'mill/house.h');
  await files.getByRole('button', { name: 'mill' }).press('Delete');
  await expect(files.getByRole('listitem')).toHaveCount(1);
  await page.getByRole('status').filter({ hasText: 'Deleted' }).getByRole('button', { name: 'Undo' }).click();

  await files.getByRole('button', { name: 'gains.pmc' }).click();
  await putCaret(ide, 'P21=RIDGE', 0);
  await page.keyboard.press('Shift+End');
  await page.keyboard.press('Alt+E');
  await expect(ide.output).toContainText('Downloaded the selection');
  expect(await ide.ask('P20..21')).toBe('0\n42');
  await ide.button('Download project').click();
  await expect(ide.output).toContainText(/main\.pmc and 1 more file: .* no errors/);
  expect(await ide.ask('P20')).toBe('50');

  await ide.send('OPEN PROG 7 CLEAR Y99 CLOSE');
  await ide.button('Compare this file with the card').click();
  await expect(dialog).toContainText('The card differs in 1 of 3 items');
  await expect(dialog.locator('.editor.original')).toContainText('Y99');
  await expect(dialog.locator('.editor.modified')).toContainText('X(25)');
  await expect(dialog.locator('.line-insert')).toHaveCount(1);
  await dialog.getByRole('button', { name: 'Close' }).click();
  await putCaret(ide, 'P21=RIDGE', 5);
  await page.keyboard.press('Shift+F12');
  await expect(page.locator('.peekview-title')).toContainText('References');
  await page.keyboard.press('Escape');
  await ide.button('Upload a program or PLC').click();
  await ide.button('PROG 7').click();
  await expect(ide.window('Editor')).toContainText(/prog7\.pmc.*Y99/s);
  expect(await seriousViolations(page)).toEqual([]);
});

test('a download can be cancelled, and what only the card refuses stays on its line', async ({ ide, page }) => {
  await ide.write('&3 B77 R\n;@until (P1=5) 100000000\nP2=1\n');
  await page.keyboard.press('Alt+D');
  await expect(ide.status.getByRole('progressbar')).toBeVisible();
  await ide.status.getByRole('button', { name: 'Cancel' }).click();
  const problem = ide.window('Problems').getByRole('button');
  await expect(problem).toHaveText(/main\.pmc:1\s*ERR.*at the last download/);
  await problem.click();
  await page.keyboard.press('Home');
  await page.keyboard.press('Enter');
  await expect(problem).toContainText('main.pmc:2');
  await page.getByRole('tab', { name: 'Terminal' }).click();
  await expect(ide.output).toContainText('Stopped downloading main.pmc');
  expect(await ide.ask('P2')).toBe('0');
});
