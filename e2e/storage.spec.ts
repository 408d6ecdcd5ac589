import { expect, test } from './support/fixtures';
import { Ide } from './support/ide';

test('files, the card and the plot survive a reload', { tag: '@both-transports' }, async ({ ide, page }) => {
  await page.getByLabel('Speed').selectOption({ label: 'Max' });
  await ide.write('; mine\nOPEN PROG 1 CLEAR X3 CLOSE');
  await page.keyboard.press('Alt+R');
  const samples = await ide.samples();
  await ide.send('I122=11 SAVE');
  await ide.send('I122=22 P5=1.25 #3HMZ');

  await ide.reload();
  await expect(ide.window('Editor')).toContainText('; mine');
  await expect(ide.output).toContainText('homing of motor 3 was lost');
  expect(await ide.samples()).toEqual(samples);
  expect(await ide.ask('I122 P5')).toBe('22\n1.25');
  expect(await ide.ask('LIST PROG 1')).toMatch(/^X3\n/);
  await ide.button('Power cycle').click();
  expect(await ide.ask('I122 P5')).toBe('11\n0');
});

test('typed text is stored unasked, so it outlives a tab that is killed', async ({ ide, page, context, address }) => {
  // A killed tab gets none of the events on which a page might save.
  await page.evaluate(() => {
    for (const type of ['pagehide', 'visibilitychange']) {
      window.addEventListener(type, (event) => event.stopImmediatePropagation(), { capture: true });
    }
  });
  await ide.write('');
  await page.keyboard.type('; last words');
  await ide.saved();
  await page.close();
  const again = await Ide.open(await context.newPage(), address);
  await expect(again.window('Editor')).toContainText('; last words');
});

test('a second tab cannot overwrite the first, and can go on in a copy', async ({ ide, context, address }) => {
  await ide.write('; first tab');
  await ide.saved();
  const second = await Ide.open(await context.newPage(), address);
  await expect(second.page.getByRole('alert').first()).toContainText('open in another tab');
  await second.write('; second tab');
  await second.button('Continue in a copy').click();
  await expect(second.status).toContainText('First steps 2');
  await second.reload();
  await expect(second.window('Editor')).toContainText('; second tab');

  await ide.page.bringToFront();
  await ide.reload();
  await expect(ide.window('Editor')).toContainText('; first tab');
});

test('without locks, a tab with an outdated copy is stopped from writing', async ({ context, address }) => {
  await context.addInitScript(() => delete (Navigator.prototype as { locks?: unknown }).locks);
  const first = await Ide.open(await context.newPage(), address);
  await first.send('P1=1');
  await first.saved();
  const second = await Ide.open(await context.newPage(), address);
  await first.write('; first tab');
  await second.write('; second tab');
  await expect
    .poll(async () =>
      (
        await Promise.all([first, second].map(({ status }) => status.getByText(/^(Saved|Not saved)$/).innerText()))
      ).sort(),
    )
    .toEqual(['Not saved', 'Saved']);
});

test('refused storage is reported, and the work can be exported', async ({ ide, page }) => {
  await ide.saved();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await ide.write('; precious');
  await expect(page.getByRole('alert').first()).toContainText('The disk is full.');
  await expect(ide.status).toContainText('Not saved');
  const zip = await ide.savedFile(() => ide.button('Export the project').click());

  await page.reload();
  await ide.ready();
  await importZip(ide, zip);
  await expect(ide.window('Editor')).toContainText('; precious');
});

test('an export comes back with its card, and a damaged one is refused', async ({ ide, page }) => {
  await ide.send('P8=88');
  const zip = await ide.savedFile(() => ide.menu('Project', 'Export this project'));
  await ide.send('P8=0');

  await importZip(ide, zip.subarray(0, zip.length / 2));
  await expect(page.getByRole('alert').first()).toContainText('work.zip was not imported');
  await importZip(ide, zip);
  await expect(ide.status).toContainText('First steps 2');
  expect(await ide.ask('P8')).toBe('88');
});

test('deleting a project can be undone', async ({ ide }) => {
  await ide.menu('Machine', 'ideal');
  await expect(ide.status).toContainText('machine ideal');
  await ide.send('P2=2');
  await ide.menu('Project', 'Delete');
  await expect(ide.status).toContainText('First steps');
  await ide.button('Undo').click();
  await expect(ide.status).toContainText('machine ideal');
  expect(await ide.ask('P2')).toBe('2');
});

async function importZip(ide: Ide, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([ide.page.waitForEvent('filechooser'), ide.menu('Project', 'Import a project…')]);
  await chooser.setFiles({ name: 'work.zip', mimeType: 'application/zip', buffer });
}
