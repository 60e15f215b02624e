import fs from 'node:fs';
import { expect, saved, test } from '../support';

const wave = (name: string) => ({
  figure: { kind: 'wavedrom', source: `{ signal: [{ name: '${name}', wave: 'p....' }] }` }
});

test('the context menu acts on the figure under the pointer, and saves over no file', async ({
  lab
}) => {
  const { page } = lab;
  const cells = [
    saved(wave('first')),
    saved(wave('second')),
    saved({ html: 'text', isolation: 'shadow' })
  ];
  await lab.open(cells, { kernel: null, name: 'mes données #1/a.ipynb' });
  await lab.ready(3);
  const choose = async (index: number, name: string) => {
    await lab.output(index).click({ button: 'right', position: { x: 20, y: 10 } });
    await page.getByRole('menuitem', { name }).click();
  };
  const files = () => fs.readdirSync(lab.path('mes données #1')).filter(name => /svg$/.test(name));
  await choose(1, 'Save Figure as SVG');
  await expect.poll(files).toHaveLength(1);
  const [name] = files();
  await choose(0, 'Save Figure as SVG');
  await expect(lab.output(0).getByRole('status')).toHaveText(`Saved ${name.replace('.', '-2.')}`);
  const read = (name: string) => fs.readFileSync(lab.path(`mes données #1/${name}`), 'utf8');
  expect(read(name)).toContain('second');
  expect(read(name.replace('.', '-2.'))).toContain('first');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    choose(0, 'Download Figure as PNG')
  ]);
  expect(fs.readFileSync(await download.path()).toString('latin1', 1, 4)).toBe('PNG');

  await lab.output(2).click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Delete Cell' })).toBeVisible();
  await expect(page.getByRole('menuitem', { name: /Figure/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
});

test('the palette acts on the figure in the active cell', async ({ lab }) => {
  const { page } = lab;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.open([saved(wave('first')), saved(wave('second')), ''], { kernel: null });
  await lab.ready(2);
  await lab.select(1);
  await lab.command('apputils:activate-command-palette');
  await page.locator('.lm-CommandPalette-input').fill('Copy Figure Source');
  await page.locator('.lm-CommandPalette-item', { hasText: 'Copy Figure Source' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(wave('second').figure.source);

  await lab.select(2);
  const isEnabled = () => window.jupyterapp.commands.isEnabled('htmlscript:copy-source');
  expect(await page.evaluate(isEnabled)).toBe(false);
});
