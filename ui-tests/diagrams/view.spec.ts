import fs from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { chain, flowchart, mermaid, open, svgIn, wavedrom } from './figures';
import { expect, markdown, saved, test } from '../support';

const GRAPH = 'flowchart LR\n  a[Alpha] --> b[Beta]';
const CYCLES = { signal: [{ name: 'clk', wave: 'p'.padEnd(200, '.') }] };

/** 1 is the natural size. */
function scaleOf(output: Locator): Promise<number> {
  return svgIn(output).evaluate(
    svg => svg.getBoundingClientRect().width / Number(svg.getAttribute('width'))
  );
}

function viewportOf(output: Locator): Locator {
  return output.locator('.jp-Diagram-viewport');
}

function overflowOf(output: Locator): Promise<number> {
  return viewportOf(output).evaluate(node => node.scrollWidth - node.clientWidth);
}

async function press(output: Locator, name: string) {
  await output.hover();
  await output.getByRole('button', { name }).click();
}

async function download(page: Page, output: Locator, name: string) {
  await press(output, 'Copy, download or save');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    output.getByRole('menuitem', { name }).click()
  ]);
  return { name: file.suggestedFilename(), content: fs.readFileSync(await file.path()) };
}

test('a diagram has its natural size, scrolls if it is wide, and fits a height', async ({
  lab
}) => {
  const tall = mermaid(chain(12, 'TB'), { height: 150 });
  await open(lab, [mermaid(GRAPH), mermaid(chain(60)), wavedrom(CYCLES), tall]);
  for (const index of [0, 1, 2]) {
    expect(await scaleOf(lab.output(index))).toBeCloseTo(1, 2);
    expect((await overflowOf(lab.output(index))) > 0).toBe(index > 0);
    expect((await lab.output(index).boundingBox()).width).toBeLessThan(1280);
  }
  expect((await svgIn(lab.output(3)).boundingBox()).height).toBeCloseTo(150, 0);
  expect((await lab.output(3).boundingBox()).height).toBeCloseTo(150, 0);
});

test('pan, zoom, fit and full screen leave the wheel to the notebook', async ({ lab }) => {
  const { page } = lab;
  await lab.open([saved(wavedrom(CYCLES)), markdown('Text\n\n'.repeat(80))], { kernel: null });
  await lab.ready();
  const output = lab.output();
  const scrolled = () => viewportOf(output).evaluate(node => node.scrollLeft);
  const { x, y } = await output.boundingBox();
  await page.mouse.move(x + 500, y + 15);
  await page.mouse.down();
  await page.mouse.move(x + 200, y + 15, { steps: 3 });
  await page.mouse.up();
  expect(await scrolled()).toBeCloseTo(300, -1);
  await page.keyboard.press('ArrowRight');
  expect(await scrolled()).toBeGreaterThan(320);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect.poll(() => scaleOf(output)).toBeGreaterThan(1.1);
  await page.keyboard.press('0');
  expect(await scaleOf(output)).toBeCloseTo(1, 2);
  await press(output, 'Zoom out');
  expect(await scaleOf(output)).toBeCloseTo(0.8, 2);
  await press(output, 'Fit to view');
  expect(await overflowOf(output)).toBe(0);

  await press(output, 'Full screen');
  await expect(output.locator('.jp-Diagram:fullscreen')).toHaveCount(1);
  await output.getByRole('button', { name: 'Full screen' }).click();
  await expect(output.locator('.jp-Diagram:fullscreen')).toHaveCount(0);
  await expect.poll(() => scaleOf(output)).toBeCloseTo(1, 2);

  await press(output, 'Zoom in');
  await page.mouse.move(x + 200, y + 15);
  const notebook = page.locator('.jp-WindowedPanel-outer');
  await expect(async () => {
    await page.mouse.wheel(0, 200);
    expect(await notebook.evaluate(node => node.scrollTop)).toBeGreaterThan(100);
  }).toPass({ timeout: 30_000 });
  expect(await scaleOf(output)).toBeCloseTo(1.25, 2);
});

