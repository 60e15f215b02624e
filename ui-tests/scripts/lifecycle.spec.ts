import { code, emit, expect, markdown, test } from '../support';
import { MODES, inside } from '../support/modes';

const NOTEBOOK = '@jupyterlab/notebook-extension:tracker';

const heightOf = (lab, index = 0) => lab.output(index).evaluate(node => node.offsetHeight);

/** A windowed notebook only estimates its length, so one scroll may fall short of the end. */
async function scrollUntil(lab, top: number, target) {
  const scroller = lab.page.locator('.jp-WindowedPanel-outer');
  await expect(async () => {
    await scroller.evaluate((node, top) => {
      const pastEnd = node.clientHeight * 1.2;
      node.scrollTop = Math.min(top, node.scrollHeight - pastEnd);
    }, top);
    await expect(target).toBeInViewport({ timeout: 1000 });
  }).toPass({ timeout: 60_000 });
}

const COUNTER = {
  html: '<button>0</button>',
  onReady: 'rootEl.firstChild.onclick = event => event.target.textContent++'
};

for (const isolation of ['frame', 'shadow']) {
  test(`${isolation}: 20 runs of a WebGL animation leave one loop and one context`, async ({
    lab
  }) => {
    await lab.page.evaluate(
      () => (window.probe = { contexts: [], ticks: [], aborted: 0, cleaned: 0 })
    );
    const onReady = `const { probe } = top, gl = rootEl.firstChild.getContext("webgl");
      const run = probe.contexts.push(gl);
      (function draw() { gl.clear(gl.COLOR_BUFFER_BIT); probe.ticks.push(run); animate(draw) })();
      (function raw() { probe.ticks.push(run); requestAnimationFrame(raw) })();
      setInterval(() => probe.ticks.push(run), 5);
      signal.onabort = () => probe.aborted++;
      return () => probe.cleaned++;`;
    await lab.open([emit({ isolation, html: '<canvas></canvas>', onReady })]);
    for (let run = 1; run <= 20; run++) {
      await lab.run(0);
      await lab.page.waitForFunction(run => window.probe.contexts.length === run, run);
    }
    await lab.page.evaluate(() => (window.probe.ticks = []));
    await lab.page.waitForFunction(() => window.probe.ticks.length > 40);
    const left = await lab.page.evaluate(() => {
      const { ticks, contexts, aborted, cleaned } = window.probe;
      delete window.probe;
      const alive = contexts.filter(gl => !gl.isContextLost()).length;
      return { loops: [...new Set(ticks)], alive, aborted, cleaned };
    });
    expect(left).toEqual({ loops: [20], alive: 1, aborted: 19, cleaned: 19 });
  });
}

for (const windowingMode of ['contentVisibility', 'full', 'defer', 'none']) {
  test(`${windowingMode}: state survives scrolling 200 cells away and back`, async ({ lab }) => {
    await lab.setSettings({ windowingMode }, NOTEBOOK);
    const filler = Array.from({ length: 200 }, (_, index) => markdown(`Cell ${index}`));
    await lab.open([...MODES.map(isolation => emit({ ...COUNTER, isolation })), ...filler]);
    for (const [index, mode] of MODES.entries()) {
      await lab.run(index);
      await inside(lab, mode, index).locator('button').dispatchEvent('click');
      await expect(inside(lab, mode, index)).toHaveText('1');
    }
    // JupyterLab adds cells when idle, and with no frames Chromium may begin no idle period.
    await lab.page.evaluate(() => {
      const panel = window.jupyterapp.shell.currentWidget;
      const paint = () => panel.isDisposed || requestAnimationFrame(paint);
      paint();
    });
    await scrollUntil(lab, 1e6, lab.page.getByText('Cell 199', { exact: true }).last());
    await expect(lab.output(0)).not.toBeInViewport();
    await scrollUntil(lab, 0, lab.output(0));
    for (const [index, mode] of MODES.entries()) {
      await inside(lab, mode, index).locator('button').dispatchEvent('click');
      await expect(inside(lab, mode, index)).toHaveText('2');
    }
  });
}

test('animate pauses out of view, and resumes', async ({ lab }) => {
  const onReady = `const probe = top.probe = { animated: 0 };
    (function draw() { probe.animated++; animate(draw) })();`;
  await lab.open([emit({ html: 'x', onReady }), code('\n'.repeat(150)), code('')]);
  await lab.run(0);
  const framesAnimated = () =>
    lab.page.evaluate(async () => {
      const before = window.probe.animated;
      for (let frame = 0; frame < 6; frame++) {
        await new Promise(requestAnimationFrame);
      }
      return window.probe.animated - before;
    });
  await lab.ready();
  await expect.poll(framesAnimated).toBeGreaterThan(0);
  await lab.scrollTo(2);
  await expect.poll(framesAnimated).toBe(0);
  await lab.scrollTo(0);
  await expect.poll(framesAnimated).toBeGreaterThan(0);
});

