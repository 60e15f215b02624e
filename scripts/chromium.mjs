import fs from 'node:fs';
import path from 'node:path';
import { run } from './shell.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The first of these programs that is on PATH. */
export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap(name => folders.map(folder => path.join(folder, name)))
    .find(file => fs.existsSync(file));
}

/** The path of Chromium: from HTMLSCRIPT_BROWSER, on PATH, or in Playwright's store. */
export async function findChromium() {
  const { chromium } = await import('@playwright/test');
  const stored = chromium.executablePath();
  return (
    process.env.HTMLSCRIPT_BROWSER || onPath(NAMES) || (fs.existsSync(stored) ? stored : undefined)
  );
}

/** Finds or installs Chromium, and names it in HTMLSCRIPT_BROWSER for every later command. */
export async function ensureChromium() {
  if (!(await findChromium())) {
    if (process.getuid?.() === 0 && onPath(['apt-get'])) {
      run('apt-get', 'update');
      run('apt-get', 'install', '--yes', 'chromium');
    } else {
      run('playwright', 'install', 'chromium');
    }
  }
  process.env.HTMLSCRIPT_BROWSER = await findChromium();
}
