import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { MIME, expect, saved, test } from '../support';
import { MODES, inside } from '../support/modes';

const ROOT = path.join(__dirname, '..', '..');
const load = createRequire(path.join(ROOT, 'package.json'));

test('`utils` is loaded only for an output that lists it', async ({ lab }) => {
  const downloads: string[] = [];
  const record = request => /\/utils\.js/.test(request.url()) && downloads.push(request.url());
  lab.page.on('request', record);
  await lab.load();

  const without = MODES.map(isolation =>
    saved({ isolation, onReady: 'rootEl.textContent = typeof utils' })
  );
  await lab.open(without, { name: 'without.ipynb', kernel: null });
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText('undefined');
  }
  expect(downloads).toEqual([]);
  await lab.closeAll();

  const onReady = `rootEl.textContent =
    Object.keys(utils) + ' ' + utils.chain(4).chain(utils.array.arange).close(utils.agg.sum)`;
  const listed = MODES.map(isolation => saved({ isolation, scripts: ['utils'], onReady }));
  await lab.open(listed, { kernel: null });
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText('chain,aggregate,agg,array 6');
  }
  expect(downloads).toHaveLength(1);
  lab.page.off('request', record);
});

test('helpers from the npm package work in utilityFunctions, under any name', async ({ lab }) => {
  const { bundle } = load('jupyterlab-htmlscript');
  const { agg, array, chain } = load('jupyterlab-htmlscript/utils');
  const options = {
    data: [{ v: 1 }, { v: 3 }],
    utilityFunctions: {
      ...array,
      utils: chain,
      total: agg.defer(agg.sum, 'v'),
      largestFirst: array.createSort('-v')
    },
    onReady: `const original = globalThis.utils;
      globalThis.utils = 'mine';
      const { size, utils, total, largestFirst, PeekableArrayIterator } = utilityFunctions;
      rootEl.textContent = [
        size(2, index => index + 5), utils(data).close(total),
        data.sort(largestFirst)[0].v, [...new PeekableArrayIterator([8, 9]).peek]
      ].join(' ');
      globalThis.utils = original;`
  };
  const cells = MODES.map(isolation => saved(bundle({ ...options, isolation })[MIME]));
  await lab.open(cells, { kernel: null });
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText('5,6 4 3 8,9');
  }
});

test('the example notebook goes from rows to a chart', async ({ lab }) => {
  lab.write('test.ipynb', fs.readFileSync(path.join(ROOT, 'examples', 'rows-to-chart.ipynb')));
  await lab.page.setViewportSize({ width: 1280, height: 1700 });
  await lab.reopen();
  await lab.runAll();
  await lab.ready(2);
  await expect(lab.frame(0)).toHaveText('9 trips from 4 stations. The median trip is 5.5 km.');
  await expect(lab.frame(1).locator('tr')).toHaveText([
    /University\s*17.5 km/,
    /Harbour\s*12.0 km/,
    /Airport\s*9.0 km/,
    /Old Town\s*5.5 km/
  ]);
  await expect(lab.frame(1).locator('td div').first()).toHaveCSS('width', '360px');
});
