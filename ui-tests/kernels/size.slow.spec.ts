import { savedOutputs, test } from './index';
import { expect } from '../support';

const COUNTER = '"rootEl.append(data); onUpdate(next => (rootEl.textContent = next))"';
const LAST = '"rootEl.append(data.length, ` `, JSON.stringify(data.at(-1)))"';
const javascript = (imports: string) => ({
  imports,
  rows: `htmlScript({ onReady: ${LAST}, data: Array.from({ length: 1e6 }, (_, id) => ({ id })) })`,
  array: `htmlScript({ onReady: ${LAST}, data: new Float64Array(50e6 / 8).fill(0.5) })`,
  counter: `var counter = htmlScript({ onReady: ${COUNTER}, data: 0 })`,
  flood: 'for (let data = 1; data <= 1000; data++) counter.update({ data }); counter'
});
const KERNELS = {
  python3: {
    imports: 'import numpy, pandas, time\nfrom htmlscript import Binary, Script',
    rows: `Script(${LAST}, data=pandas.DataFrame({"id": range(1_000_000)}))`,
    array: `Script(${LAST}, data=Binary(numpy.full(50_000_000 // 8, 0.5)))`
  },
  ijavascript: javascript("var { htmlScript } = require('jupyterlab-htmlscript')"),
  deno: javascript("import { htmlScript } from 'jupyterlab-htmlscript'")
};

for (const kernel of ['python3', 'ijavascript'] as const) {
  test(`a million rows and a 50 MB array reach onReady from ${kernel}`, async ({ lab }) => {
    const { imports, rows, array } = KERNELS[kernel];
    await lab.open([imports, rows, array, ''], { kernel });
    await lab.runAll();
    await lab.ready(2);
    await expect(lab.frame(0)).toHaveText('1000000 {"id":999999}');
    await expect(lab.frame(1)).toHaveText('6250000 0.5');

    // Typing must not show the outputs again, which would copy and read their data.
    await lab.frame(0).evaluate(body => body.append(' kept'));
    const editor = lab.page.locator('.jp-Cell .cm-content').last();
    await editor.click();
    await lab.page.keyboard.type('typed');
    await expect(editor).toHaveText('typed');
    await expect(lab.frame(0)).toContainText('kept');
  });
}

for (const kernel of ['ijavascript', 'deno'] as const) {
  test(`a flood of updates from ${kernel} ends on the last`, async ({ lab }) => {
    const { imports, counter, flood } = KERNELS[kernel];
    await lab.open([imports, counter, flood], { kernel });
    await lab.runAll();
    await expect(lab.frame()).toHaveText('1000');
    expect((await savedOutputs(lab)).at(-1)).toEqual([]);
  });
}

test('600 updates in ten seconds end on the last, and a slow reader skips some', async ({
  lab
}) => {
  const slow = `seen = []; onUpdate(next => {
    for (const start = performance.now(); performance.now() < start + 50; );
    rootEl.textContent = seen.push(next) && next;
  })`;
  await lab.open([
    `${KERNELS.python3.imports}\ncounter = Script("""${slow}""", data=0); counter`,
    'for n in range(600): counter.update(data=n + 1); time.sleep(1 / 60)'
  ]);
  await lab.run(0);
  await lab.ready();
  await lab.run(1);
  await expect(lab.frame()).toHaveText('600');
  const seen: number[] = await lab.frame().evaluate(() => Reflect.get(window, 'seen'));
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.length).toBeLessThan(600);
});

test('the renderer names each limit, and the next output still runs', async ({ lab }) => {
  const payloads = {
    'nested more than 200 levels': '{"dataJson": "[" * 1_000_000}',
    'The payload is nested more than 200': '"[" * 1_000_000',
    'has 201 entries, and the limit is 200': '{"scripts": ["a.js"] * 201}',
    'size limit of 256,000,000': '{"html": "a" * 256_000_001}',
    fine: '{"html": "fine", "isolation": "shadow"}'
  };
  const show = (payload: string) => `display({MIME_TYPE: ${payload}}, raw=True)`;
  await lab.open(['from htmlscript import MIME_TYPE', ...Object.values(payloads).map(show)]);
  await lab.runAll();
  for (const [index, text] of Object.keys(payloads).entries()) {
    await expect(lab.output(index).getByText(text)).toBeVisible({ timeout: 120_000 });
  }
});
