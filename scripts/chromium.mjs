import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { ROOT, statusOf, TaskError, tool } from './processes.mjs';

export const CHROMIUM_SETTING = 'PMAC_CHROMIUM';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const ADVICE =
  'The browser tests need Chromium, and it could not be installed. Install Chromium or Google Chrome ' +
  `(on Debian: sudo apt-get install chromium), then put it on PATH or set ${CHROMIUM_SETTING} to its full path.`;

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} name */
function onPath(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find(isProgram);
}

/** Where installers put a browser on systems that keep it off PATH. */
function usualPlaces() {
  if (process.platform === 'darwin') {
    return ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  const roots = ['ProgramFiles', 'ProgramFiles(x86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  return programs.flatMap((program) => roots.map((root) => join(root, program)));
}

/** @returns {string} Where Playwright's own download is, or would be. */
function playwrightChromium() {
  return createRequire(join(ROOT, 'e2e/package.json'))('playwright-core').chromium.executablePath();
}

function findChromium() {
  return NAMES.map(onPath).find(Boolean) ?? usualPlaces().find(isProgram) ?? [playwrightChromium()].find(isProgram);
}

function installWithApt() {
  const apt = process.getuid?.() === 0 ? onPath('apt-get') : undefined;
  if (!apt) return undefined;
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  statusOf(apt, ['update'], { env });
  statusOf(apt, ['install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env });
  return findChromium();
}

function installWithPlaywright() {
  try {
    tool('e2e', '@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']);
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
  }
  return findChromium();
}

/** The path of a browser for the tests, which is installed if need be. */
export function requireChromium() {
  const setting = process.env[CHROMIUM_SETTING];
  const found = setting
    ? ([setting].find(isProgram) ?? onPath(setting))
    : (findChromium() ?? installWithApt() ?? installWithPlaywright());
  if (!found) throw new TaskError(setting ? `${CHROMIUM_SETTING} is "${setting}", which is not a program.` : ADVICE);
  return found;
}
