import { readArchive } from '@pmac/project';
import { seriousViolations } from './support/axe';
import { expect, test } from './support/fixtures';

test('a card is backed up, compared and restored, and the restore is undone', async ({ ide, page }) => {
  const report = ide.window('Backup').getByLabel('Report');
  const differences = ide.window('Backup').getByLabel('Differences');
  const restore = () => page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await ide.send('I122=11 P9=-1.5\nOPEN PROG 7 CLEAR\nX1\nX2\nCLOSE');
  const whole = await ide.savedFile(() => ide.menu('Project', 'Card backup', 'Back up to a file'));
  expect(whole.toString()).toMatch(/^I122=11$/m);
  const split = await ide.savedFile(() => ide.button('Back up to split files').click());
  await ide.button('Back up in this project').click();
  await ide
    .window('Backup')
    .getByRole('button', { name: /^Rename/ })
    .click();
  await page.getByLabel('Backup name').fill('Good');
  await page.keyboard.press('Enter');

  await test.step('compare names each change, and its CSV keeps text as text', async () => {
    await ide.send('I122=22 P9=0\nOPEN PROG 7 CLEAR\nX1\nX3\nCLOSE\nOPEN PLC 5 CLEAR P1=1 CLOSE');
    await ide.choose(() => ide.button('Compare with a file…').click(), { '=1+1.CFG': whole });
    await expect(report).toContainText('4 differences');
    await expect(differences.getByRole('row', { name: /I122/ })).toHaveText(/jog speed\s*11\s*22/i);
    await expect(differences.getByRole('row', { name: /PROG 7, line 2/ })).toHaveText(/X2\s*X3/);
    await expect(differences.getByRole('row', { name: /PLC 5/ })).toHaveText(/none\s*P1=1/);
    const csv = await ide.savedFile(() => ide.button('Save as CSV').click());
    expect(csv.toString()).toMatch(/^P9,P-variable,-1\.5,0,\d+,'=1\+1\.CFG\r$/m);
    expect(await seriousViolations(page, '[aria-label="Backup window"]')).toEqual([]);
    await ide.button('Compare with SAVE').click();
    await expect(report).toContainText('3 differences');
  });

  await test.step('what is no backup is refused before the card is touched', async () => {
    const [entry, text] = [...readArchive(split)].find(([path]) => path.endsWith('.CFG'))!;
    await ide.choose(() => ide.button('Restore from a file…').click(), { [entry]: Buffer.from(text) });
    await expect(page.getByRole('alert').filter({ hasText: 'choose all its files' })).toBeVisible();
    await ide.button('Dismiss').click();
    expect(await ide.ask('I122')).toBe('22');
  });

  await test.step('a split backup restores an exact, saved copy', async () => {
    await ide.choose(() => ide.button('Restore from a file…').click(), { 'mill.zip': split });
    await restore();
    await expect(report).toContainText(/Nothing was skipped\.\s+The card matches/);
    await ide.button('Power cycle').click();
    expect(await ide.ask('I122 P9')).toBe('11\n-1.5');
    await ide.button('Undo the restore').click();
    await expect(ide.button('Redo')).toBeVisible();
    expect(await ide.ask('I122 P9')).toBe('22\n0');
  });

  await test.step('a part of a backup leaves the rest, and its bad lines are reported', async () => {
    await ide.choose(() => ide.button('Restore from a file…').click(), { 'gains.IVR': 'I122=33\r\nI5187=1\r\n' });
    await expect(page.getByRole('dialog').getByLabel('Clear the card')).not.toBeChecked();
    await restore();
    await expect(report).toContainText(/gains\.IVR:2.*ERR003/);
    expect(await ide.ask('I122 LIST PLC 5')).toMatch(/^33\nP1=1/);
  });

  await test.step('a backup in the project outlives a deletion and a reload', async () => {
    await ide.button('Delete Good').click();
    await ide.menu('Machine', 'Factory reset');
    await expect(page.getByText('Deleted the backup')).toHaveCount(0);
    await ide.menu('Project', 'Undo a recent change', 'Undo: Deleted the backup "Good".');
    await ide.reload();
    await ide.button('Restore Good').click();
    await restore();
    await expect(report).toContainText('The card matches');
    expect(await ide.ask('I122')).toBe('11');
  });
});
