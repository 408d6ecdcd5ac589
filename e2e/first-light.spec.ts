import { expect, test } from './support/fixtures';

const TRIANGLE = `#define LEG 30
#define Corner P7
OPEN PROG 12 CLEAR
LINEAR ABS TA100 TS0 F50
X(LEG) Y0 DWELL200
Corner=1
X(LEG) Y40 DWELL200
Corner=2
X0 Y0 DWELL200
Corner=3
CLOSE
`;

// A 3-4-5 triangle at 50 mm/s. Between dwells a move takes its length over the feedrate, plus one TA.
const LEGS = [
  { x: 30, y: 0, ms: 700 },
  { x: 30, y: 40, ms: 900 },
  { x: 0, y: 0, ms: 1100 },
];
const DWELL_MS = 200;

test(
  'a program is edited, downloaded, run, watched and plotted',
  { tag: '@both-transports' },
  async ({ ide, page }) => {
    await ide.send('P7=-1');
    expect(await ide.ask('P7')).toBe('-1');

    const watch = ide.window('Watch');
    await watch.getByLabel('Add a watch').fill('P7');
    await page.keyboard.press('Enter');
    const corner = watch.getByRole('row').last().getByRole('cell').first();
    const watchedX = watch.getByRole('row').nth(1).getByRole('cell').first();
    await expect(corner).toHaveText('-1');

    await ide.write(TRIANGLE);
    await page.keyboard.press('Alt+D');
    await expect(ide.output).toContainText(/Downloaded main\.pmc: \d+ lines sent, no errors/);

    // The clock is slowed so that no machine is too slow to see the first side being drawn.
    await page.getByLabel('Speed').selectOption({ label: '0.01×' });
    await page.getByLabel('Program number').fill('12');
    await ide.button('Run and plot').click();
    await expect.poll(async () => Number(await watchedX.innerText())).toBeGreaterThan(20);
    await expect(ide.window('Position').getByRole('row', { name: /#1/ })).toContainText('Moving');
    const earlier = Number(await watchedX.innerText());
    await expect.poll(async () => Number(await watchedX.innerText())).toBeGreaterThan(earlier);
    await page.getByLabel('Speed').selectOption({ label: 'Max' });
    await expect(corner).toHaveText('3');
    await expect(page.getByRole('img', { name: 'XY path plot' })).toBeVisible();

    const samples = await ide.samples();
    const time = samples['Time (ms)'];
    const [x, y] = [1, 2].map((motor) => samples[`Motor ${motor} commanded position (mm)`]);
    const [actualX, actualY] = [1, 2].map((motor) => samples[`Motor ${motor} actual position (mm)`]);
    const period = time[1] - time[0];
    expect(period).toBeCloseTo(4.427, 3);

    let leaves = x.findIndex((value) => value !== x[0]) - 1;
    for (const leg of LEGS) {
      const isThere = (sample: number) => Math.hypot(x[sample] - leg.x, y[sample] - leg.y) < 1e-5;
      const arrives = time.findIndex((_, sample) => sample > leaves && isThere(sample));
      expect(Math.abs(time[arrives] - time[leaves] - leg.ms)).toBeLessThan(2 * period);
      leaves = time.findLastIndex((_, sample) => isThere(sample));
      expect(time[leaves] - time[arrives]).toBeGreaterThan(DWELL_MS - 2 * period);
      if (leg !== LEGS.at(-1)) expect(time[leaves] - time[arrives]).toBeLessThan(DWELL_MS + 3 * period);
      expect(Math.hypot(actualX[leaves] - leg.x, actualY[leaves] - leg.y)).toBeLessThan(0.005);
    }
  },
);

test('one button downloads, runs and plots the first example', async ({ ide, page }) => {
  await page.getByLabel('Speed').selectOption({ label: 'Max' });
  await ide.window('Plot').getByRole('button', { name: 'Download, run and plot' }).click();
  await expect(page.getByRole('img', { name: 'XY path plot' })).toBeVisible();
  expect(Math.max(...(await ide.samples())['Motor 1 actual position (mm)'])).toBeCloseTo(40, 1);

  await ide.button('Following error').click();
  await expect(page.getByRole('img', { name: 'Following error plot against time' })).toBeVisible();
  await page.getByLabel('Plot units').selectOption({ label: 'Counts' });
  expect(Math.max(...(await ide.samples())['Motor 1 commanded position (counts)'])).toBeCloseTo(40_000, 1);
});

test('a jog is gathered and plotted', async ({ ide, page }) => {
  await page.getByLabel('What to gather').selectOption({ label: 'Command' });
  await page.getByLabel('Command to gather').fill('#2J=-5000');
  await ide.button('Send and plot').click();
  await expect(page.getByRole('img', { name: 'Position plot against time' })).toBeVisible();
  expect((await ide.samples())['Motor 2 commanded position (mm)'].at(-1)).toBeCloseTo(-5, 4);
  await expect(ide.window('Position').getByRole('row', { name: /#2/ })).toContainText(/-(5\.00|4\.99)\d*mm/);
});

test('running a program that the card lacks says why', async ({ ide }) => {
  await ide.button('Run and plot').click();
  await expect(ide.window('Plot').getByRole('alert')).toContainText('PROG 1');
});

test('every example downloads, runs and plots', async ({ ide, page }) => {
  await ide.menu('Project', 'New from an example');
  const titles = await page.getByRole('menu').last().getByRole('menuitem').locator('span').allInnerTexts();
  await page.keyboard.press('Escape');
  expect(titles.length).toBeGreaterThan(1);
  for (const title of titles.slice(1)) {
    await ide.menu('Project', 'New from an example', title);
    await expect(ide.status).toContainText(title);
    await ide.ready();
    await page.getByLabel('Speed').selectOption({ label: 'Max' });
    await page.keyboard.press('Alt+R');
    await expect(ide.window('Plot').getByRole('img'), title).toBeVisible();
    await expect(ide.status, title).toContainText('No faults');
  }
});
