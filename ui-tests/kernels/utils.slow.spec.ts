import fs from 'node:fs';
import path from 'node:path';
import { KERNELS, examples, runAll, savedOutputs, test } from './index';
import { expect } from '../support';

const INSTALL = `${examples('from-ijavascript-utils.md', 'js')[0]};$$.mime()`;

/** Each address that jupyter-ijavascript-utils names, and the same file or folder from npm. */
const LIBRARIES = {
  'https://unpkg.com/leaflet@1.6.0/dist': 'leaflet/dist',
  'https://unpkg.com/leaflet-providers@1.13.0': 'leaflet-providers',
  'https://cdn.jsdelivr.net/npm/@svgdotjs/svg.js@3.0/dist': '@svgdotjs/svg.js/dist',
  'https://cdn.jsdelivr.net/npm/katex@0.15.3/dist': 'katex/dist',
  'https://cdn.jsdelivr.net/npm/vega@5': 'vega/build/vega.min.js',
  'https://cdn.jsdelivr.net/npm/vega-lite@5': 'vega-lite/build/vega-lite.min.js',
  'https://cdn.jsdelivr.net/npm/vega-embed@6': 'vega-embed/build/vega-embed.min.js'
};

test.beforeEach(async ({ lab, cdn }) => {
  const modules = path.join(KERNELS, 'node_modules');
  for (const name of Object.values(LIBRARIES)) {
    const inside = name.endsWith('.js')
      ? ['']
      : fs.readdirSync(path.join(modules, name), { recursive: true, encoding: 'utf8' });
    for (const file of inside.map(file => path.join(name, file))) {
      if (fs.statSync(path.join(modules, file)).isFile()) {
        cdn.serve(file, fs.readFileSync(path.join(modules, file)));
      }
    }
  }
  const mirrors = Object.entries(LIBRARIES).map(([address, name]) => [address, cdn.url(name)]);
  await lab.setSettings({ mirrors: Object.fromEntries(mirrors) });
  // Map tiles and KaTeX's font loader are asked for by code in the output, which no mirror reaches.
  await lab.page.route(/^https:/, route => route.fulfill({ body: '' }));
  await lab.page.setViewportSize({ width: 1280, height: 3200 });
});

test('Leaflet, Vega, SVG and KaTeX draw unchanged, and no cell hangs', async ({ lab }) => {
  const spec = `{
    data: { values: [{ a: 'x', b: 1 }, { a: 'y', b: 2 }] },
    mark: 'bar',
    encoding: { x: { field: 'a' }, y: { field: 'b', type: 'quantitative' } }
  }`;
  const cells = [
    INSTALL,
    `utils.leaflet.renderMarkers([[52.2, 0.1, 'One'], [51.7, -1.2, 'Two']], { height: 240 })`,
    `utils.leaflet.render({ onReady: ({ map, leaflet }) => {
      map.setView([52, 0], 5);
      leaflet.circle([52, 0], { radius: 5e4 }).addTo(map);
    } })`,
    `utils.svg.embed(({ el }) => el.rect(80, 40).fill('teal'))`,
    String.raw`utils.latex.katex('c = \\sqrt{a^2 + b^2}')`,
    `utils.vega.embed(vl => vl.markPoint().data([{ a: 1 }]).encode(vl.x().fieldQ('a')))`,
    `utils.vega.embedFromSpec(${spec});
    utils.vega.embedFromVegaSpec({ width: 50, height: 50, marks: [{ type: 'rect' }] });`
  ];
  await lab.open(cells, { kernel: 'ijavascript' });
  await runAll(lab, 7);
  expect((await savedOutputs(lab)).map(cell => cell.length)).toEqual([0, 1, 1, 1, 1, 1, 2]);

  const markers = lab.frame(0).locator('.leaflet-marker-icon');
  await expect(markers).toHaveCount(2);
  await expect.poll(() => markers.first().evaluate(image => image.naturalWidth)).toBeGreaterThan(0);
  await markers.first().click();
  await expect(lab.frame(0).locator('.leaflet-popup')).toContainText('One');
  await expect(lab.frame(1).locator('path.leaflet-interactive')).toBeVisible();
  expect(await lab.frame(1).locator('.leaflet-container').boundingBox()).toMatchObject({
    height: 200
  });
  await expect(lab.frame(2).locator('rect[fill=teal]')).toBeVisible();
  await expect(lab.frame(3).locator('.katex-html .sqrt')).toBeVisible();
  for (const index of [4, 5, 6]) {
    await expect(lab.frame(index).locator('.vega-embed .marks')).toBeVisible();
  }
});

test('ijs.htmlScript works from plain, asynchronous and awaiting cells', async ({ lab }) => {
  const show = (text: string) => `utils.ijs.htmlScript({ onReady: 'rootEl.append("${text}")' })`;
  const cells = [
    INSTALL,
    `utils.ijs.htmlScript({
      data: { at: new Date(0), gone: undefined },
      utilityFunctions: { size: utils.array.size, sum: utils.agg.sum, cut: utils.format.ellipsify },
      onReady: ({ rootEl, data, utilityFunctions: lib }) => {
        undeclared = [lib.sum(lib.size(4, index => index)), lib.cut('abcdef', 2)];
        rootEl.append(JSON.stringify(data), undeclared);
      }
    });
    utils.ijs.htmlScript({ onReady: 'rootEl.append(rootUUID === options.uuid, options.height)' });`,
    `$$.async(); setTimeout(() => ${show('later')}, 10)`,
    `utils.ijs.await(async () => {
      ${show('first')};
      await new Promise(resolve => setTimeout(resolve, 100));
      return ${show('second')};
    })`,
    show('last')
  ];
  await lab.open(cells, { kernel: 'ijavascript' });
  await runAll(lab, 6);
  expect((await savedOutputs(lab)).map(cell => cell.length)).toEqual([0, 2, 1, 2, 1]);
  const texts = ['{"at":"1970-01-01T00:00:00.000Z"}6,ab…', 'true200px', 'later', 'first', 'second'];
  for (const [index, text] of texts.entries()) {
    await expect(lab.frame(index)).toHaveText(text);
  }
});
