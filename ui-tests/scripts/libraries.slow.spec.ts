import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { code, expect, test } from '../support';
import type { Lab } from '../support';
import { countPixels } from '../support/pixels';
import { EXAMPLES, FILES, INK, NPM } from './libraries/pages';

const examples = Object.entries(EXAMPLES);

async function check(lab: Lab, index: number, when: string) {
  const [name, { ink, height, text = '', incomplete }] = examples[index];
  const stage = lab.output(index).locator('.jp-HtmlScript-stage');
  await test.step(`${name}, ${when}`, () =>
    expect
      .soft(async () => {
        await lab.scrollTo(index + 1);
        expect(await lab.output(index).getByRole('alert').allInnerTexts()).toEqual([]);
        expect(await lab.output(index).getAttribute('data-state')).toBe('ready');
        expect(await lab.output(index).getByRole('note').count()).toBe(incomplete ? 1 : 0);
        const shown = await stage.evaluate(node => node.offsetHeight);
        expect(shown).toBeGreaterThanOrEqual(height[0]);
        expect(shown).toBeLessThanOrEqual(height[1]);
        expect(await lab.frame(index).innerText()).toContain(text);
        expect(await countPixels(stage, INK)).toBeGreaterThan(ink);
      }, `${name}, ${when}`)
      .toPass({ timeout: 60_000 }));
}

test('real libraries draw, on screen and far below the fold', async ({ lab, cdn }) => {
  test.setTimeout(900_000);
  Object.entries(FILES).forEach(([name, content]) => lab.write(name, content));
  const python = path.join(ROOT, 'build/libraries/py');
  await lab.setSettings({ mirrors: { [NPM]: cdn.url('npm/') } });
  const start = `import sys; sys.path.append(${JSON.stringify(python)})\nfrom htmlscript import Script${'\n'.repeat(150)}`;
  const cells = examples.map(([, { source }]) => ({
    ...code(`Script(html=${source})`),
    metadata: { jupyter: { source_hidden: true } }
  }));
  await lab.open([start, ...cells]);
  await lab.run(0);
  for (const index of examples.keys()) {
    await lab.scrollTo(index + 1);
    await lab.run(index + 1);
    await check(lab, index, 'run on screen');
  }
  await lab.save();

  for (const defaultIsolation of ['frame', 'sandbox']) {
    await lab.closeAll();
    await lab.setSettings({ defaultIsolation });
    await lab.reopen({ kernel: null });
    const settled = lab.page.locator('.jp-HtmlScript:not([data-state=pending])');
    await expect(settled).toHaveCount(examples.length, { timeout: 180_000 });
    await expect(lab.output()).not.toBeInViewport();
    for (const index of examples.keys()) {
      await check(lab, index, `opened below the fold in ${defaultIsolation}`);
    }
  }
});
