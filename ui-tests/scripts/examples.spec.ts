import { emit, expect, test } from '../support';

test('a QR code is drawn after the given html', async ({ lab, cdn }) => {
  await lab.open([
    emit({
      scripts: [cdn.url('npm/qrcodejs/qrcode.min.js')],
      height: '100%',
      html: '<p>Scan me</p>',
      onReady: '({ rootEl }) => { new QRCode(rootEl, "https://jupyter.org/"); }'
    })
  ]);
  await lab.runAll();
  await lab.ready();
  await expect(lab.frame().locator('p ~ img')).toHaveJSProperty('naturalWidth', 256);
  await expect.poll(() => lab.output().evaluate(node => node.offsetHeight)).toBeGreaterThan(280);
});

test('d3 draws into an svg that scales with the page', async ({ lab, cdn }) => {
  await lab.open([
    emit({
      scripts: [cdn.url('npm/d3/dist/d3.min.js')],
      html: '<svg />',
      data: [3, 1, 2],
      onReady: `function ({ rootEl, data }) {
        const width = document.querySelector('body').clientWidth;
        d3.select(rootEl.firstChild).attr('viewBox', [0, 0, width, 300])
          .selectAll('rect').data(data).join('rect')
          .attr('x', (_, i) => i * 50).attr('width', 40).attr('height', d => d * 100);
      }`
    })
  ]);
  await lab.runAll();
  await lab.ready();
  await expect(lab.frame().locator('rect')).toHaveCount(3);
  expect((await lab.frame().locator('rect').first().boundingBox()).height).toBeCloseTo(300, 0);
});

test('Leaflet finds its size, its tiles and its icons', async ({ lab, cdn }) => {
  const leaflet = (name: string) => cdn.url(`npm/leaflet/dist/${name}`);
  const map = {
    scripts: [leaflet('leaflet.js')],
    css: [leaflet('leaflet.css')],
    data: { at: [48.86, 2.35], title: 'Paris', tiles: `${leaflet('images/layers.png')}?{z}{x}{y}` },
    onReady: `map = L.map(rootEl).setView(data.at, 10);
      L.tileLayer(data.tiles).addTo(map);
      L.marker(data.at).bindPopup(data.title + ' ' + map.getSize().y).addTo(map);`
  };
  await lab.open([emit({ ...map, height: 150 }), emit(map)]);
  await lab.runAll();
  await lab.ready(2);
  for (const [index, height] of [150, 200].entries()) {
    await lab.scrollTo(index);
    const marker = lab.frame(index).locator('.leaflet-marker-icon');
    await expect(marker).toHaveJSProperty('naturalWidth', 25);
    await expect(lab.frame(index).locator('.leaflet-tile-loaded').first()).toBeAttached();
    await marker.click();
    await expect(lab.frame(index).locator('.leaflet-popup')).toContainText(`Paris ${height}`);
    await expect(lab.output(index)).toHaveJSProperty('offsetHeight', height);
  }
});

test('Vega-Lite follows its slider', async ({ lab, cdn }) => {
  await lab.open([
    emit({
      scripts: ['vega', 'vega-lite', 'vega-embed'].map(n => cdn.url(`npm/${n}/build/${n}.min.js`)),
      data: {
        data: { values: [1, 2, 3, 4].map(n => ({ n })) },
        params: [{ name: 'most', value: 3, bind: { input: 'range', min: 1, max: 4, step: 1 } }],
        transform: [{ filter: 'datum.n <= most' }],
        mark: 'circle',
        encoding: { x: { field: 'n', type: 'quantitative' } }
      },
      onReady: 'await vegaEmbed(rootEl, data, { renderer: "svg" })'
    })
  ]);
  await lab.runAll();
  await lab.ready();
  const marks = lab.frame().locator('.mark-symbol path');
  await expect(marks).toHaveCount(3);
  await lab.frame().getByRole('slider').press('ArrowLeft');
  await expect(marks).toHaveCount(2);
});

test('utility functions, data and animate move a box', async ({ lab }) => {
  const logs: string[] = [];
  const record = message => logs.push(message.text());
  lab.page.on('console', record);
  await lab.open([
    emit({
      html: '<div style="position: absolute; width: 9px; height: 9px; background: teal"/>',
      width: 400,
      height: 100,
      console: true,
      debug: true,
      dataJson: '{"stop": 5, "big": {"$htmlscript": ["bigint", "9007199254740993"]}}',
      utilityFunctions: {
        step: 'n => Math.min(n + 1, data.stop)',
        label: 'label(n) { return `${utilityFunctions.step(n)} ${data.big} ${options.width}`; }'
      },
      onReady: `async onReady({ rootEl, utilityFunctions: lib, animate }) {
        const data = 'shadowed';
        x = 0;
        const draw = () => {
          x = lib.step(x);
          rootEl.firstChild.style.left = x * 10 + 'px';
          rootEl.title = [lib.label(x), data, rootEl.clientWidth].join(' ');
          animate(draw);
        };
        draw();
      }`
    })
  ]);
  await lab.runAll();
  await expect(lab.frame().locator('div div')).toHaveCSS('left', '50px');
  await expect(lab.frame().getByTitle('5 9007199254740993 400 shadowed 400')).toBeAttached();
  lab.page.off('console', record);
  expect(logs.filter(text => text.includes('onReady'))).toHaveLength(2);
});
