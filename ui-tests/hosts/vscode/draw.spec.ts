import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../../scripts/shell.mjs';
import { button, media, waves } from '../../audio/player';
import { brightest, loudness } from '../../audio/probes';
import { expect, MIME, saved } from '../../support';
import { MODES } from '../../support/modes';
import { cellsOf } from '../documents';
import { content, look } from '../look';
import { test, THEMES } from './code-server';

test('every output of the tour draws with no network, in each theme', async ({ code }) => {
  test.slow();
  const cells = cellsOf('tour.ipynb').filter(({ isCode, outputs }) => isCode && outputs > 0);
  expect(cells.length).toBeGreaterThan(5);
  await code.open('tour.ipynb');
  for (const theme of Object.keys(THEMES) as (keyof typeof THEMES)[]) {
    await code.setTheme(theme);
    for (const { index } of cells) {
      await code.output(index);
      await expect(async () => {
        const output = await code.output(index);
        const { ground, ink } = await look(output, `${theme}-${index}.png`);
        expect(ink, `ink in cell ${index}`).toBeGreaterThan(200);
        // A spectrogram is dark in every theme.
        if ((await output.locator('[part~=spectrogram]').count()) === 0) {
          expect(ground > 127, `ground of cell ${index}`).toBe(theme.startsWith('light'));
        }
      }).toPass({ timeout: 30_000 });
    }
    await code.page.screenshot({ path: test.info().outputPath(`${theme}-page.png`) });
    // The next theme's way is back up.
    cells.reverse();
  }
});

test('scripts read files beside the notebook and follow the theme, in each isolation', async ({
  code
}) => {
  await code.open('modes.ipynb');
  await code.setTheme('light');
  for (const [index, isolation] of MODES.entries()) {
    await test.step(isolation, async () => {
      const body = content(await code.output(index), isolation);
      await expect(body.locator('p')).toHaveText('above imported text function');
      await expect(body.locator('p')).toHaveCSS('letter-spacing', '3px');
      await expect(body.locator('img')).toHaveJSProperty('naturalWidth', 16);
      await expect(body.locator('output')).toHaveText('light');
    });
  }
  await code.setTheme('dark');
  for (const [index, isolation] of MODES.entries()) {
    await expect(content(await code.output(index), isolation).locator('output')).toHaveText('dark');
  }
});

test('a sound beside the notebook draws and plays', async ({ code }) => {
  await code.open('audio.ipynb');
  const output = await code.output(0);
  await expect.poll(() => loudness(waves(output).first())).toBeGreaterThan(0.5);
  await expect.poll(() => brightest(output)).toBeCloseTo(440 / 4000, 1);
  await button(output, 'Play').click();
  await expect.poll(async () => (await media(output)).currentTime).toBeGreaterThan(0);
});

test('a vendor folder above the notebook serves each isolation, and a missing file is named', async ({
  code
}) => {
  const fixture = path.join(ROOT, 'ui-tests/fixtures/v2');
  fs.renameSync(code.file('htmlscript-vendor'), code.file('aside'));
  fs.cpSync(path.join(fixture, 'htmlscript-vendor'), code.file('../htmlscript-vendor'), {
    recursive: true
  });
  const [{ outputs }] = JSON.parse(
    fs.readFileSync(path.join(fixture, 'packages.ipynb'), 'utf8')
  ).cells;
  await code.show('packages.ipynb', [
    ...MODES.map(isolation => saved({ ...outputs[0].data[MIME], isolation })),
    saved({ scripts: 'late.js', onReady: 'rootEl.append(late)' }),
    saved({ scripts: '../../outside.js' })
  ]);
  for (const [index, isolation] of MODES.entries()) {
    await expect(content(await code.output(index), isolation)).toHaveText('function 2 0px');
  }
  await expect(await code.output(4, 'error')).toContainText('it is outside the workspace');
  const missing = await code.output(3, 'error');
  await expect(missing).toContainText('late.js: there is no such file');
  code.write('late.js', 'var late = "here now"');
  await button(missing, 'Try again').click();
  await expect(content(await code.output(3))).toHaveText('here now');
  fs.renameSync(code.file('aside'), code.file('htmlscript-vendor'));
});

test('an output with state shows its last state, and a call says why it fails', async ({
  code
}) => {
  const payload = {
    version: 2,
    stateJson: '{"count": 7}',
    calls: ['double'],
    onReady: `rootEl.append(model.get('count'), ' ', await kernel.double(2).catch(error => error.message))`
  };
  const metadata = { [MIME]: { channel: 'gone', revision: 3 } };
  await code.show(
    'state.ipynb',
    MODES.map(isolation => saved({ ...payload, isolation }, {}, metadata))
  );
  for (const [index, isolation] of MODES.entries()) {
    await expect(content(await code.output(index), isolation)).toHaveText(
      /^7 .*this page has no kernel/
    );
  }
});

test('a long notebook scrolls by the wheel over a frame, and outputs outlast the way', async ({
  code
}) => {
  const kinds = [
    ...MODES.map(isolation => index => ({
      isolation,
      height: 200,
      onReady: `rootEl.append('Output ${index} ', Math.random())`
    })),
    index => ({ figure: { kind: 'mermaid', source: `graph LR; A[Output ${index}]` } })
  ];
  const cells = Array.from({ length: 120 }, (_, index) => saved(kinds[index % 4](index)));
  await code.show('long.ipynb', cells);
  const first = await content(await code.output(0)).innerText();
  for (const index of [0, 2]) {
    const output = await code.output(index);
    const { x, y } = await output.boundingBox();
    // A browser may miss a wheel over a frame that it has yet to paint in its place.
    await expect(async () => {
      await code.page.mouse.move(x + 300, y + 150);
      await code.page.mouse.wheel(0, 120);
      expect((await output.boundingBox()).y, MODES[index]).toBeLessThan(y);
    }).toPass({ timeout: 30_000 });
  }
  await expect((await code.output(119)).getByText('Output 119', { exact: true })).toBeVisible();
  await expect(content(await code.output(62))).toContainText('Output 62 ');
  await expect(content(await code.output(0))).toHaveText(first);
});
