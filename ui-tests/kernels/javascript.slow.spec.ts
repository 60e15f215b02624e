import fs from 'node:fs';
import path from 'node:path';
import { KERNELS, examples, runAll, savedOutputs, test } from './index';
import { MIME, expect } from '../support';

const NAMES = '{ htmlScript, mermaid, wavedrom, flowchart, audio, bundle }';
const IMPORTS = {
  ijavascript: `var ${NAMES} = require('jupyterlab-htmlscript');
    var { array } = require('jupyterlab-htmlscript/utils'); $$.mime()`,
  tslab: `import ${NAMES} from 'jupyterlab-htmlscript';
    import { array } from 'jupyterlab-htmlscript/utils';`,
  deno: `import ${NAMES} from 'jupyterlab-htmlscript';
    import { array } from 'jupyterlab-htmlscript/utils';`
};

for (const [kernel, imports] of Object.entries(IMPORTS)) {
  test(`${kernel} shows each output once, and updates it in place`, async ({ lab }) => {
    const cells = [
      imports,
      `htmlScript({
        data: { z: 9007199254740993n, a: NaN, y: Float32Array.of(0.5), tag: '</script>' },
        utilityFunctions: { size: array.size },
        onReady: ({ rootEl, data, utilityFunctions }) => {
          const seen = [Object.keys(data), data.z + 1n, data.a, data.y.constructor.name, data.y[0]];
          const sized = utilityFunctions.size(2, 7);
          rootEl.append(document.createTextNode([...seen, data.tag, sized].join(' ')));
        }
      })`,
      `const counter = htmlScript({
        data: 0,
        onReady: 'rootEl.append(data); onUpdate(next => (rootEl.textContent = "now " + next))'
      });
      const diagram = mermaid('graph LR; Before-->B');
      wavedrom({ signal: [{ name: 'clock', wave: 'p...' }] });
      flowchart('s=>start: Begin\\ne=>end: Finish\\ns->e');
      audio(Float32Array.from({ length: 16000 }, (_, i) => Math.sin(i / 3)), { rate: 8000 })`,
      ''
    ];
    await lab.page.setViewportSize({ width: 1280, height: 2000 });
    await lab.open(cells, { kernel });
    await runAll(lab, 6);
    const check = async (count: string, label: string) => {
      await expect(lab.frame(0)).toHaveText(
        'z,a,y,tag 9007199254740994 NaN Float32Array 0.5 </script> 7,7'
      );
      await expect(lab.frame(1)).toHaveText(count);
      for (const [index, text] of [label, 'clock', 'Begin'].entries()) {
        await expect(lab.output(index + 2).getByText(text, { exact: true })).toBeVisible();
      }
      await expect(lab.output(5)).toContainText('0:02');
    };
    await check('0', 'Before');

    await lab.page.evaluate(source => {
      const { model } = window.jupyterapp.shell.currentWidget;
      model.cells.get(3).sharedModel.setSource(source);
    }, `counter.update({ data: 1 }); diagram.update({ source: 'graph LR; After-->B' }); counter`);
    await lab.run(3);
    await check('now 1', 'After');
    const outputs = await savedOutputs(lab);
    expect(outputs.map(cell => cell.length)).toEqual([0, 1, 5, 0]);
    for (const { data } of outputs.flat()) {
      expect(Object.keys(data)).toEqual(expect.arrayContaining([MIME, 'text/plain']));
    }

    await lab.reload();
    await lab.ready(6);
    await check('1', 'After');
  });

  test(`${kernel} names a mistake in the cell that made it`, async ({ lab }) => {
    const mistakes = {
      'htmlScript({ onReady: "1", heigth: 1 })': 'heigth',
      'htmlScript({ utilityFunctions: { biggest: Math.max } })': 'utilityFunctions.biggest'
    };
    await lab.open([imports, ...Object.keys(mistakes)], { kernel });
    await lab.run(0);
    for (const [index, name] of Object.values(mistakes).entries()) {
      const cell = lab.page.locator('.jp-Cell').nth(index + 1);
      // tslab aborts a cell that is run within a moment of one that failed.
      await expect(async () => {
        await lab.run(index + 1);
        await expect(cell.locator('.jp-OutputArea')).toContainText(name, { timeout: 2000 });
      }).toPass({ timeout: 60_000 });
    }
    await expect(lab.outputs).toHaveCount(0);
  });
}

test("the JavaScript page's examples run", async ({ lab }) => {
  const cells = examples('javascript.md', 'js').map(cell => `${cell};$$.mime()`);
  await lab.open(cells, { kernel: 'ijavascript' });
  await runAll(lab, 7);
});

for (const kernel of ['tslab', 'deno']) {
  test(`the JavaScript page's TypeScript runs in ${kernel}`, async ({ lab }) => {
    await lab.open(examples('javascript.md', 'ts'), { kernel });
    await runAll(lab, 1);
    await expect(lab.frame()).toHaveText('2024: 3.0');
  });
}

test('the recipe for R keeps 15 digits and the order of columns', async ({ lab }) => {
  test.skip(
    !fs.existsSync(path.join(KERNELS, 'jupyter', 'kernels', 'irkernel')),
    'R with IRkernel is not installed, and only root on Debian can install it here.'
  );
  const cells = [
    ...examples('other-kernels.md', 'r'),
    `htmlscript(
      scripts = "utils",
      data = list(z = pi, a = c(1, NA), one = I(1), text = "é </script>"),
      onReady = "rootEl.append(JSON.stringify(data), utils.array.size(1, 7))"
    )`
  ];
  await lab.open(cells, { kernel: 'irkernel' });
  await runAll(lab, 3);
  await expect(lab.output(0).getByText('Model', { exact: true })).toBeVisible();
  await expect(lab.frame(1)).toHaveText('Mazda RX4: 21, Mazda RX4 Wag: 21, Datsun 710: 22.8');
  await expect(lab.frame(2)).toHaveText(
    /^\{"z":3\.141592653589793?,"a":\[1,null\],"one":\[1\],"text":"é <\/script>"\}7$/
  );
});
