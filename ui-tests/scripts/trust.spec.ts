import { expect, markdown, MIME, saved, test } from '../support';
import { clickInto, clickMoving, MODES } from '../support/modes';

const PICTURE = {
  'image/png':
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=='
};

test('an untrusted notebook runs and fetches nothing, until it is trusted', async ({
  lab,
  cdn
}) => {
  const payload = {
    scripts: cdn.serve('lib.js', 'var word = "ran"'),
    css: cdn.serve('lib.css', ''),
    html: `<img src="${cdn.url('pixel.png')}"><p></p>`,
    onReady: 'rootEl.lastChild.textContent = word + " " + (origin === "null")'
  };
  const size = { 'image/png': { width: 60, height: 60 } };
  await lab.open([saved(payload, PICTURE, size), saved(payload)], { trusted: false });
  for (const index of [0, 1]) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'blocked');
    await expect(lab.output(index)).toContainText('not trusted');
  }
  await expect(lab.output(0).locator('img')).toHaveCSS('width', '60px');
  await expect(lab.outputs.locator('iframe')).toHaveCount(0);
  expect(cdn.requests).toEqual([]);

  await lab.output(1).getByRole('button', { name: 'Run in sandbox' }).click();
  await expect(lab.frame(1)).toHaveText('ran true');
  await expect(lab.output(0)).toHaveAttribute('data-state', 'blocked');

  await lab.output(0).getByRole('button', { name: 'Trust notebook' }).click();
  await lab.page.locator('.jp-Dialog .jp-mod-accept').click();
  await expect(lab.frame(0)).toHaveText('ran false');
  await expect(lab.frame(1)).toHaveText('ran false');
  await expect(lab.output(0).locator('img')).toHaveCount(0);
});

test('no way of showing an untrusted script runs it, or fetches what it names', async ({
  lab,
  cdn
}) => {
  const { page } = lab;
  const naming = (url: string) => [
    { scripts: [url, { src: url, type: 'module' }], css: url, onReady: `fetch("${url}")` },
    {
      css: { code: `@import "${url}"` },
      html: `<!doctype html><img src="${url}"><script src="${url}"></script><link rel=preload as=image href="${url}">`,
      alt: `<img src="${url}">`,
      onReady: `import "${url}"`
    }
  ];
  const payloads = [...naming(cdn.url('leak.js')), ...naming('./leak.js')];
  const scripts = MODES.flatMap(isolation => payloads.map(payload => ({ ...payload, isolation })));
  const url = cdn.url('leak.png');
  const cells = [
    ...scripts.map(payload => saved(payload)),
    saved(payloads[0], { 'image/png': url }, { trusted: true, [MIME]: { trusted: true } }),
    { ...saved(payloads[0], PICTURE), metadata: { trusted: true } }
  ];
  const text = JSON.stringify(payloads[0]);
  const fences = ['htmlscript', '{htmlscript}', MIME].map(name => `~~~${name}\n${text}\n~~~`);
  const beside: string[] = [];
  await page.route(`${lab.jupyter.url}**/leak*`, route => {
    beside.push(route.request().url());
    return route.fulfill({ body: '' });
  });
  await lab.setSettings({ defaultIsolation: 'shadow' });
  await page.setViewportSize({ width: 1280, height: 3000 });
  await lab.open([...cells, markdown(fences.join('\n\n'))], { kernel: null, trusted: false });
  await lab.select(0);
  await lab.command('notebook:create-output-view');
  await lab.setTheme('dark');
  await expect(page.locator('.jp-RenderedMarkdown pre')).toHaveCount(fences.length);
  await expect(lab.outputs).toHaveCount(cells.length + 1);
  await expect(page.locator('.jp-HtmlScript[data-state=blocked]')).toHaveCount(cells.length + 1);
  await expect(lab.outputs.locator('iframe, [data-htmlscript-body]')).toHaveCount(0);

  // Requests of the test's own show that both records work, and come after any other.
  const controls = [cdn.serve('control', ''), `${lab.jupyter.url}files/leak-control`];
  await page.evaluate(urls => Promise.all(urls.map(url => fetch(url).then(() => {}))), controls);
  expect(cdn.requests).toEqual(['control']);
  expect(beside).toEqual([controls[1]]);
});

test('Run in sandbox overrules each isolation, and allows no pop-up, dialog or download', async ({
  lab
}) => {
  const onReady = 'rootEl.append([origin, open("about:blank"), confirm()].map(String).join())';
  const cells = MODES.map(isolation => saved({ isolation, onReady }));
  await lab.open(cells, { kernel: null, trusted: false });
  for (const index of cells.keys()) {
    await clickMoving(lab.output(index).getByRole('button', { name: 'Run in sandbox' }));
    await expect(lab.frame(index)).toHaveText('null,null,false');
    const frame = lab.output(index).locator('iframe');
    await expect(frame).toHaveAttribute('sandbox', 'allow-scripts allow-forms');
  }
});

test('untrusted code reads only its own folder, and cannot run a cell', async ({ lab }) => {
  lab.write('above.js', 'var secret = 1');
  lab.write('inner/beside.js', 'var word = "beside"');
  const cell = saved({ scripts: 'beside.js', html: '<input>', onReady: 'rootEl.append(word)' });
  await lab.open([{ ...cell, source: 'print("ran")' }, saved({ scripts: '../above.js' })], {
    name: 'inner/test.ipynb',
    trusted: false
  });
  for (const index of [0, 1]) {
    await clickMoving(lab.output(index).getByRole('button', { name: 'Run in sandbox' }));
  }
  await expect(lab.frame(0)).toHaveText('beside');
  await expect(lab.output(1)).toContainText('outside the notebook’s folder');

  // Keys arrive in order, so once the save is done, a run would have begun.
  await clickInto(lab.frame(0).locator('input'));
  await lab.page.keyboard.press('Shift+Enter');
  const saving = lab.page.waitForResponse(
    response => response.request().method() === 'PUT' && response.url().includes('test.ipynb')
  );
  await lab.page.keyboard.press('ControlOrMeta+s');
  await saving;
  await expect(lab.page.locator('.jp-InputPrompt').first()).toHaveText('[ ]:');
  await expect(lab.frame(0)).toHaveText('beside');
});

test('a later format version shows its saved picture, and says to upgrade', async ({ lab }) => {
  await lab.open([saved({ version: 3 }, PICTURE)], { kernel: null });
  await expect(lab.output().locator('img')).toBeVisible();
  await expect(lab.output()).toContainText('Upgrade');
});
