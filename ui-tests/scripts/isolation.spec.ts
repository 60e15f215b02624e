import { code, emit, expect, test } from '../support';
import { MODES, clickInto, inside } from '../support/modes';

const sources = lab =>
  lab.page.evaluate(() =>
    [...window.jupyterapp.shell.currentWidget.model.cells].map(cell => cell.sharedModel.source)
  );

for (const isolation of MODES) {
  test(`${isolation}: ids, styles and a second view stay apart`, async ({ lab }) => {
    const box = (word: string, color: string) =>
      emit({
        isolation,
        html: '<p id="same"></p>',
        css: { code: `body { margin: 80px } #same { color: ${color} }` },
        onReady: `rootEl.getRootNode().getElementById("same").append("${word} " + options.uuid)`
      });
    await lab.open([box('one', 'rgb(1, 0, 0)'), box('two', 'rgb(2, 0, 0)')]);
    await lab.runAll();
    await lab.select(0);
    await lab.command('notebook:create-output-view');
    await lab.ready(3);
    const texts = [];
    for (const [index, word, red] of [
      [0, 'one', 1],
      [1, 'two', 2],
      [2, 'one', 1]
    ] as const) {
      const paragraph = inside(lab, isolation, index).locator('#same');
      await expect(paragraph).toHaveText(new RegExp(`^${word} \\w+$`));
      await expect(paragraph).toHaveCSS('color', `rgb(${red}, 0, 0)`);
      texts.push(await paragraph.textContent());
    }
    expect(new Set(texts).size).toBe(3);
    await expect(lab.page.locator('body')).toHaveCSS('margin', '0px');
  });

  test(`${isolation}: typing changes no cell, and run and save still work`, async ({ lab }) => {
    await lab.open([code('first = 1'), emit({ isolation, html: '<input>' }), code('last = 1')]);
    await lab.run(1);
    await lab.ready();
    await lab.select(0);
    const before = await sources(lab);
    const input = inside(lab, isolation).locator('input');
    await clickInto(input);
    await expect(lab.page.locator('.jp-Cell').nth(1)).toHaveClass(/jp-mod-active/);
    await lab.page.keyboard.type('axdd');
    await expect(input).toHaveValue('axdd');
    expect(await sources(lab)).toEqual(before);

    await lab.page.keyboard.press('ControlOrMeta+s');
    await expect.poll(() => lab.isDirty()).toBe(false);
    expect(lab.read().cells[1].outputs).toHaveLength(1);

    await clickInto(input);
    await lab.page.keyboard.press('Shift+Enter');
    await expect(lab.page.locator('.jp-InputPrompt').nth(1)).toHaveText('[2]:');
    await expect(lab.page.locator('.jp-Cell').nth(2)).toHaveClass(/jp-mod-active/);
    expect(await sources(lab)).toEqual(before);
  });
}

test('two versions of d3 coexist, and no output sees another’s globals', async ({ lab, cdn }) => {
  const version = (name: string, isolation: string) =>
    emit({
      isolation,
      scripts: cdn.url(`npm/${name}/dist/d3.min.js`),
      html: '<p id="chart"></p>',
      onReady: 'd3.select("#chart").text(typeof d3.nest + " " + typeof leaked); leaked = 1'
    });
  await lab.open(
    ['frame', 'sandbox'].flatMap(mode => [version('d3-v5', mode), version('d3', mode)])
  );
  await lab.runAll();
  await lab.ready(4);
  for (const index of [0, 1, 2, 3]) {
    await expect(lab.frame(index)).toHaveText(`${index % 2 ? 'undefined' : 'function'} undefined`);
  }
});

test('shadow roots run each script once a page; the default is a setting', async ({ lab, cdn }) => {
  await lab.setSettings({ defaultIsolation: 'shadow' });
  const scripts = cdn.serve('once.js', 'window.onceRuns = (window.onceRuns ?? 0) + 1');
  const cell = emit({ scripts, onReady: 'rootEl.textContent = onceRuns' });
  await lab.open([cell, cell]);
  await lab.runAll();
  await lab.ready(2);
  await expect(lab.page.locator('[data-htmlscript-root]')).toHaveText(['1', '1']);
});

test('from a sandbox, the page, its cookies and its token are out of reach', async ({ lab }) => {
  lab.write('secret.txt', 'secret');
  lab.write('inner/open.txt', 'open');
  const { url, token } = lab.jupyter;
  const attempts = {
    page: 'parent.document.title',
    cookie: 'document.cookie',
    storage: 'localStorage.length',
    api: `await (await fetch("${url}api/contents", { credentials: "include" })).text()`,
    lab: `await (await fetch(await resolve("${url}lab"))).text()`,
    above: 'await (await fetch(await resolve("../secret.txt"))).text()',
    beside: 'await (await fetch(await resolve("open.txt"))).text()'
  };
  const onReady = `const reached = [];
    ${Object.entries(attempts)
      .map(([name, attempt]) => `try { ${attempt}; reached.push("${name}") } catch {}`)
      .join('\n')}
    rootEl.textContent = reached.join();
    rootEl.title = [document.baseURI, document.referrer, await resolve("open.txt")].join()`;
  const escape = { isolation: 'sandbox', scripts: '../../../lab' };
  await lab.open([emit({ onReady }), emit({ onReady, isolation: 'sandbox' }), emit(escape)], {
    name: 'inner/test.ipynb'
  });
  await lab.runAll();
  await expect(lab.frame(0)).toHaveText(Object.keys(attempts).join());
  await expect(lab.frame(1)).toHaveText('beside');
  const seen = lab.frame(1).locator('[title]');
  await expect(seen).toHaveAttribute('title', /blob:/);
  await expect(seen).not.toHaveAttribute('title', new RegExp(`${token}|_xsrf`));
  await expect(lab.output(2)).toContainText('outside the folder that Jupyter serves');
});

test('links and forms do not replace the output', async ({ lab, cdn }) => {
  const away = cdn.serve('away', { body: 'away', headers: { 'content-type': 'text/html' } });
  const html = `<a href="#end">jump</a> <a href="${away}">away</a><form><input></form><p id="end">end`;
  await lab.open([emit({ html })]);
  await lab.runAll();
  await lab.frame().getByText('jump').click();
  await lab.frame().locator('input').press('Enter');
  const opened = lab.page.context().waitForEvent('page');
  await lab.frame().getByText('away').click();
  await expect(await opened).toHaveURL(away);
  await (await opened).close();
  await expect(lab.frame().locator('#end')).toBeVisible();
});
