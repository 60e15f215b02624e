/** Large data and quick updates, from a Python kernel to the output. */

import { chromium } from '@playwright/test';
import { findChromium } from '../scripts/chromium.mjs';
import { startJupyter } from '../ui-tests/support/jupyter.ts';
import { Lab } from '../ui-tests/support/lab.ts';
import { median, medians } from './statistics.mjs';

const IMPORTS = 'import numpy, pandas, time\nfrom htmlscript import Binary, Script';
const array = bytes => `Binary(numpy.random.rand(${bytes / 8}))`;

/** The large one is beside a quarter of itself: linear time is four times that. */
const DATA = {
  'one row': 'pandas.DataFrame({"id": [1]})',
  '12.5 MB array': array(12.5e6),
  '50 MB array': array(50e6)
};

export async function benchData({ rounds }) {
  const jupyter = await startJupyter();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const page = await browser.newPage();
    await new Lab(page, jupyter).load();
    const runs = {};
    const measure = async (name, how) => {
      const lab = new Lab(page, jupyter);
      (runs[name] ??= []).push(await how(lab));
      await lab.closeAll();
    };
    for (let round = 0; round < rounds; round++) {
      for (const [name, data] of Object.entries(DATA)) {
        await measure(name, lab => measureData(lab, data));
      }
      await measure('600 updates', measureUpdates);
    }
    console.log(
      'Medians, in ms. arrival: from running the cell to onReady. key: from a key to the next\n' +
        'frame, afterwards. lag: from the last update in the kernel to onUpdate.'
    );
    console.table(
      Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, medians(all)]))
    );
  } finally {
    await browser.close();
    await jupyter.stop();
  }
}

async function measureData(lab, data) {
  await lab.open([
    `${IMPORTS}\ndata = ${data}\nScript("1")`,
    'Script("rootEl.append(Date.now())", data=data)',
    ''
  ]);
  await lab.run(0);
  await lab.ready();
  const start = Date.now();
  await lab.run(1);
  await lab.ready(2);
  const arrival = Number(await lab.frame(1).innerText()) - start;
  const keys = await measureTyping(lab.page);
  return { arrival, key: median(keys), 'slowest key': Math.max(...keys) };
}

async function measureTyping(page) {
  const editor = page.locator('.jp-Cell .cm-content').last();
  await editor.click();
  const times = await editor.evaluateHandle(node => {
    const view = node.ownerDocument.defaultView;
    const times = [];
    node.addEventListener('keydown', ({ timeStamp }) =>
      view.requestAnimationFrame(() => times.push(view.performance.now() - timeStamp))
    );
    return times;
  });
  await page.keyboard.type('the quick brown fox jumps', { delay: 50 });
  return times.jsonValue();
}

async function measureUpdates(lab) {
  const onReady = 'onUpdate(([n, sent]) => n == 600 && rootEl.append(`lag ${Date.now() - sent}`))';
  await lab.open([
    `${IMPORTS}\ncounter = Script("${onReady}"); counter`,
    `start = time.time()
for n in range(1, 601):
    time.sleep(max(0, start + n / 60 - time.time()))
    counter.update(data=[n, time.time() * 1000])`
  ]);
  await lab.run(0);
  await lab.ready();
  await lab.run(1);
  const text = await lab.frame().getByText('lag').innerText();
  return { lag: Number(text.replace('lag ', '')) };
}
