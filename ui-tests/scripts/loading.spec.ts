import { createHash } from 'node:crypto';
import { emit, expect, test } from '../support';
import { MODES, inside } from '../support/modes';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64'
);

test('scripts run in order, from one download, also after a reload', async ({ lab, cdn }) => {
  const scripts = [
    cdn.serve('a.js', { body: 'var a = 20;', delay: 2000 }),
    cdn.serve('b.js', 'var b = a + 1;')
  ];
  const onReady = 'rootEl.textContent = b * 2';
  await lab.open(MODES.map(isolation => emit({ scripts, onReady, isolation })));
  await lab.runAll();
  const check = async (downloads: number) => {
    await lab.ready(3);
    for (const [index, mode] of MODES.entries()) {
      await expect(inside(lab, mode, index)).toHaveText('42');
    }
    expect([cdn.count('a.js'), cdn.count('b.js')]).toEqual([downloads, downloads]);
  };
  await check(1);
  await lab.reload();
  await check(2);
});

test('files resolve against a folder with spaces and accents', async ({ lab }) => {
  const folder = 'mes données #1';
  const files = {
    'lib/first 100%.js': 'var first = "é";',
    'lib/plot.mjs': `import { twice } from './deep/twice.mjs';
      import rows from './rows.json' with { type: 'json' };
      export const base = 4, answer = () => twice() + rows[0];
      export const later = () => import('./later.mjs');
      export const own = import.meta.url;`,
    'lib/deep/twice.mjs':
      'import { base } from "../plot.mjs"; export const twice = () => 2 * base;',
    'lib/rows.json': '[1]',
    'lib/later.mjs': 'export default "later";',
    'css/main.css': '@import "more.css"; p { background: url(../dot.png) }',
    'css/more.css': 'p { color: rgb(1, 2, 3) }',
    'dot.png': PIXEL,
    'note.txt': 'noted'
  };
  Object.entries(files).forEach(([name, content]) => lab.write(`${folder}/${name}`, content));
  const payload = {
    scripts: ['./lib/first 100%.js', { src: 'lib/plot.mjs', type: 'module', name: 'plot' }],
    css: 'css/main.css',
    html: '<p></p><img src="dot.png">',
    onReady: `const { plot } = modules, p = rootEl.firstChild, image = new Image();
      image.src = getComputedStyle(p).backgroundImage.slice(5, -2);
      await Promise.all([image.decode(), rootEl.lastChild.decode()]);
      p.textContent = [
        first, plot.answer(), (await plot.later()).default, plot.own.split('/').pop(),
        (await import('./lib/later.mjs')).default, await (await fetch(await resolve('note.txt'))).text()
      ].join(' ');`
  };
  const cells = MODES.map(isolation => emit({ ...payload, isolation }));
  await lab.open(cells, { name: `${folder}/été.ipynb` });
  await lab.runAll();
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    const paragraph = inside(lab, mode, index).locator('p');
    await expect(paragraph).toHaveText('é 9 later plot.mjs later noted');
    await expect(paragraph).toHaveCSS('color', 'rgb(1, 2, 3)');
  }
});

test('an edited file is used on the next run, however it was saved', async ({ lab }) => {
  lab.write('word.js', 'var word = "café";');
  lab.write('main.mjs', 'export { n } from "./n.mjs";');
  lab.write('n.mjs', 'export const n = 1;');
  lab.write('beside.txt', 'fetched');
  const scripts = ['word.js', { src: 'main.mjs', type: 'module', name: 'main' }];
  const onReady = 'rootEl.textContent = word + modules.main.n';
  await lab.open([
    ...MODES.map(isolation => emit({ scripts, onReady, isolation })),
    emit({ onReady: 'rootEl.textContent = await (await fetch("beside.txt")).text()' })
  ]);
  const versions = [
    ['café1', () => undefined],
    ['naïve1', () => lab.write('word.js', Buffer.from('\ufeffword = "naïve";\r\n', 'utf16le'))],
    ['über1', () => lab.write('word.js', Buffer.from('word = "über";', 'latin1'))],
    ['über22', () => lab.write('n.mjs', 'export const n = 22;')]
  ] as const;
  for (const [text, edit] of versions) {
    edit();
    await lab.runAll();
    for (const [index, mode] of MODES.entries()) {
      await expect(inside(lab, mode, index)).toHaveText(text);
    }
  }
  await expect(lab.frame(3)).toHaveText('fetched');
});

