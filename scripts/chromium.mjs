import fs from 'node:fs';
import { aptInstall, mayUseApt, onPath } from './programs.mjs';
import { run } from './shell.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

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
    if (mayUseApt()) {
      aptInstall('chromium');
    } else {
      run('playwright', 'install', 'chromium');
    }
  }
  process.env.HTMLSCRIPT_BROWSER = await findChromium();
}
