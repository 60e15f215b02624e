/** The form for front ends without the extension, in a JupyterLab that has it turned off. */

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { Lab, MIME, code, expect, test as base } from '../support';
import type { Cdn } from '../support/cdn';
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
  mirror: ({ cdn }, use) => use(serveLibraries(cdn))
});

/** Serves the installed libraries as an npm CDN does. */
function serveLibraries(cdn: Cdn) {
  const kit = JSON.parse(fs.readFileSync(path.join(ROOT, 'build/assets/fallback.json'), 'utf8'));
  for (const [name] of Object.values<string[][]>(kit.libraries).flat()) {
    const file = path.join(ROOT, 'node_modules', name.replace(/@[^/]+/, ''));
    cdn.serve(`mirror/${name}`, fs.readFileSync(file));
  }
  return cdn.url('mirror');
}

const setUp = (mirror: string) => `from htmlscript import *\nset_fallback(cdn="${mirror}")`;

async function shown(lab: Lab, index: number) {
  await lab.output(index).scrollIntoViewIfNeeded();
  return lab.frame(index);
}

test.beforeEach(async ({ lab }) => {
  const hasRenderer = await lab.page.evaluate(() =>
    window.jupyterapp.listPlugins().some(id => id.includes('htmlscript'))
  );
  expect(hasRenderer).toBe(false);
});

test('every kind of figure draws from the mirror, beside RequireJS', async ({ lab, mirror }) => {
  await lab.page.addScriptTag({ path: path.join(ROOT, 'node_modules/requirejs/require.js') });
  await lab.open([
    setUp(mirror),
    'Mermaid("graph LR; Alpha-->Beta")',
    `WaveDrom("{signal: [{name: 'clock', wave: 'p...'}]} // JSON5")`,
    'Flowchart("a=>start: Begin\\nb=>end: Stop\\na->b")',
    'Audio([0, 0.5, 0, -0.5] * 8000, 8000, spectrogram=True, timeline=True)'
  ]);
  await lab.runAll();
  await lab.ready(4);
  for (const [index, label] of ['Alpha', 'clock', 'Begin'].entries()) {
    const svg = (await shown(lab, index)).locator('svg').first();
    await expect(svg.getByText(label)).toBeVisible();
    const height = Math.floor((await svg.boundingBox()).height);
    const frame = lab.output(index).locator('iframe');
    await expect
      .poll(() => frame.evaluate(node => node.offsetHeight))
      .toBeGreaterThanOrEqual(height);
  }
  const audio = (await shown(lab, 3)).locator('audio');
  await audio.evaluate((audio: HTMLAudioElement) => Object.assign(audio, { muted: true }).play());
  await expect(audio).not.toHaveJSProperty('currentTime', 0);
  await lab.load();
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
  cdn.serve(`mirror/raphael@${version}/raphael.min.js`, 'document.title = "changed"');
  await lab.open([
    setUp(mirror),
    'Flowchart("a=>start\\nb=>end\\na->b")',
    `Script("throw new Error('<b>boom</b>')")`
  ]);
  await lab.runAll();
  await expect(lab.outputs.getByRole('alert')).toHaveText([
    /Could not load .*raphael.min.js: .* integrity hash/,
    '<b>boom</b>'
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
  await expect(lab.frame(0).locator('svg').getByText('clock')).toBeVisible();
  await expect(lab.frame(1)).toHaveText(HOSTILE);
});
