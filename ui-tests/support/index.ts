import { test as base } from '@playwright/test';
import type { Page } from '@playwright/test';
import { startCdn } from './cdn';
import type { Cdn } from './cdn';
import { startJupyter } from './jupyter';
import type { Jupyter } from './jupyter';
import { Lab } from './lab';

export { expect } from '@playwright/test';
export * from './cells';
export { Lab };

/**
 * Tests share one server and one JupyterLab page, which saves seconds each. A test that needs a
 * fresh page, or that changes the page's globals, calls `lab.load()`.
 */
export const test = base.extend<{ lab: Lab; cdn: Cdn }, { jupyter: Jupyter; labPage: Page }>({
  jupyter: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
    async ({}, use) => {
      const jupyter = await startJupyter();
      await use(jupyter);
      await jupyter.stop();
    },
    { scope: 'worker', timeout: 180_000 }
  ],
  labPage: [
    async ({ browser, jupyter }, use) => {
      const context = await browser.newContext({ viewport: { width: 1280, height: 900 } });
      const page = await context.newPage();
      page.on('dialog', dialog => void dialog.accept());
      await new Lab(page, jupyter).load();
      await use(page);
      await context.close();
    },
    { scope: 'worker', timeout: 180_000 }
  ],
  async lab({ labPage, jupyter }, use, info) {
    const lab = new Lab(labPage, jupyter);
    await use(lab);
    if (info.status === info.expectedStatus) {
      await lab.reset();
    }
  },
  // eslint-disable-next-line no-empty-pattern -- as above
  async cdn({}, use) {
    const cdn = await startCdn();
    await use(cdn);
    await cdn.stop();
  }
});
