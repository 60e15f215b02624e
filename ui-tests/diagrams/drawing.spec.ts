import type { Locator } from '@playwright/test';
import { faultsOf } from './faults';
import { flowchart, mermaid, open, svgIn, switchTheme, wavedrom } from './figures';
import { code, expect, saved, test } from '../support';

const GRAPH = 'flowchart LR\n  a[Alpha] --> b[Beta]';
const CHART = 'a=>start: Alpha\nb=>end: Beta\na->b';
const WAVE = '{ signal: [{ name: "Alpha", wave: "p..x=.", data: ["Beta"] }] }';
const SKINS = ['default', 'dark', 'lowkey', 'narrow', 'narrower', 'narrowerer'];

/** How light the colour of a label is, from 0 to 255. */
function ink(output: Locator, text = 'Alpha'): Promise<number> {
  return svgIn(output)
    .getByText(text)
    .first()
    .evaluate(node => {
      const { fill, color } = getComputedStyle(node);
      const [red, green, blue] = (node instanceof SVGElement ? fill : color).match(/\d+/g);
      return (+red + +green + +blue) / 3;
    });
}

function markup(output: Locator): Promise<string> {
  return svgIn(output).evaluate(svg => svg.outerHTML);
}

test('every language draws inline, named for screen readers, and follows the theme', async ({
  lab
}) => {
  const following = [
    mermaid(GRAPH),
    mermaid('sequenceDiagram\n  accTitle: A greeting\n  Alpha->>Beta: $$x^2$$'),
    mermaid('zenuml\n  Alpha->Beta: Hello', { alt: 'A call' }),
    flowchart(CHART),
    wavedrom({ signal: [{ name: 'Alpha', wave: 'p..' }], head: { text: 'A clock' } }),
    wavedrom('{ reg: [{ bits: 8, name: "Alpha" }] }'),
    wavedrom('{ assign: [["Alpha", ["&", "a", "b"]]] }')
  ];
  const fixed = [
    mermaid(GRAPH, { options: { theme: 'forest' } }),
    mermaid(`---\nconfig:\n  theme: neutral\n---\n${GRAPH}`),
    mermaid(`%%{init: {"theme": "default"}}%%\n${GRAPH}`),
    wavedrom(WAVE, { options: { skin: 'default' } }),
    flowchart(CHART, { options: { 'line-color': 'black' } })
  ];
  await open(lab, [...following, ...fixed]);
  const outputs = await lab.outputs.all();
  for (const output of outputs) {
    expect(await output.evaluate(faultsOf)).toEqual([]);
    expect(await ink(output)).toBeLessThan(100);
  }
  const names = ['Mermaid diagram', 'A greeting', 'A call', 'Flowchart', 'A clock'];
  for (const [index, name] of names.entries()) {
    await expect(svgIn(outputs[index])).toHaveAccessibleName(name);
  }
  await expect(outputs[1].locator('math msup')).toHaveCount(1);

  await switchTheme(lab, 'dark');
  for (const output of outputs.slice(0, following.length)) {
    expect(await ink(output)).toBeGreaterThan(155);
  }
  for (const output of outputs.slice(following.length)) {
    expect(await ink(output)).toBeLessThan(100);
    await expect(output.locator('.jp-Diagram-stage')).toHaveCSS(
      'background-color',
      'rgb(255, 255, 255)'
    );
  }
});

test('labels and lines stay visible in colours that were chosen for light paper', async ({
  lab
}) => {
  await lab.setTheme('dark');
  await open(lab, [mermaid(`${GRAPH}\n  style a fill:#ffe0b0\n  linkStyle 0 stroke:black`)]);
  expect(await ink(lab.output(), 'Alpha')).toBeLessThan(100);
  expect(await ink(lab.output(), 'Beta')).toBeGreaterThan(155);
  await expect(lab.output().locator('.flowchart-link')).toHaveCSS('stroke', 'rgb(235, 235, 235)');
});

test('math and icons are drawn in full', async ({ lab }) => {
  await open(lab, [
    mermaid(
      'sequenceDiagram\n  participant A as $$\\alpha$$\n  participant B as $$\\beta$$\n  A->>B: hi'
    ),
    mermaid(String.raw`flowchart LR; a["$$\begin{matrix}1\\2\\3\end{matrix}$$"]`),
    mermaid('flowchart LR; a[fa:fa-car Old] --> b[fa:fa-robot New] --> c[fab:fa-github Brand]')
  ]);
  const actors = await lab.output(0).locator('math').allTextContents();
  expect(actors.sort()).toEqual(['α', 'α', 'β', 'β']);
  await expect(lab.output(1).locator('mtr')).toHaveCount(3);
  await expect(lab.output(2).locator('svg.label-icon')).toHaveCount(3);
});

