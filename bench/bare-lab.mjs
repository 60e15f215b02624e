/**
 * The tests' `Lab` in a browser that Playwright does not drive. Under Playwright the page copies
 * each message of the kernel to it as base64, which for a large one takes longer than all else.
 */

import { setTimeout as pause } from 'node:timers/promises';
import { Lab } from '../ui-tests/support/lab.ts';
import { startBrowser } from './browser.mjs';
import { loadLab } from './opening.mjs';

/** Resolves to what `use` makes of it. Of `lab.page` there are two methods, and no locators. */
export async function withLab(jupyter, use) {
  const browser = await startBrowser();
  // tsx names functions with a helper of its own.
  const evaluate = (run, given) =>
    browser.evaluate(`(__name => (${run})(${JSON.stringify(given)}))(value => value)`);
  async function waitForFunction(test, given) {
    for (let tries = 0; !(await evaluate(test, given)); tries++) {
      if (tries > 1200) {
        throw new Error(`This never came true: ${test}`);
      }
      await pause(50);
    }
  }
  try {
    await loadLab(browser, jupyter);
    return await use(new Lab({ evaluate, waitForFunction }, jupyter));
  } finally {
    await browser.stop();
  }
}
