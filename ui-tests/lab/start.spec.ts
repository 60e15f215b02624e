import fs from 'node:fs';
import path from 'node:path';
import type { Request } from '@playwright/test';
import { ROOT } from '../../scripts/shell.mjs';
import { expect, markdown, saved, test } from '../support';

const MOST_BYTES = 50_000;

test('JupyterLab with no output of ours loads at most 50 kB of ours', async ({ lab }) => {
  // Sizes come from the disk, since an answer from the browser's cache has none.
  let bytes = 0;
  const count = (request: Request) => {
    const file = /\/jupyterlab-htmlscript\/(static\/[^?]+)/.exec(request.url())?.[1];
    bytes += file ? fs.statSync(path.join(ROOT, 'htmlscript', 'labextension', file)).size : 0;
  };
  lab.page.on('request', count);
  await lab.load();
  await lab.open([
    markdown('# Notes\n```js\nlet a;\n```'),
    'display({"text/html": "<b>done</b>"}, raw=True)'
  ]);
  await lab.runAll();
  await expect(lab.page.locator('.jp-OutputArea b')).toHaveText('done');
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(MOST_BYTES);

  await lab.open([saved({ html: 'ours' })], { name: 'ours.ipynb', kernel: null });
  await lab.ready();
  expect(bytes).toBeGreaterThan(MOST_BYTES);
  lab.page.off('request', count);
});
