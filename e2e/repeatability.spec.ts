import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { expect, test } from './support/fixtures';

test('a run ends in the same state in Node and in Chromium', async ({ page }) => {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'silent',
    build: {
      write: false,
      minify: false,
      lib: { entry: join(import.meta.dirname, 'support/scenario.ts'), formats: ['es'] },
    },
  })) as Rolldown.RolldownOutput[];
  const address = `data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`;

  const inNode = await (await import(address)).run();
  const inChromium = await page.evaluate(async (url) => (await import(url)).run(), address);

  expect(inNode.problems).toEqual([]);
  expect(inNode.sum).not.toBe(0);
  expect(inNode.x).not.toBe(0);
  expect(inChromium).toEqual(inNode);
});