test('a whole page runs its scripts in order, then its load handlers', async ({ lab, cdn }) => {
  const slow = cdn.serve('slow.js', { body: 'steps.push("src")', delay: 200 });
  const page = (name: string) => ({
    scripts: [{ code: `var steps = ["scripts"] // ${name}` }],
    html: `<!DOCTYPE html><html><head><style>b { color: rgb(4, 5, 6) }</style>
      <script src="${slow}"></script></head>
      <body onload="steps.push('onload')"><b></b>
      <script>steps.push("inline");
        document.addEventListener("DOMContentLoaded", () => steps.push("dom"))</script>
      <script type="text/plain">steps.push("never")</script>
      <script type="module">steps.push("module")</script></body></html>`,
    onReady: 'rootEl.querySelector("b").textContent = steps.join()'
  });
  await lab.open(MODES.map(isolation => emit({ ...page(isolation), isolation })));
  await lab.runAll();
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    const text = inside(lab, mode, index).locator('b');
    await expect(text).toHaveText('scripts,src,inline,module,dom,onload');
    await expect(text).toHaveCSS('color', 'rgb(4, 5, 6)');
  }
});

test('mirrors, redirects, integrity and servers without CORS', async ({ lab, cdn }) => {
  await lab.setSettings({ mirrors: { 'https://cdn.example/': cdn.url('mirror/') } });
  cdn.serve('mirror/lib.mjs', 'export { word } from "/word.mjs";');
  cdn.serve('mirror/word.mjs', 'export const word = "mirrored";');
  cdn.serve('v2/index.mjs', 'export { word } from "./word.mjs";');
  cdn.serve('v2/word.mjs', 'export const word = "moved";');
  const latest = cdn.serve('latest', { status: 302, headers: { location: '/v2/index.mjs' } });
  const body = 'var word = "checked";';
  const checked = cdn.serve('checked.js', body);
  const hash = (text: string) => `sha384-${createHash('sha384').update(text).digest('base64')}`;
  const module = (src: string) => ({
    scripts: { src, type: 'module', name: 'm' },
    onReady: 'rootEl.textContent = modules.m.word'
  });
  const onReady = 'rootEl.textContent = word';
  await lab.open([
    emit(module('https://cdn.example/lib.mjs')),
    emit(module(latest)),
    emit({ scripts: { src: checked, integrity: hash(body) }, onReady }),
    emit({
      scripts: cdn.serve('closed.js', { body: 'var word = "closed";', cors: false }),
      css: cdn.serve('closed.css', { body: 'div { color: rgb(7, 8, 9) }', cors: false }),
      onReady: 'rootEl.textContent = word + getComputedStyle(rootEl).color'
    }),
    emit({ scripts: { src: checked, integrity: hash('other') }, onReady })
  ]);
  await lab.runAll();
  for (const [index, text] of ['mirrored', 'moved', 'checked', 'closedrgb(7, 8, 9)'].entries()) {
    await expect(lab.frame(index)).toHaveText(text);
  }
  await expect(lab.output(4)).toContainText(`${checked} does not match its "integrity"`);
});

test('bundled libraries load by name, on first use, from the server alone', async ({ lab }) => {
  const requests: string[] = [];
  const record = request => requests.push(request.url());
  lab.page.on('request', record);
  await lab.load();
  const uses = {
    mermaid: 'rootEl.innerHTML = (await mermaid.render("g", "graph LR; In-->Out")).svg',
    wavedrom: `rootEl.innerHTML = '<div id="w0"></div>';
      WaveDrom.RenderWaveForm(0, { signal: [{ name: 'In', wave: 'p..' }], config: { skin: 'narrow' } }, 'w')`,
    flowchart:
      'flowchart.parse("a=>start: In\\nb=>end: " + Raphael.type + "\\na->b").drawSVG(rootEl)',
    wavesurfer: `WaveSurfer.create({ container: rootEl, peaks: [[0, 1, 0]], duration: 1,
      plugins: [WaveSurfer.Timeline.create()] })`
  };
  await lab.open([
    emit({ html: 'plain' }),
    ...Object.entries(uses).map(([name, onReady]) => emit({ scripts: [name], onReady }))
  ]);
  const libraries = () =>
    requests.flatMap(url => /assets\/(?!guest)(\w+)\.js/.exec(url)?.[1] ?? []);
  await lab.run(0);
  await lab.ready(1);
  expect(libraries()).toEqual([]);

  await lab.runAll();
  await lab.ready(5);
  for (const index of [1, 2, 3]) {
    await expect(lab.frame(index).locator('svg').first()).toContainText('In');
  }
  await expect(lab.frame(4).locator('canvas').first()).toBeAttached();
  lab.page.off('request', record);
  expect(libraries().sort()).toEqual(Object.keys(uses).sort());
  const foreign = requests.filter(url => /^http/.test(url) && !url.startsWith(lab.jupyter.url));
  expect(foreign).toEqual([]);
});

test('UMD scripts define their globals beside RequireJS', async ({ lab, cdn }) => {
  await lab.page.addScriptTag({ url: cdn.url('npm/requirejs/require.js') });
  const scripts = [cdn.url('npm/d3/dist/d3.min.js')];
  const onReady = 'rootEl.textContent = d3.sum([1, 2])';
  await lab.open(MODES.map(isolation => emit({ scripts, onReady, isolation })));
  await lab.runAll();
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText('3');
  }
  expect(await lab.page.evaluate(() => Boolean(window.define.amd))).toBe(true);
  await lab.closeAll();
  await lab.load();
});