test('no diagram changes another, or the Mermaid of JupyterLab', async ({ lab }) => {
  const loud = { theme: 'forest', fontFamily: 'monospace', themeCSS: '* { fill: red }' };
  const labsOwn = {
    output_type: 'display_data',
    data: { 'text/vnd.mermaid': GRAPH },
    metadata: {}
  };
  const payloads = [
    mermaid(GRAPH),
    mermaid(GRAPH, { options: { ...loud, layout: 'dagre', look: 'handDrawn' } }),
    mermaid(GRAPH),
    mermaid(`%%{init: ${JSON.stringify(loud)}}%%\n${GRAPH}\n  classDef default fill:red`),
    mermaid(GRAPH),
    ...[...SKINS, 'default'].map(skin => wavedrom(WAVE, { options: { skin } }))
  ];
  await lab.open([code('', [labsOwn]), ...payloads.map(payload => saved(payload))], {
    kernel: null
  });
  await lab.ready(payloads.length);
  const [plain, configured, second, directed, third, ...waves] = await Promise.all(
    (await lab.outputs.all()).map(markup)
  );
  expect([second, third]).toEqual([plain, plain]);
  expect(plain).not.toContain('monospace');
  expect(configured).toContain('monospace');
  expect(directed).toContain('monospace');

  expect(new Set(waves).size).toBe(SKINS.length);
  expect(waves.at(-1)).toBe(waves[0]);
  expect(await ink(lab.output(5))).toBeLessThan(100);
  expect(await ink(lab.output(6))).toBeGreaterThan(155);
  // With the first twin hidden, the others still find their own arrowheads and shapes.
  await lab.select(1);
  await lab.command('notebook:hide-cell-outputs');
  for (const output of (await lab.outputs.all()).slice(-8)) {
    expect(await output.evaluate(faultsOf)).toEqual([]);
  }

  const picture = await lab.page.locator('.jp-RenderedMermaid img').getAttribute('src');
  expect(decodeURIComponent(picture)).toContain('Alpha');
  expect(decodeURIComponent(picture)).not.toMatch(/fill: ?red/);
  expect(await lab.page.evaluate(() => 'mermaid' in window || 'WaveDrom' in window)).toBe(false);
});

test('text can be selected, and links open in a tab of their own', async ({ lab, cdn }) => {
  const { page } = lab;
  const url = cdn.serve('page.html', { body: 'Hi', headers: { 'content-type': 'text/html' } });
  const payloads = [
    mermaid(`${GRAPH}\n  click b "${url}" _self`),
    flowchart(CHART.replace('Beta', `Beta:>${url}`))
  ];
  await open(lab, payloads, { trusted: false });
  const home = page.url();
  for (const output of await lab.outputs.all()) {
    await output.getByText('Alpha').dblclick();
    expect(await page.evaluate(() => getSelection().toString().trim())).toBe('Alpha');
    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      output.getByText('Beta').click()
    ]);
    await expect(tab).toHaveURL(url);
    expect(await tab.evaluate(() => window.opener)).toBeNull();
    await tab.close();
  }
  expect(page.url()).toBe(home);
});

test('a mistake marks its line, and leaves nothing in the page', async ({ lab }) => {
  const cases: [payload: object, message: string | RegExp, line: string][] = [
    [mermaid('flowchart LR\n  a --> b\n  b --> (c\n  c --> d'), 'line 3', 'b --> (c'],
    [
      mermaid('---\ntitle: T\n---\n%% note\n\nsequenceDiagram\n  A->>B: hi\n  A=>B\n  B->>A: ho'),
      'line 8',
      'A=>B'
    ],
    [mermaid('pie\n  "a": 1\n  "b" 2\n  "c": 3'), 'line 3', '"b" 2'],
    [mermaid('gitGraph\n  commit\n  checkout gone\n  commit'), 'gone', 'checkout gone'],
    [mermaid('---\ntitle: a\n  b: c\n---\nflowchart LR\n  a'), 'indentation', 'b: c'],
    [mermaid('flowchat LR\n  a --> b'), 'type of diagram', 'flowchat LR'],
    [wavedrom('{ signal: [\n  { name: "a" wave: "p" }\n] }'), 'line 2', '{ name: "a" wave: "p" }'],
    [
      wavedrom('{ signal: [{}],\n  config: { skin: "neon" } }'),
      'neon',
      'config: { skin: "neon" } }'
    ],
    [wavedrom('{ signals: [] }'), '"signal", "reg" or "assign"', '{ signals: [] }'],
    [flowchart('a=>start: A\nb=>end: B'), 'no connections', 'b=>end: B'],
    [flowchart('a=>start: A\nb=>: B\na->b'), '"b" has no type', 'b=>: B'],
    [flowchart(`${CHART}\nb->c`), '"c" is not defined', 'b->c']
  ];
  const strays = () => lab.page.locator('body > :is(svg, div[id^="d"])').count();
  const before = await strays();
  await open(lab, [...cases.map(([payload]) => payload), mermaid(GRAPH)]);
  for (const [index, [, message, line]] of cases.entries()) {
    const output = lab.output(index);
    await expect(output.locator('.jp-HtmlScript-message')).toContainText(message);
    await expect(output.locator('mark')).toHaveText(line);
    await expect(output.locator('svg')).toHaveCount(0);
  }
  await expect(lab.output(cases.length)).toHaveAttribute('data-state', 'ready');
  expect(await strays()).toBe(before);
});
