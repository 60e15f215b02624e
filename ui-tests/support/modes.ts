import { expect } from '@playwright/test';
import type { Locator } from '@playwright/test';
import type { Lab } from './lab';

export const MODES = ['frame', 'shadow', 'sandbox'];

/** The content of a script output in any isolation mode. */
export function inside(lab: Lab, isolation: string, index = 0) {
  return isolation === 'shadow'
    ? lab.output(index).locator('[data-htmlscript-body]')
    : lab.frame(index);
}

/**
 * Clicks below an output that has yet to find its height. The mouse would not do: if the target
 * moves between the press and the release, there is no click.
 */
export async function clickMoving(target: Locator) {
  await expect(target).toBeVisible();
  await target.dispatchEvent('click');
}

/** Chromium misses a click on a sandboxed frame that it has yet to paint in its place. */
export async function clickInto(input: Locator) {
  await expect(async () => {
    await input.click();
    await expect(input).toBeFocused({ timeout: 1000 });
  }).toPass({ timeout: 30_000 });
}
