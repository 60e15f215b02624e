import { expect, saved, test } from '../support';
import { clickInto } from '../support/modes';

const PICTURE = {
  'image/png':
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=='
};

test('an untrusted notebook runs and fetches nothing, until it is trusted', async ({
  lab,
  cdn
}) => {
  const payload = {
    scripts: cdn.serve('lib.js', 'var word = "ran"'),
    css: cdn.serve('lib.css', ''),
    html: `<img src="${cdn.url('pixel.png')}"><p></p>`,
    onReady: 'rootEl.lastChild.textContent = word + " " + (origin === "null")'
  };
  const size = { 'image/png': { width: 60, height: 60 } };
  await lab.open([saved(payload, PICTURE, size), saved(payload)], { trusted: false });
  for (const index of [0, 1]) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'blocked');
    await expect(lab.output(index)).toContainText('not trusted');
  }
  await expect(lab.output(0).locator('img')).toHaveCSS('width', '60px');
  await expect(lab.outputs.locator('iframe')).toHaveCount(0);
  expect(cdn.requests).toEqual([]);

  await lab.output(1).getByRole('button', { name: 'Run in sandbox' }).click();
  await expect(lab.frame(1)).toHaveText('ran true');
  await expect(lab.output(0)).toHaveAttribute('data-state', 'blocked');

  await lab.output(0).getByRole('button', { name: 'Trust notebook' }).click();
  await lab.page.locator('.jp-Dialog .jp-mod-accept').click();
  await expect(lab.frame(0)).toHaveText('ran false');
  await expect(lab.frame(1)).toHaveText('ran false');
  await expect(lab.output(0).locator('img')).toHaveCount(0);
});

test('untrusted code reads only its own folder, and cannot run a cell', async ({ lab }) => {
  lab.write('above.js', 'var secret = 1');
  lab.write('inner/beside.js', 'var word = "beside"');
  const cell = saved({ scripts: 'beside.js', html: '<input>', onReady: 'rootEl.append(word)' });
  await lab.open([{ ...cell, source: 'print("ran")' }, saved({ scripts: '../above.js' })], {
    name: 'inner/test.ipynb',
    trusted: false
  });
  for (const index of [0, 1]) {
    await lab.output(index).getByRole('button', { name: 'Run in sandbox' }).click();
  }
  await expect(lab.frame(0)).toHaveText('beside');
  await expect(lab.output(1)).toContainText('outside the notebook’s folder');

  // Keys arrive in order, so once the save is done, a run would have begun.
  await clickInto(lab.frame(0).locator('input'));
  await lab.page.keyboard.press('Shift+Enter');
  const saving = lab.page.waitForResponse(
    response => response.request().method() === 'PUT' && response.url().includes('test.ipynb')
  );
  await lab.page.keyboard.press('ControlOrMeta+s');
  await saving;
  await expect(lab.page.locator('.jp-InputPrompt').first()).toHaveText('[ ]:');
  await expect(lab.frame(0)).toHaveText('beside');
});

test('a later format version shows its saved picture, and says to upgrade', async ({ lab }) => {
  await lab.open([saved({ version: 3 }, PICTURE)], { kernel: null });
  await expect(lab.output().locator('img')).toBeVisible();
  await expect(lab.output()).toContainText('Upgrade');
});
