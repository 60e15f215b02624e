import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from '@playwright/test';
import { test } from '.';
import { button, media, waves } from '../audio/player';
import { brightest, loudness } from '../audio/probes';
import { expect, MIME } from '../support';
import { MODES } from '../support/modes';
import { cellsOf, FOLDER } from './documents';
import { content, look } from './look';
import { startVoila } from './servers';
import { LabView } from './views';
import type { View } from './views';

/** Scrolls to an output and waits for it. Fails with the text of any error. */
async function drawn(view: View, index: number): Promise<Locator> {
  const state = (node: HTMLElement) =>
    node.dataset.state === 'error' ? node.innerText : node.dataset.state;
  const read = async () => (await view.reveal(index)).evaluate(state);
  await expect.poll(read, { timeout: 60_000 }).not.toMatch(/^(pending|blocked)$/);
  expect(await read()).toBe('ready');
  return view.reveal(index);
}

async function expectTour(view: View, theme: 'light' | 'dark') {
  const cells = cellsOf('tour.ipynb').filter(({ isCode }) => isCode || view.fences);
  const count = cells.reduce((sum, { outputs }) => sum + outputs, 0);
  expect(count).toBeGreaterThan(5);
  for (let index = 0; index < count; index++) {
    await drawn(view, index);
    await expect(async () => {
      const output = await view.reveal(index);
      const { ground, ink, area } = await look(output, `${theme}-${index}.png`);
      expect(ink, `ink in output ${index}`).toBeGreaterThan(200);
      // A spectrogram is dark in both themes.
      if ((await output.locator('[part~=spectrogram]').count()) === 0) {
        expect(ground > 127 ? 'light' : 'dark', `ground of output ${index}`).toBe(theme);
        expect(ink / area, `share of ink in output ${index}`).toBeLessThan(0.25);
      }
    }).toPass({ timeout: 30_000 });
  }
}

// Playwright's emulation would keep the tour's pasted page from following the theme.
test.use({ colorScheme: null });

test('every output of the tour draws, light and dark', async ({ view, page }) => {
  await view.open('tour.ipynb');
  for (const theme of ['light', 'dark'] as const) {
    if (theme === 'dark') {
      await view.setTheme(theme);
    }
    await expectTour(view, theme);
    await view.reveal(0);
    await page.screenshot({ path: test.info().outputPath(`${theme}-page.png`) });
  }
});

test('scripts read files beside the notebook and follow the theme, in each isolation', async ({
  view
}) => {
  await view.open('modes.ipynb');
  for (const [index, isolation] of MODES.entries()) {
    await test.step(isolation, async () => {
      const body = content(await drawn(view, index), isolation);
      await expect(body.locator('p')).toHaveText('above imported text function');
      await expect(body.locator('p')).toHaveCSS('letter-spacing', '3px');
      await expect(body.locator('img')).toHaveJSProperty('naturalWidth', 16);
      await expect(body.locator('output')).toHaveText('light');
      // A browser may miss a click on a sandboxed frame that it has yet to paint in its place.
      await expect(async () => {
        await body.locator('button').click();
        await expect(body.locator('button')).toHaveText(/\d/, { timeout: 1000 });
      }).toPass({ timeout: 30_000 });
    });
  }
  await view.setTheme('dark');
  for (const [index, isolation] of MODES.entries()) {
    await expect(content(await drawn(view, index), isolation).locator('output')).toHaveText('dark');
  }
});

test('state and calls reach the kernel, in each isolation', async ({ view, hostName }) => {
  test.skip(hostName === 'lite', 'The build has no kernel.');
  await view.open('state.ipynb');
  if (view instanceof LabView) {
    await view.runAll();
  }
  for (const [index, isolation] of MODES.entries()) {
    const output = await drawn(view, index);
    const part = (selector: string) => content(output, isolation).locator(selector);
    await part('.n').dispatchEvent('click');
    await expect(part('.log')).toHaveText('0 1 11');
    await expect(output.getByRole('log')).toHaveText('heard 1');
    await part('.call').dispatchEvent('click');
    await expect(part('i')).toHaveText('22');
  }
});