test('the toolbar is quiet, and the keyboard reaches all of it', async ({ lab }) => {
  const { page } = lab;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.mouse.move(0, 0);
  await open(lab, [mermaid(GRAPH)]);
  const output = lab.output();
  const toolbar = output.getByRole('toolbar');
  await expect(toolbar).toHaveCount(0);
  await lab.select(0);
  await page.locator('.jp-Cell.jp-mod-active').focus();
  await expect(async () => {
    await page.keyboard.press('Tab');
    await expect(viewportOf(output)).toBeFocused({ timeout: 100 });
  }).toPass({ intervals: [0], timeout: 30_000 });
  await expect(toolbar).toHaveCSS('opacity', '1');
  const type = async (...keys: string[]) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };
  await type('Tab', 'ArrowRight', 'Enter');
  expect(await scaleOf(output)).toBeCloseTo(1.25, 2);
  await type('ArrowLeft', 'ArrowLeft', 'Space', 'ArrowDown', 'Enter');
  await expect(output.getByRole('status')).toHaveText('Copied the source');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(GRAPH);
  await expect(output.getByRole('button', { name: 'Copy, download' })).toBeFocused();
  await type('Enter');
  await expect(output.getByRole('menuitem', { name: 'Copy image' })).toBeFocused();
  await type('Enter');
  await expect(output.getByRole('status')).toHaveText('Copied the image');
  const copied = await page.evaluate(async () => (await navigator.clipboard.read())[0].types);
  expect(copied).toEqual(['image/png']);
  await type('Enter', 'Escape');
  await expect(output.getByRole('menu')).toBeHidden();
  await expect(output.getByRole('button', { name: 'Copy, download' })).toBeFocused();

  await page.locator('.jp-InputArea-editor').click();
  await expect(toolbar).toHaveCSS('opacity', '0');
});

test('a downloaded SVG is well-formed and stands alone', async ({ lab, browser }) => {
  await open(lab, [
    mermaid('---\ntitle: Ça & là\n---\nflowchart LR\n  a["Alpha<br>&nbsp;<b>&lt;</b>"] --> b'),
    wavedrom('{ signal: [{ name: "Alpha & <b>", wave: "p.x=" }] }'),
    flowchart('a=>start: Alpha & <b>\nb=>end: Beta:>page.html?a&b\na->b')
  ]);
  const viewer = await browser.newPage();
  const names: string[] = [];
  for (const output of await lab.outputs.all()) {
    const { name, content } = await download(lab.page, output, 'Download SVG');
    names.push(name);
    await viewer.goto(`data:image/svg+xml;base64,${content.toString('base64')}`);
    await expect(viewer.locator('parsererror')).toHaveCount(0);
    const label = (scope: Locator) => scope.getByText('Alpha').boundingBox();
    const [alone, inLab] = [await label(viewer.locator('svg')), await label(svgIn(output))];
    expect(alone.width).toBeCloseTo(inLab.width, 0);
    expect(await viewer.title()).not.toBe('');
  }
  await viewer.close();
  expect(names).toEqual(['ça-là.svg', 'diagram.svg', 'diagram.svg']);

  const { content } = await download(lab.page, lab.output(), 'Download PNG');
  const { width } = await svgIn(lab.output()).boundingBox();
  expect(content.readUInt32BE(16)).toBe(2 * width);
  await press(lab.output(), 'Copy, download or save');
  await lab.output().getByRole('menuitem', { name: 'Save PNG' }).click();
  await expect(lab.output().getByRole('status')).toHaveText('Saved ça-là.png');
  expect(fs.readFileSync(lab.path('ça-là.png'))).toEqual(content);
});

test('nothing jumps when a saved picture goes live', async ({ lab }) => {
  const { page } = lab;
  const payloads = [
    mermaid(GRAPH),
    mermaid(chain(6)),
    mermaid(chain(30)),
    mermaid(chain(8, 'TB'), { height: 150 }),
    mermaid(GRAPH, { height: 200 }),
    mermaid(chain(4), { width: 300 }),
    wavedrom(CYCLES)
  ];
  await open(lab, payloads);
  await lab.command('htmlscript:save-pictures');
  await lab.save();
  await lab.closeAll();
  await lab.setSettings({ cacheDiagrams: false });
  let release: () => void;
  const held = new Promise<void>(resolve => (release = resolve));
  await page.route(/\/(mermaid|wavedrom)\.js/, route => held.then(() => route.continue()));
  await lab.load();
  await lab.reopen({ kernel: null });
  const pictures = lab.outputs.locator('.jp-HtmlScript-picture');
  await expect(pictures).toHaveCount(payloads.length);
  const sizes = (all: Locator) =>
    all.evaluateAll(nodes =>
      nodes
        .map(node => node.getBoundingClientRect())
        .map(box => [box.width, box.height].map(Math.round))
    );
  const before = [await sizes(lab.outputs), await sizes(pictures)];
  release();
  await lab.ready(payloads.length);
  await expect(pictures).toHaveCount(0);
  expect([await sizes(lab.outputs), await sizes(svgIn(lab.outputs))]).toEqual(before);
});
