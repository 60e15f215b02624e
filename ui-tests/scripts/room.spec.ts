/** The width and the height that an output's code gets. */

import { code, expect, saved, test } from '../support';
import { clickMoving, inside, MODES } from '../support/modes';
import { countPixels } from '../support/pixels';

const RED = [255, 0, 0];
/** Draws once, at the width that it reads. */
const BAR = `rootEl.innerHTML = '<div style="background: red; height: 300px; width: ' + rootEl.clientWidth + 'px">' + rootEl.clientWidth`;
const heightOf = (lab, index: number) => lab.output(index).evaluate(node => node.offsetHeight);
const page = (body: string, css = '') => `<!doctype html><style>${css}</style><body>${body}`;

test('code has a real width far below the fold, and in a tab that is hidden at first', async ({
  lab
}) => {
  const modes = [...MODES, ...MODES, ...MODES];
  const figure = saved({ figure: { kind: 'flowchart', source: 'a=>start: Far\nb=>end\na->b' } });
  const cells = modes.map(isolation => saved({ isolation, onReady: BAR }));
  await lab.open([code('\n'.repeat(200)), ...cells, figure], { kernel: null });
  const check = async () => {
    await lab.ready(modes.length + 1);
    await expect(lab.output()).not.toBeInViewport();
    for (const [index, mode] of modes.entries()) {
      expect(Number(await inside(lab, mode, index).textContent()), mode).toBeGreaterThan(1000);
    }
    await expect(lab.output(modes.length)).toContainText('Far');
  };
  await check();
  await lab.scrollTo(modes.length);
  const last = lab.output(modes.length - 1);
  await expect.poll(() => countPixels(last, RED)).toBeGreaterThan(290_000);

  await lab.closeAll();
  await lab.command('launcher:create');
  const options = { mode: 'tab-after', activate: false };
  await lab.page.evaluate(
    async ({ path, options }) => {
      const kernelPreference = { shouldStart: false };
      const args = { path, options, kernelPreference };
      window.hidden = await window.jupyterapp.commands.execute('docmanager:open', args);
      await window.hidden.context.ready;
    },
    { path: `${lab.folder}/test.ipynb`, options }
  );
  await lab.page.evaluate(() => {
    window.jupyterapp.shell.activateById(window.hidden.id);
    delete window.hidden;
  });
  await check();
});

test('outputs draw in a row of widgets, and in a tab or an accordion once it opens', async ({
  lab
}) => {
  await lab.open([
    `import ipywidgets as w
from htmlscript import Flowchart, Script
def boxed(shown):
    box = w.Output()
    with box:
        display(shown)
    return box
bar = lambda **options: boxed(Script(${JSON.stringify(BAR)}, **options))
display(
    w.HBox([w.Button(), bar()]),
    w.HBox([bar(width=400, isolation="sandbox"), bar(isolation="shadow")]),
    w.HBox([w.Button(), boxed(Flowchart("a=>start: Row\\nb=>end\\na->b"))]),
    w.Tab([w.Label(), bar()], titles=["One", "Two"]),
    w.Accordion([bar()], titles=["Folded"]),
)`
  ]);
  await lab.runAll();
  await expect(lab.output(3).locator('svg').first()).toContainText('Row');
  for (const index of [0, 1, 2, 3]) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'ready');
  }
  await lab.page.getByText('Two', { exact: true }).click();
  await clickMoving(lab.page.getByText('Folded', { exact: true }));
  await lab.ready(6);
  await expect(lab.frame(1)).toHaveText('400');
  for (const index of [0, 1, 2, 4, 5]) {
    await expect.poll(() => countPixels(lab.output(index), RED)).toBeGreaterThan(100_000);
  }
});

const CANVAS = `const canvas = Object.assign(document.createElement('canvas'), { width: 50, height: innerHeight });
  document.body.append(canvas);`;