test('a sound beside the notebook draws and plays', async ({ view }) => {
  await view.open('audio.ipynb');
  const output = await drawn(view, 0);
  await expect.poll(() => loudness(waves(output).first())).toBeGreaterThan(0.5);
  await expect.poll(() => brightest(output)).toBeCloseTo(440 / 4000, 1);
  await button(output, 'Play').click();
  await expect.poll(async () => (await media(output)).currentTime).toBeGreaterThan(0);
});

test('Voilà serves one notebook’s files, and a refusal names the setting', async ({
  page,
  hostName
}) => {
  test.skip(hostName !== 'voila');
  const voila = await startVoila({
    notebook: `${FOLDER}/tour.ipynb`,
    allowed: 'htmlscript-vendor/.*'
  });
  const strict = await startVoila({
    notebook: `${FOLDER}/audio.ipynb`,
    allowed: 'htmlscript-vendor/.*'
  });
  try {
    await page.goto(voila.url);
    const chart = page.getByRole('figure', { name: /bar chart/ }).first();
    await expect(content(chart).locator('rect').first()).toBeAttached();
    await page.goto(strict.url);
    await expect(page.locator('.jp-HtmlScript')).toContainText(/tone.wav.*file_allowlist/s);
  } finally {
    await Promise.all([voila.stop(), strict.stop()]);
  }
});

test.describe('where notebooks are documents', () => {
  test.skip(({ hostName }) => ['console', 'voila'].includes(hostName), 'The host only runs code.');

  test('a script waits for the sandbox or for trust', async ({ view, page }) => {
    await (view as LabView).openUntrusted('untrusted.ipynb');
    await expect((await drawn(view, 0)).getByText('Anyway')).toBeVisible();
    const [first, second] = [await view.reveal(1), await view.reveal(2)];
    await button(first, 'Run in sandbox').click();
    await expect(content(first)).toHaveText('classic null');
    await expect(second).toHaveAttribute('data-state', 'blocked');
    await page.screenshot({ path: test.info().outputPath('page.png') });

    await button(second, 'Trust notebook').click();
    await page.locator('.jp-Dialog .jp-mod-accept').click();
    await expect(content(first)).toHaveText(`classic ${new URL(page.url()).origin}`);
    await expect(content(second)).toHaveText('ran');
  });

  test('diagram and sound files open in their viewers', async ({ view, page }) => {
    const viewer = page.locator('.jp-HtmlScript-viewer:visible');
    await (view as LabView).openFile('graph.mmd');
    await expect(viewer.getByText('Viewer', { exact: true })).toBeVisible();
    await page.screenshot({ path: test.info().outputPath('page.png') });
    await (view as LabView).openFile('tone.wav');
    await expect.poll(() => loudness(waves(viewer).first())).toBeGreaterThan(0.5);
  });

  test('the tour runs, and its figures get pictures', async ({ view, hostName, server }) => {
    test.skip(hostName === 'lite', 'The build has no kernel.');
    await view.open('tour.ipynb');
    await (view as LabView).runAll();
    await expectTour(view, 'light');
    await expect(async () => {
      await (view as LabView).lab.save();
      const { cells } = JSON.parse(
        fs.readFileSync(path.join(server.root, FOLDER, 'tour.ipynb'), 'utf8')
      );
      const outputs = cells.flatMap(cell => cell.outputs ?? []);
      expect(outputs.filter(output => output.output_type === 'error')).toEqual([]);
      const figures = outputs.filter(({ data }) => data?.[MIME]?.figure);
      expect(new Set(figures.map(({ data }) => 'image/png' in data))).toEqual(new Set([true]));
    }).toPass({ timeout: 60_000 });
  });
});
