import { test as base } from '.';
import { expect, saved } from '../support';
import type { Lab } from '../support';
import { startCdn } from '../support/cdn';
import type { Cdn } from '../support/cdn';
import { inside } from '../support/modes';
import type { LabView } from './views';

/** For tests that write notebooks of their own: on a hub, and in Firefox. */
export const test = base.extend<{ lab: Lab; cdn: Cdn }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
  async cdn({}, use) {
    const cdn = await startCdn();
    await use(cdn);
    await cdn.stop();
  },
  async lab({ view, hostName }, use) {
    base.skip(!['hub', 'lab'].includes(hostName), 'The host loads files as JupyterLab does.');
    await (view as LabView).load();
    await use((view as LabView).lab);
  }
});

/** A payload, and the text that it shows. */
export type Cases = Record<string, [payload: object, text: string]>;

/** Shows each case as an output of one notebook, and fails with the names of all that are wrong. */
export async function expectCases(lab: Lab, isolation: string, cases: Cases) {
  const all = Object.entries(cases);
  const cells = all.map(([, [payload]]) => saved({ ...payload, isolation }));
  await lab.open(cells, { name: `${isolation}.ipynb`, kernel: null });
  await expect(lab.outputs).toHaveCount(all.length);
  const shown = {};
  for (const [index, [name]] of all.entries()) {
    const output = lab.output(index);
    await lab.scrollTo(index);
    await expect(output, name).not.toHaveAttribute('data-state', 'pending');
    const notices = await output.locator('[role=alert], [role=note]').allInnerTexts();
    shown[name] = notices.join() || (await inside(lab, isolation, index).innerText()).trim();
  }
  expect(shown).toEqual(Object.fromEntries(all.map(([name, [, text]]) => [name, text])));
  await lab.closeAll();
}
