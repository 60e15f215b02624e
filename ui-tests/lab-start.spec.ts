import type { Response } from '@playwright/test';
import { expect, markdown, saved, test } from './support';

const MOST_BYTES = 50_000;

test('JupyterLab with no output of ours loads at most 50 kB of ours', async ({ lab }) => {
  const responses: Response[] = [];
  const note = (response: Response) => void responses.push(response);
  async function loaded() {
    const ours = responses.filter(response => response.url().includes('jupyterlab-htmlscript/'));
    const bodies = await Promise.all(ours.map(response => response.body()));
    return bodies.reduce((sum, { length }) => sum + length, 0);
  }
  lab.page.on('response', note);
  await lab.load();
  await lab.open([
    markdown('# Notes\n```js\nlet a;\n```'),
    'display({"text/html": "<b>done</b>"}, raw=True)'
  ]);
  await lab.runAll();
  await expect(lab.page.locator('.jp-OutputArea b')).toHaveText('done');
  const idle = await loaded();
  expect(idle).toBeGreaterThan(0);
  expect(idle).toBeLessThanOrEqual(MOST_BYTES);

  await lab.open([saved({ html: 'ours' })], { name: 'ours.ipynb', kernel: null });
  await lab.ready();
  expect(await loaded()).toBeGreaterThan(MOST_BYTES);
  lab.page.off('response', note);
});