for (const isolation of MODES) {
  test(`${isolation}: collapsing, moving, hiding and narrowing end in a right picture`, async ({
    lab
  }) => {
    const onReady = `const draw = ({ width }) => (rootEl.textContent = width);
      draw({ width: rootEl.clientWidth }); onResize(draw);`;
    await lab.open([emit({ isolation, onReady }), code('')]);
    const isRight = async () => {
      await lab.ready();
      await expect(async () => {
        const width = await lab.output().evaluate(node => node.firstChild.clientWidth);
        expect(width).toBeGreaterThan(200);
        await expect(inside(lab, isolation)).toHaveText(String(width), { timeout: 500 });
        expect(await heightOf(lab)).toBeLessThan(40);
      }).toPass({ timeout: 30_000 });
    };
    await lab.run(0);
    await isRight();

    await lab.command('notebook:hide-cell-outputs');
    await expect(lab.output()).toBeHidden();
    await lab.command('notebook:show-cell-outputs');
    await isRight();

    await lab.command('notebook:move-cell-down');
    await isRight();

    await lab.command('launcher:create');
    await expect(lab.output()).toBeHidden();
    await lab.page.evaluate(async () => {
      const panel = [...window.jupyterapp.shell.widgets('main')].find(widget => widget.context);
      const cell = panel.content.widgets[1];
      await cell.constructor.execute(cell, panel.sessionContext);
    });
    await lab.page.evaluate(() => window.jupyterapp.shell.currentWidget.dispose());
    await isRight();

    await lab.page.setViewportSize({ width: 800, height: 900 });
    await isRight();
  });

  test(`${isolation}: the height follows the content`, async ({ lab }) => {
    const fill = '<div style="position: absolute; inset: 0"></div>';
    const block = (height: number) => `<div style="height: ${height}px"></div>`;
    const sizes = [
      [{ html: block(40) }, 40],
      [{ html: block(70), height: '100%' }, 70],
      [{ html: fill }, 200],
      [{ html: '<div style="height: 100%"></div>' }, 200],
      [{ html: fill, height: '120' }, 120],
      [{ html: block(90), height: 30 }, 90],
      [{ onReady: 'rootEl.title = "nothing"' }, 0]
    ] as const;
    await lab.open(sizes.map(([payload]) => emit({ ...payload, isolation })));
    await lab.runAll();
    await lab.ready(sizes.length);
    for (const [index, [, height]] of sizes.entries()) {
      await lab.scrollTo(index);
      await expect.poll(() => heightOf(lab, index), { message: `output ${index}` }).toBe(height);
    }
    await lab.scrollTo(0);
    const content = inside(lab, isolation).locator('[data-htmlscript-root] > div');
    for (const height of [900, 40]) {
      await content.evaluate((node, height) => (node.style.height = `${height}px`), height);
      await expect.poll(() => heightOf(lab)).toBe(height);
      const hidden = () =>
        content.evaluate(node => {
          const scroller = node.getRootNode().host ?? document.documentElement;
          return scroller.scrollHeight - scroller.clientHeight;
        });
      await expect.poll(hidden).toBe(0);
    }
  });

  test(`${isolation}: data updates and the theme arrive with no reload`, async ({ lab }) => {
    const onReady = `let updates = 0;
      const draw = () => (rootEl.textContent = [data.n, theme, updates > 0].join(" "));
      draw(); onTheme(draw); onUpdate(() => draw(updates++));`;
    await lab.open([
      `from htmlscript import Script
live = Script(on_ready='''${onReady}''', data={"n": 0}, isolation="${isolation}")
plain = Script(on_ready="rootEl.textContent = data", data="old", isolation="${isolation}")
display(live, plain)`,
      'for n in range(1, 201): live.update(data={"n": n})\nplain.update(data="new")'
    ]);
    await lab.run(0);
    await lab.ready(2);
    const live = inside(lab, isolation);
    await expect(live).toHaveText('0 light false');
    await live.evaluate(node => (node.title = 'same'));

    await lab.run(1);
    await expect(live).toHaveText('200 light true');
    await expect(inside(lab, isolation, 1)).toHaveText('new');

    await lab.setTheme('dark');
    await expect(live).toHaveText('200 dark true');
    await expect(live).toHaveCSS('color', 'rgb(255, 255, 255)');
    await expect(live).toHaveCSS('color-scheme', 'dark');
    await expect(live).toHaveAttribute('title', 'same');
  });
}

test('a page that is always taller than its window scrolls, and does not grow for ever', async ({
  lab
}) => {
  const html = '<body style="margin: 8px"><div style="height: 100vh">tall</div></body>';
  await lab.open([emit({ html })]);
  await lab.runAll();
  await lab.ready();
  await expect(lab.frame().locator('xpath=..')).toHaveCSS('scrollbar-width', 'auto');
  await expect.poll(() => heightOf(lab)).toBe(480);
});
