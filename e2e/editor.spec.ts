import { expect, test } from './support/fixtures';

test('a rejected line is marked where it stands in an included file', async ({ ide, page }) => {
  const editor = ide.window('Editor');
  await ide.window('Files').getByRole('button', { name: 'house.h' }).click();
  await expect(editor).toContainText('RIDGE');
  await ide.write('#define WIDTH 40\n#define WALL 25\n#define RIDGE 42\n\nP1=WIDTH+*2\nP2=5\n');
  await ide.window('Files').getByRole('button', { name: 'main.pmc' }).click();
  await page.keyboard.press('Alt+D');

  const problem = ide.window('Problems').getByRole('button');
  await expect(problem).toHaveText(/house\.h:5\s*ERR003/);
  await problem.click();
  await expect(editor.locator('.squiggly-error')).toHaveCount(1);
  const marked = await editor.locator('.line-error').boundingBox();
  const line = await editor.locator('.view-line', { hasText: 'P1=WIDTH' }).boundingBox();
  expect(marked!.y).toBe(line!.y);

  await ide.write('#define WIDTH 40\n#define WALL 25\n#define RIDGE 42\nP1=WIDTH*2\n');
  await page.keyboard.press('Alt+Shift+D');
  await expect(ide.output).toContainText('no errors');
  await expect(editor.locator('.line-error')).toHaveCount(0);
  expect(await ide.ask('P1..2')).toBe('80\n5');
});

test('keywords, variables, axes, numbers and comments each have a colour', async ({ ide }) => {
  await ide.write('DWELL5 X7 P1=Sidelong ;note');
  const line = ide.window('Editor').locator('.view-line');
  const colourOf = (text: string) =>
    line.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  await expect(line.getByText(';note', { exact: true })).toBeVisible();
  const colours = await Promise.all(['DWELL', '5', 'X', 'P1', '=Sidelong', ';note'].map(colourOf));
  expect(new Set(colours).size).toBe(6);
});

test('files are made, renamed, deleted and brought back', async ({ ide, page }) => {
  const files = ide.window('Files');
  await ide.button('New file').click();
  await page.getByLabel('File name').fill('MAIN');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('already has "main.pmc"');
  await page.getByLabel('File name').fill('extra');
  await page.keyboard.press('Enter');
  await expect(ide.window('Editor')).toContainText('extra.pmc');
  await ide.write('P9=99');

  await ide.button('Rename this file').click();
  await page.getByLabel('File name').fill('parts/more.pmc');
  await page.keyboard.press('Enter');
  await ide.button('Delete this file').click();
  await expect(files.getByRole('listitem')).toHaveCount(2);
  await ide.button('Undo').click();
  await page.keyboard.press('Alt+D');
  await expect(ide.output).toContainText('Downloaded parts/more.pmc');
  expect(await ide.ask('P9')).toBe('99');
});
