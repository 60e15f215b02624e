/** The form for front ends without the extension, in a JupyterLab that has it turned off. */

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { MIME, code, expect, test as base } from '../support';
import { startJupyter } from '../support/jupyter';

const load = createRequire(path.join(ROOT, 'package.json'));

const HOSTILE = `</script><!--<script>'"&amp;$x$ é`;

const test = base.extend<{ mirror: string }>({
  jupyter: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
    async ({}, use) => {
      const jupyter = await startJupyter();
      const config = path.join(jupyter.home, 'config', 'labconfig');
      fs.mkdirSync(config);
      fs.writeFileSync(
        path.join(config, 'page_config.json'),
        JSON.stringify({ disabledExtensions: { 'jupyterlab-htmlscript': true } })
      );
      await use(jupyter);
      await jupyter.stop();
    },
    { scope: 'worker', timeout: 180_000 }
  ],
  mirror: ({ cdn }, use) => use(cdn.url('npm'))
});

const setUp = (mirror: string) => `from htmlscript import *\nset_fallback(cdn="${mirror}")`;

test.beforeEach(async ({ lab }) => {
  const hasRenderer = await lab.page.evaluate(() =>
    window.jupyterapp.listPlugins().some(id => id.includes('htmlscript'))
  );
  expect(hasRenderer).toBe(false);
});

test('every kind of figure draws from the mirror, in the theme, beside RequireJS', async ({
  lab,
  mirror
}) => {
  await lab.page.addScriptTag({ path: path.join(ROOT, 'node_modules/requirejs/require.js') });
  const diagrams = {
    Alpha: 'Mermaid("graph LR; Alpha-->B[fa:fa-car Beta]")',
    clock: `WaveDrom("{signal: [{name: 'clock', wave: 'p' + '.'.repeat(3)}]} // A program")`,
    Begin: 'Flowchart("a=>start: Begin\\nb=>end: Stop\\na->b")',
    Hello: 'Mermaid("zenuml\\nAlice->Bob: Hello")'
  };
  await lab.open([setUp(mirror), ...Object.values(diagrams)]);
  await lab.runAll();
  await lab.ready(4);
  for (const theme of ['dark', 'light'] as const) {
    await lab.setTheme(theme);
    for (const [index, label] of Object.keys(diagrams).entries()) {
      await lab.output(index).scrollIntoViewIfNeeded();
      const text = lab.output(index).locator('svg').getByText(label).last();
      const isLight = () =>
        text.evaluate(node => {
          const { fill, color } = getComputedStyle(node);
          // A drawing that was just replaced has no colours.
          const red = /\d+/.exec(node instanceof SVGElement ? fill : color);
          return red && Number(red[0]) > 128;
        });
      await expect.poll(isLight, { message: label }).toBe(theme === 'dark');
    }
  }
  await lab.output(0).hover();
  const download = lab.page.waitForEvent('download');
  await lab.output(0).getByRole('toolbar').getByRole('button').last().click();
  await lab
    .output(0)
    .getByRole('menuitem', { name: /Download.*SVG/ })
    .click();
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain('Alpha');
  await lab.load();
});

test('a file beside the notebook plays, and a playlist does not', async ({ lab, mirror }) => {
  lab.write('list.wav', '#EXTM3U\ntone.wav\n');
  await lab.open([
    `${setUp(mirror)}
import wave
with wave.open("tone.wav", "wb") as file:
    file.setparams((1, 2, 8000, 0, "NONE", ""))
    file.writeframes(bytes([0, 0, 0, 64, 0, 0, 0, 192]) * 40000)`,
    'Audio("tone.wav", spectrogram=True, timeline=True, minimap=True, regions=[{"start": 1, "end": 4}])',
    `display({"text/html": Audio("list.wav")._repr_mimebundle_()["text/html"]}, raw=True)`
  ]);
  await lab.runAll();
  await expect(lab.output(0)).toHaveAttribute('data-state', 'ready');
  await lab.output(0).getByRole('button', { name: 'Play', exact: true }).click();
  await expect(lab.output(0)).toContainText(/0:0[1-9]\.\d \/ 0:20/);
  await expect(lab.output(1).getByRole('alert')).toContainText('it is damaged, or not audio');
});

test('a display update reaches onUpdate, with its labels', async ({ lab, cdn, mirror }) => {
  await lab.open([
    `${setUp(mirror)}
import pandas as pd
code = "const add = data => rootEl.append(data.index + '=' + data + ';'); add(data);"
one = Script(code + "onUpdate(add)", data=pd.Series({"a": 1}))
two = Script(code, data=pd.Series({"a": 1}), isolation="sandbox")
handle = display(one, display_id=True)
two`,
    'for script in one, two: script.update(data=pd.Series({"b": 2}))',
    'from IPython.display import HTML\nhandle.update(HTML("Over"))'
  ]);
  await lab.run(0);
  await lab.ready(2);
  await lab.run(1);
  const texts = () => Promise.all([0, 1].map(index => lab.frame(index).innerText()));
  await expect.poll(async () => (await texts()).sort()).toEqual(['a=1;b=2;', 'b=2;']);
  await lab.run(2);
  await expect(lab.page.locator('.jp-OutputArea').getByText('Over')).toBeVisible();
  await expect(lab.outputs).toHaveCount(1);
  expect(cdn.requests).toEqual([]);
});