const FOLLOWING = `<h1>Title</h1><script>${CANVAS} onresize = () => setTimeout(() => (canvas.height = innerHeight), 50)</script>`;
const FIXED = '<div style="position: fixed; top: 50%; bottom: 0; width: 9px"></div>';
const SIZES: [payload: object, height: number][] = [
  [{ html: page('<div style="height: 30px"></div>') }, 46],
  [{ html: '<html><body><div style="height: 30px"></div>' }, 46],
  [{ html: page('<div style="height: 900px"></div>') }, 916],
  [{ html: page('middle', 'body { height: 100vh; display: grid; place-items: center }') }, 480],
  [{ html: page('<div style="height: 50vh"></div>', 'body { margin: 0 }') }, 240],
  [{ html: page('<div style="height: 100vh"></div><div style="height: 2000px"></div>') }, 480],
  [{ html: page(FIXED) }, 480],
  [{ html: page('<div style="height: 100%"></div>') }, 480],
  [{ html: page(`<script>${CANVAS}</script>`) }, 480],
  [{ html: page(FOLLOWING) }, 480],
  [{ html: page('x', 'html, body { height: 100% }'), height: 300 }, 300],
  [{ html: page(`<script>var innerHeight = 1</script>${FIXED}`) }, 480],
  [{ html: page('x'), height: 600 }, 600],
  [{ onReady: `await new Promise(later => setTimeout(later, 100)); ${CANVAS}` }, 480],
  [{ onReady: CANVAS, height: 400 }, 400],
  [{ html: '<style>html, body, p { height: 100%; margin: 0 }</style><p></p>' }, 480]
];

for (const isolation of ['frame', 'sandbox']) {
  test(`${isolation}: what sizes itself by its window gets a useful one`, async ({ lab }) => {
    await lab.open(
      SIZES.map(([payload]) => saved({ ...payload, isolation })),
      { kernel: null }
    );
    await lab.ready(SIZES.length);
    for (const [index, [payload, height]] of SIZES.entries()) {
      await lab.scrollTo(index);
      const isRight = async () => expect(await heightOf(lab, index)).toBe(height);
      await expect.soft(isRight, JSON.stringify(payload)).toPass({ timeout: 15_000 });
    }
    const top = await lab
      .frame(SIZES.length - 2)
      .evaluate(body => body.querySelector('canvas').offsetTop);
    expect(top).toBe(0);
  });
}

test('in the dark theme, text can be read on whatever background it brings', async ({ lab }) => {
  const text = '<b style="font-size: 60px">█████</b>';
  const cases: [html: string, ink: number[], paper: number[]][] = [
    [`<body style="background: #fff">${text}`, [0, 0, 0], [255, 255, 255]],
    [`<body style="color: #333">${text}`, [51, 51, 51], [255, 255, 255]],
    [`<style>body { background: #fff }</style>${text}`, [0, 0, 0], [255, 255, 255]],
    [`<body style="color: var(--jp-content-font-color1)">${text}`, [255, 255, 255], [17, 17, 17]],
    [text, [255, 255, 255], [17, 17, 17]]
  ];
  await lab.setTheme('dark');
  await lab.open(
    cases.map(([html]) => saved({ html })),
    { kernel: null }
  );
  await lab.ready(cases.length);
  for (const [index, [html, ink, paper]] of cases.entries()) {
    await expect.poll(() => countPixels(lab.output(index), ink), html).toBeGreaterThan(5000);
    expect(await countPixels(lab.output(index), paper), html).toBeGreaterThan(40_000);
  }
});

test('code starts in a page that replaces its root element as it loads', async ({ lab }) => {
  const html = `<!doctype html><html><body><p>old</p><script>onload = () => {
    const root = document.createElement('html');
    root.innerHTML = '<body>new</body>';
    document.documentElement.replaceWith(root);
  }</script></body></html>`;
  const onReady = 'document.body.append(" ran")';
  const cells = ['frame', 'sandbox'].map(isolation => saved({ isolation, html, onReady }));
  await lab.open(cells, { kernel: null });
  for (const index of cells.keys()) {
    await expect(lab.frame(index)).toHaveText('new ran');
  }
});
