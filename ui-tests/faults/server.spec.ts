import { samples } from './samples';
import { expect, saved, test } from '../support';
import type { Lab } from '../support';

const OURS = /\/jupyterlab-htmlscript\/static\/|\/files\//;
/** Far more than there are steps in loading. */
const MOST_ROUNDS = 30;

/** Cuts the connection on the first try for each file, so every step of loading fails once. */
async function failEachOnce(lab: Lab) {
  const [failed, allowed] = [new Set<string>(), new Set<string>()];
  await lab.page.route(OURS, route => {
    const name = new URL(route.request().url()).pathname.split('/').pop();
    failed.add(name);
    return allowed.has(name) ? route.continue() : route.abort('connectionreset');
  });
  const count = (state: string) => lab.page.locator(`.jp-HtmlScript[data-state=${state}]`).count();
  const retries = lab.page.getByRole('button', { name: 'Try again' });
  const notices = lab.page.locator('.jp-HtmlScript-error');

  /** Presses "Try again" until every output is ready. */
  async function recover(outputs: number) {
    for (let round = 1; ; round++) {
      await expect.poll(async () => (await notices.count()) + (await count('ready'))).toBe(outputs);
      const messages = await notices.allInnerTexts();
      if (messages.length === 0) {
        return;
      }
      messages.forEach(message => expect(message).toMatch(/^Could not load .*Try again$/s));
      expect(round, messages.join('\n')).toBeLessThan(MOST_ROUNDS);
      failed.forEach(name => allowed.add(name));
      await retries.evaluateAll(buttons => buttons.forEach(button => button.click()));
    }
  }
  return { allowed, recover };
}

test('when the server goes away at any step of loading, an output says so and recovers', async ({
  lab
}) => {
  await lab.setSettings({ cacheDiagrams: false });
  await lab.load();
  const { allowed, recover } = await failEachOnce(lab);

  lab.write('a.wavedrom', '{ signal: [{ name: "viewed", wave: "p" }] }');
  await lab.command('docmanager:open', { path: `${lab.folder}/a.wavedrom` });
  await expect(lab.page.getByRole('alert').getByText('Could not load part of')).toBeVisible();
  await lab.closeAll();

  const all = samples(lab);
  await lab.open(
    all.map(({ payload }) => saved(payload)),
    { kernel: null }
  );
  await recover(all.length);
  for (const [index, { check }] of all.entries()) {
    await check(lab.output(index), 'light');
  }
  const files = ['mermaid.js', 'audio.js', 'guest.js', 'utils.js', 'greeter.mjs', 'tone.wav'];
  expect([...allowed]).toEqual(expect.arrayContaining(files));

  await lab.closeAll();
  await lab.command('docmanager:open', { path: `${lab.folder}/a.wavedrom` });
  await recover(1);
  await expect(lab.output()).toContainText('viewed');
});