test('a script has its state, and a call says that there is no kernel', async ({ lab, mirror }) => {
  const onReady = "rootEl.append(model.get('n'), await kernel.f().catch(error => error.message))";
  await lab.open([
    `${setUp(mirror)}\ns = Script("${onReady}", state={"n": 1}, calls={"f": int})\ns`,
    's.state["n"] = 2'
  ]);
  await lab.runAll();
  await expect(lab.frame()).toHaveText('2kernel.f cannot be called: this page has no kernel.');
});

test('a whole page runs with its files and no network', async ({ lab, cdn, mirror }) => {
  lab.write(
    'app/main.js',
    `import { word } from './word.js';
    document.querySelector('p').append(word, await (await fetch('rows.csv')).text());`
  );
  lab.write('app/word.js', 'export const word = "Rows: ";');
  lab.write('app/main.css', 'body > p { color: rgb(1, 2, 3) }');
  lab.write('rows.csv', '1,2');
  lab.write('dot.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
  await lab.open([
    setUp(mirror),
    `Script(html="""<!doctype html><link rel=stylesheet href=app/main.css>
      <script type="module" src="app/main.js"></script>
      <p><script>document.write('Written. ')</script></p><img src="dot.svg">""")`,
    `Script("rootEl.append(typeof WaveDrom.renderAny, typeof WaveSurfer.Regions)",
      scripts=["wavedrom", "wavesurfer"], isolation="shadow")`
  ]);
  await lab.run(0);
  await lab.run(1);
  await lab.ready();
  await expect(lab.frame().locator('p')).toHaveText('Written. Rows: 1,2', { useInnerText: true });
  await expect(lab.frame().locator('p')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(lab.frame().locator('img')).toHaveJSProperty('naturalWidth', 7);
  expect(cdn.requests).toEqual([]);
  await lab.run(2);
  await lab.ready(2);
  await expect(lab.output(1).getByText('functionfunction')).toBeVisible();
});

test('a script has its files, data and theme, and text stays text', async ({ lab, mirror }) => {
  lab.write('lib/twice it.js', 'var twice = x => 2n * x; // </script>');
  lab.write('unit.mjs', 'export const unit = "µm";');
  lab.write('main.css', 'output { color: rgb(1, 2, 3) }');
  await lab.open([
    setUp(mirror),
    `Script("""({ rootEl, data, modules }) => {
      const [button, output, p] = rootEl.children;
      p.textContent = data.text;
      button.onclick = () => output.value = [twice(data.big), modules.m.unit, typeof utils.chain];
      onTheme(name => button.textContent = name);
    }""",
    scripts=["lib/twice%20it.js", "utils", {"src": "unit.mjs", "type": "module", "name": "m"}],
    css=["main.css"], html="<button>Go</button><output></output><p></p>",
    data={"big": 2**53 + 1, "text": ${JSON.stringify(HOSTILE)}}, alt=${JSON.stringify(HOSTILE)})`
  ]);
  await lab.runAll();
  await lab.ready();
  ['lib', 'unit.mjs', 'main.css'].forEach(name => fs.rmSync(lab.path(name), { recursive: true }));
  await lab.reload();
  await lab.ready();
  await lab.frame().getByRole('button').click();
  await expect(lab.frame().locator('output')).toHaveText('18014398509481986,µm,function');
  await expect(lab.frame().locator('output')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(lab.frame().locator('p')).toHaveText(HOSTILE);
  await lab.setTheme('dark');
  await expect(lab.frame().getByRole('button')).toHaveText('dark');
});

test('errors are named, and a changed library is refused', async ({ lab, cdn, mirror }) => {
  const { version } = load('raphael/package.json');
  cdn.serve(`npm/raphael@${version}/raphael.min.js`, 'document.title = "changed"');
  await lab.open([
    setUp(mirror),
    'Flowchart("a=>start\\nb=>end\\na->b")',
    `Script("throw new Error('<b>boom</b>')")`,
    'Script("let a;\\nlet b c;\\nlet d;")',
    'Mermaid("graph LR\\nA[f(x)] --> B")'
  ]);
  await lab.runAll();
  await expect(lab.outputs.getByRole('alert')).toHaveText([
    /raphael.min.js does not match its "integrity" hash/,
    /^Error: <b>boom<\/b>onReady, line 1/,
    /^SyntaxError: Unexpected identifier 'c'onReady, line 2/,
    /^Mermaid cannot parse line 2/
  ]);
});

test('the JavaScript emitter’s form runs only when trusted', async ({ lab, mirror }) => {
  const emitter = load(path.join(ROOT, 'dist/index.cjs'));
  emitter.setFallback(true, { cdn: mirror });
  const cells = [
    { figure: { kind: 'wavedrom', source: { signal: [{ name: 'clock', wave: 'p.' }] } } },
    { onReady: 'rootEl.append(data)', data: HOSTILE, alt: 'Some text' }
  ].map(options => {
    const data = emitter.bundle(options);
    expect(Object.keys(data)).toEqual([MIME, 'text/plain', 'text/html']);
    return code('', [{ output_type: 'display_data', data, metadata: {} }]);
  });
  await lab.open(cells, { kernel: null, trusted: false, name: 'untrusted.ipynb' });
  await expect(lab.page.getByText('Some text')).toBeVisible();
  await expect(lab.outputs).toHaveCount(0);
  await lab.open(cells, { kernel: null });
  await lab.ready(2);
  await expect(lab.output(0).locator('svg').getByText('clock')).toBeVisible();
  await expect(lab.frame(1)).toHaveText(HOSTILE);
});
