/** What an output adds to a page: `scripts`, `onReady`, notes and hints. */

import { expect, saved, test } from '../support';
import { MODES, inside } from '../support/modes';

test('a static import works in onReady, and a module’s URL in scripts', async ({ lab, cdn }) => {
  lab.write('m.js', 'export let n = 1; export const add = () => n++; export default "m";');
  lab.write('rows.json', '[7]');
  const side = cdn.serve('side.js', 'import "./other.js"; globalThis.side = other;');
  cdn.serve('other.js', 'globalThis.other = "side"; export {};');
  const payloads = [
    {
      scripts: [side, { src: 'm.js', name: 'm' }],
      onReady: `// A comment may lead.\nimport word, { n, add } from "./m.js"\nconst before = n; add();
        import data from './rows.json' with { type: 'json' };
        rootEl.append([word, n - before, modules.m.n === n, data, side].join())`
    },
    { onReady: 'import word from "./m.js";\n({ rootEl }) => rootEl.append(word)' },
    { onReady: 'import word from "./m.js";\n\nword.no.such' },
    { onReady: '0;\nimport word from "./gone.js";' },
    { onReady: 'import word from "./m.js";\nimport { gone } from "./m.js";' },
    { html: '<script type="module">\nlet a;\nlet = ;</script>' }
  ];
  const cells = MODES.flatMap(isolation => payloads.map(one => saved({ ...one, isolation })));
  await lab.open(cells, { kernel: null });
  for (const [number, mode] of MODES.entries()) {
    const first = number * payloads.length;
    await expect(inside(lab, mode, first)).toHaveText('m,1,true,7,side');
    await expect(inside(lab, mode, first + 1)).toHaveText('m');
    await expect(lab.output(first + 2)).toContainText(/TypeError.*onReady, line 3/);
    await expect(lab.output(first + 3)).toContainText(/Could not load gone.js.*onReady, line 2/);
    await expect(lab.output(first + 4)).toContainText(/'m.js'.*'gone'.*onReady, line 2/);
    await expect(lab.output(first + 5)).toContainText(/SyntaxError.*html script 1, line 3/);
  }
});

test('scripts see the markup, and the page’s own tags still run in their places', async ({
  lab
}) => {
  const payload = {
    scripts: { code: 'var seen = document.querySelectorAll("p").length' },
    html: `<!doctype html><body><p>a<script>document.write(seen, document.currentScript.closest('p').firstChild.data)</script></p><p>b</p>`,
    onReady: 'rootEl.append(rootEl.localName, rootEl.querySelector("p > script").text.length > 0)'
  };
  const fragment = {
    html: '<p>a</p></div><p>b</p>',
    onReady: 'rootEl.append(rootEl.children.length)'
  };
  await lab.open(
    ['frame', 'sandbox'].flatMap(isolation =>
      [payload, fragment].map(one => saved({ ...one, isolation }))
    ),
    { kernel: null }
  );
  await lab.ready(4);
  for (const first of [0, 2]) {
    await expect(lab.frame(first)).toHaveText('a2a b bodytrue', { useInnerText: true });
    await expect(lab.frame(first + 1)).toHaveText('ab2');
  }
});

test('a page’s missing file gets a note, and one of scripts or css an error', async ({ lab }) => {
  const html = `<link rel="stylesheet" href="https://fonts.example/gone.css"><script src="gone.js"></script>shown`;
  const cells = [
    ...MODES.map(isolation => saved({ html, isolation })),
    saved({ html: 'x', css: { code: '@import "gone.css"; div { color: rgb(1, 2, 3) }' } }),
    saved({ html: 'x', css: 'https://fonts.example/gone.css' })
  ];
  await lab.open(cells, { kernel: null });
  for (const [index, mode] of MODES.entries()) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'ready');
    await expect(inside(lab, mode, index)).toHaveText('shown', { useInnerText: true });
    await expect(lab.output(index).getByRole('note')).toContainText('gone.js');
    await expect(lab.output(index).getByRole('note')).toContainText('fonts.example/gone.css');
  }
  await expect(lab.output(3).getByRole('note')).toContainText('gone.css');
  await expect(lab.frame(3).locator('div')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(lab.output(4).getByRole('alert')).toContainText('fonts.example/gone.css');
});

test('a page from a file finds its own files, and a bundled library needs no CDN', async ({
  lab
}) => {
  lab.write('site/index.html', '<!doctype html><body><script src="app.js"></script>');
  lab.write(
    'site/app.js',
    'fetch("word.txt").then(async r => document.body.append(await r.text()))'
  );
  lab.write('site/word.txt', 'found');
  const diagram = '<pre class="mermaid">graph LR; Pasted --> Drawn</pre>';
  const npm = 'https://cdn.jsdelivr.net/npm';
  await lab.open([
    `from pathlib import Path
from htmlscript import Script
for isolation in ("frame", "sandbox"):
    display(Script(html=Path("site/index.html"), isolation=isolation))
display(Script(html='${diagram}<script src="${npm}/mermaid/dist/mermaid.min.js"></script>'))
display(Script(html='''${diagram}<script type="module">
    import mermaid from "${npm}/mermaid@11/dist/mermaid.esm.min.mjs"; mermaid.initialize({})</script>'''))`
  ]);
  await lab.runAll();
  await lab.ready(4);
  await expect(lab.frame(0)).toHaveText('found');
  await expect(lab.frame(1)).toHaveText('found');
  await expect(lab.frame(2).locator('svg')).toContainText('Drawn');
  await expect(lab.frame(3).locator('svg')).toContainText('Drawn');
  await expect(lab.output(3).getByRole('note')).toContainText('the bundled mermaid took its place');
});

test('a handler that misses a name of onReady is told how to share it', async ({ lab }) => {
  const html = '<button onclick="go()">Go</button>';
  await lab.open([saved({ html, onReady: 'function go() {}' })], { kernel: null });
  await lab.ready();
  await lab.frame().getByText('Go').click();
  await expect(lab.output()).toContainText('window.go = go');
  await expect(lab.output()).not.toContainText('kernel');
});

test('a page that reloads itself starts again, and one that changes its history stays', async ({
  lab
}) => {
  const html = `<!doctype html><body><button onclick="location.reload()">Again</button>
    <script>history.replaceState(null, '', '#/2'); document.body.append(location.hash)</script>`;
  const modes = ['frame', 'sandbox'];
  await lab.open(
    modes.map(isolation => saved({ html, isolation })),
    { kernel: null }
  );
  await lab.ready(2);
  for (const index of modes.keys()) {
    await lab.frame(index).evaluate(body => body.append(' used'));
    await expect(lab.frame(index)).toHaveText('Again #/2 used', { useInnerText: true });
    await lab.frame(index).getByText('Again').dispatchEvent('click');
    await expect(lab.frame(index)).toHaveText('Again #/2', { useInnerText: true });
  }
});
