import { importProject, readArchive } from '@pmac/project';
import type { Page, Worker } from '@playwright/test';
import { expect, test } from './support/fixtures';

function cardWorker(page: Page): Worker {
  return page.workers().findLast((worker) => /\/main[^/]*\.js$/.test(worker.url()))!;
}

test('if the worker throws or falls silent, the files stay and the emulator restarts', async ({
  ide,
  page,
  faults,
}) => {
  await ide.send('P4=44');
  await ide.saved();
  await cardWorker(page).evaluate(() => {
    setTimeout(() => {
      throw new RangeError('out of memory');
    });
  });
  await expect(page.getByRole('alert').filter({ hasText: 'out of memory' })).toBeVisible();
  await ide.write('; written while it was down');
  await ide.button('Restart the emulator').click();
  expect(await ide.ask('P4')).toBe('44');
  await ide.saved();

  // As when the browser ends a worker: there is no event.
  await cardWorker(page).evaluate(() => void setTimeout(() => self.close()));
  const zip = await ide.savedFile(async () => {
    await expect(page.getByRole('alert').filter({ hasText: 'not answering' })).toBeVisible();
    await ide.menu('Project', 'Export this project');
  });
  expect(importProject(readArchive(zip)).project.files[0].text).toBe('; written while it was down');
  await ide.button('Restart the emulator').click();
  expect(await ide.ask('P4')).toBe('44');
  await expect(ide.button('Restart the emulator')).toHaveCount(0);
  expect(faults.splice(0).filter((fault) => !fault.includes('out of memory'))).toEqual([]);
});

test('a window that cannot load, or that throws, stops alone and restarts', async ({ ide, page, faults }) => {
  const backup = ide.window('Backup');
  const restart = ide.button('Restart the Backup window');
  await page.route('**/backup-panel*.js', (route) => route.abort());
  await ide.menu('Windows', 'Backup');
  await expect(backup).toContainText('The Backup window has stopped');
  await ide.send('P6=66');
  await restart.click();
  await expect(ide.button('Reload the page')).toBeVisible();
  await page.unrouteAll();
  await ide.saved();
  await Promise.all([page.waitForEvent('load'), ide.button('Reload the page').click()]);
  await ide.button('Back up in this project').click();
  await expect(backup).toContainText('Backed up');

  // The window calls this on its list of backups each time that it is drawn.
  const mend = await page.evaluateHandle(() => {
    const { toReversed } = Array.prototype;
    Array.prototype.toReversed = function (this: { path?: string }[]) {
      if (this[0]?.path?.endsWith('.CFG')) throw new TypeError('a planted fault');
      return toReversed.call(this);
    };
    return () => void (Array.prototype.toReversed = toReversed);
  });
  await ide.button('Back up in this project').click();
  await expect(backup).toContainText('a planted fault');
  expect(await ide.ask('P6')).toBe('66');
  await mend.evaluate((run) => run());
  await restart.click();
  await expect(backup.getByRole('listitem')).toHaveCount(2);
  expect(faults.splice(0).filter((fault) => !/planted fault|backup-panel|ERR_FAILED/.test(fault))).toEqual([]);
});
