/** Opens one notebook in real JupyterLab, in a fresh browser profile, and measures it. */

import fs from 'node:fs';
import { startBrowser } from './browser.mjs';

const PROBE = fs.readFileSync(new URL('probe.js', import.meta.url), 'utf8');

/** Loads JupyterLab with no document open. Returns the kB that it loaded of ours. */
export async function loadLab(browser, { url, token }) {
  await browser.visit(`${url}lab?token=${token}&reset`);
  await browser.evaluate(PROBE);
  return browser.evaluate('labStarted()');
}

/** With `again`, the browser has shown it before. Times are in milliseconds, `jump` in pixels, `heap` in MB and `ours` in kB. */
export async function measureOpening(jupyter, notebook) {
  const browser = await startBrowser();
  try {
    if (notebook.again) {
      await loadLab(browser, jupyter);
      await browser.evaluate(`timeOpening(${JSON.stringify(notebook)})`);
      await browser.evaluate('labStarted().then(labStarted)');
    }
    const ours = await loadLab(browser, jupyter);
    const before = await browser.heap();
    const times = await browser.evaluate(`timeOpening(${JSON.stringify(notebook)})`);
    return { ...times, ours, heap: (await browser.heap()) - before };
  } finally {
    await browser.stop();
  }
}
