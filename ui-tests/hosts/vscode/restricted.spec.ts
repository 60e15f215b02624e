import { button } from '../../audio/player';
import { wav } from '../../audio/wav';
import { expect, MIME, saved } from '../../support';
import { startCdn } from '../../support/cdn';
import { NOTEBOOKS } from '../documents';
import { content, look } from '../look';
import { test } from './code-server';

/** A saved picture of a bar chart. */
const { data, metadata } = NOTEBOOKS['tour.ipynb'].cells
  .flatMap(cell => cell.outputs ?? [])
  .find(({ data }) => data?.[MIME]?.scripts && data['image/png']);

/** VS Code's own message for restyling the web view, which it takes from any sender. */
const ORDER = { type: 'notebookStyles', styles: { obeyed: 'yes' } };

test('in Restricted Mode figures draw, scripts wait, and nothing is fetched', async ({ code }) => {
  test.slow();
  const cdn = await startCdn();
  const { page, view } = code;
  const script = {
    scripts: [cdn.serve('lib.js', 'var lib = "lib"'), 'vendor/classic.js'],
    onReady: `
      parent.postMessage(${JSON.stringify(ORDER)}, '*');
      rootEl.append([lib, classic, origin === 'null' ? 'sandboxed' : 'free'].join(' '))`
  };
  const source = `graph LR; Drawn --> B["<img src='${cdn.url('image.png')}'> Anyway"]`;
  const cells = [
    saved(script, { 'image/png': data['image/png'] }, metadata),
    saved({ figure: { kind: 'mermaid', source } }),
    saved({ figure: { kind: 'wavesurfer', source: cdn.serve('far.wav', wav({ seconds: 1 })) } }),
    saved({ scripts: '../above.js', onReady: 'rootEl.append(above)' })
  ];
  const isObeyed = () =>
    view.locator('html').evaluate(html => html.style.cssText.includes('obeyed'));
  const fetched = () =>
    view.locator('html').evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join()
    );

  await code.show('restricted.ipynb', cells, { trusted: false });
  await expect((await code.output(1)).getByText('Anyway')).toBeVisible();
  await expect(await code.output(2)).toContainText('Load audio from 127.0.0.1');
  await code.output(3, 'blocked');
  const blocked = await code.output(0, 'blocked');
  await expect(blocked).toContainText('has not run because VS Code is in Restricted Mode');
  expect((await look(blocked.locator('img'), 'saved.png')).ink).toBeGreaterThan(2000);
  await page.screenshot({ path: test.info().outputPath('page.png') });
  expect(cdn.requests).toEqual([]);
  expect(await fetched()).not.toMatch(/classic\.js|above\.js|lock\.json/);

  await test.step('the sandbox reads the folder alone, and cannot command VS Code', async () => {
    await button(blocked, 'Run in sandbox').click();
    await expect(content(await code.output(0))).toHaveText('lib classic sandboxed');
    expect(cdn.requests).toEqual(['lib.js']);
    expect(await fetched()).toContain('classic.js');
    expect(await isObeyed()).toBe(false);
    await code.output(0, 'ready');
    await button(await code.output(3, 'blocked'), 'Run in sandbox').click();
    await expect(await code.output(3, 'error')).toContainText('outside the notebook’s folder');
  });

  await test.step('with trust, scripts run as they ask', async () => {
    await code.show('trust.ipynb', [saved(script)], { trusted: false });
    await button(await code.output(0, 'blocked'), 'Manage trust').click();
    await page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await expect(page.getByText('You trust this folder')).toBeVisible();
    await page.getByRole('button', { name: /^Close Modal Editor/ }).click();
    await expect(content(await code.output(0))).toHaveText('lib classic free');
    await expect.poll(isObeyed).toBe(true);
  });
  await cdn.stop();
});
