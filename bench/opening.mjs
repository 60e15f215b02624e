/** Opens one notebook in real JupyterLab, in a fresh browser profile, and measures it. */

import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import config from '../playwright.config.mjs';
import { Lab } from '../ui-tests/support/lab.ts';

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));

/** Times are in milliseconds, `jump` in pixels, `heap` in MB and `ours` in kB. */
export async function measureOpening(jupyter, notebook) {
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    const page = await browser.newPage({ viewport: config.use.viewport });
    await page.addInitScript('performance.setResourceTimingBufferSize(10000)');
    await new Lab(page, jupyter).load();
    await page.addScriptTag({ path: PROBE });
    await page.evaluate('new Promise(requestIdleCallback)');
    const ours = await loadedOfOurs(page);
    const before = await heapOf(page);
    const times = await page.evaluate(`timeOpening(${JSON.stringify(notebook)})`);
    return { ...times, ours, heap: (await heapOf(page)) - before };
  } finally {
    await browser.close();
  }
}

async function loadedOfOurs(page) {
  const entries = await page.evaluate(`performance.getEntriesByType('resource')`);
  return entries
    .filter(({ name }) => name.includes('/jupyterlab-htmlscript/'))
    .reduce((sum, { decodedBodySize }) => sum + decodedBodySize / 1e3, 0);
}

/** The JavaScript heap of the page and of every frame, after collecting garbage. */
async function heapOf(page) {
  const heaps = new Map();
  for (const frame of page.frames()) {
    // Only a frame in a process apart from its parent's has a session of its own.
    const session = await page
      .context()
      .newCDPSession(frame)
      .catch(() => undefined);
    if (session) {
      const { id } = await session.send('Runtime.getIsolateId');
      await session.send('HeapProfiler.collectGarbage');
      heaps.set(id, (await session.send('Runtime.getHeapUsage')).usedSize / 1e6);
      await session.detach();
    }
  }
  return [...heaps.values()].reduce((sum, size) => sum + size, 0);
}
