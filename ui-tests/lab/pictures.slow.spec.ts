import { payloadHash } from '../../src/format/hash';
import { MIME, code, emit, expect, saved, test } from '../support';
import type { Lab } from '../support';
import { MODES, inside } from '../support/modes';

const NOTEBOOK = '@jupyterlab/notebook-extension:tracker';
const COMMAND = 'htmlscript:save-pictures';

const wave = (name: string) => ({
  figure: { kind: 'wavedrom', source: `{ signal: [{ name: '${name}', wave: 'p....' }] }` }
});
const box = (colour: string) => ({
  html: `<div style="width: 40px; height: 30px; background: ${colour}"></div>`
});

/** Each cell's outputs, as they would be saved. */
function outputs(lab: Lab, name = 'test.ipynb') {
  return lab.page.evaluate(path => {
    const widgets = [...window.jupyterapp.shell.widgets('main')];
    const { model } = widgets.find(widget => widget.context?.path === path).context;
    return model.toJSON().cells.map(cell => cell.outputs);
  }, `${lab.folder}/${name}`);
}

async function pictured(lab: Lab) {
  return (await outputs(lab)).flat().map(output => Boolean(output.data?.['image/png']));
}

/** The size of an output's picture, and how many pixels have each `r,g,b,a`. */
function inspect(lab: Lab, output) {
  return lab.page.evaluate(async png => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${png}`)).blob()
    );
    const { width, height } = image;
    const pen = new OffscreenCanvas(width, height).getContext('2d');
    pen.drawImage(image, 0, 0);
    const { data } = pen.getImageData(0, 0, width, height);
    const colours: Record<string, number> = {};
    for (let at = 0; at < data.length; at += 4) {
      const colour = data.subarray(at, at + 4).join();
      colours[colour] = (colours[colour] ?? 0) + 1;
    }
    return { width, height, colours };
  }, output.data['image/png']);
}

test('a figure that is run gets a light, opaque picture, and the notebook stays trusted', async ({
  lab
}) => {
  const payload = { figure: { kind: 'mermaid', source: 'graph LR; Start --> Stop' } };
  const counted = `display({'text/html': '<script>window.runs = (window.runs ?? 0) + 1</script>'}, raw=True)`;
  await lab.setTheme('dark');
  await lab.open([emit(box('red')), `${emit(payload).source}\n${counted}`]);
  await lab.runAll();
  await expect.poll(() => pictured(lab)).toEqual([false, true, false]);
  expect(await lab.page.evaluate(() => window.runs)).toBe(1);

  await lab.save();
  const [output] = lab.read().cells[1].outputs;
  const { width, height, colours } = await inspect(lab, output);
  expect(output.metadata).toEqual({
    'image/png': { width: width / 2, height: height / 2 },
    [MIME]: { hash: payloadHash(payload) }
  });
  expect(colours['255,255,255,255']).toBeGreaterThan((width * height) / 4);
  expect(Object.keys(colours).length).toBeGreaterThan(10);
  expect(Object.keys(colours).filter(colour => !colour.endsWith(',255'))).toEqual([]);

  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await lab.ready(2);
});

test('Run All pictures figures that are windowed, trimmed, updated or in a hidden tab', async ({
  lab
}) => {
  await lab.setSettings({ windowingMode: 'full', maxNumberOutputs: 2 }, NOTEBOOK);
  const bundle = (name: string) => JSON.stringify({ [MIME]: wave(name) });
  await lab.open([
    `shown = display(${bundle('first')}, raw=True, display_id=True)`,
    ...Array(12).fill('\n'.repeat(20)),
    ['a', 'b', 'c'].map(name => emit(wave(name)).source).join('\n'),
    `shown.update(${bundle('updated')}, raw=True)`
  ]);
  await lab.page.evaluate(async () => {
    const { commands } = window.jupyterapp;
    await Promise.all([
      commands.execute('notebook:run-all-cells'),
      commands.execute('launcher:create')
    ]);
  });
  const hashes = async () =>
    (await outputs(lab)).flat().map(({ metadata }) => metadata[MIME]?.hash);
  await expect
    .poll(hashes)
    .toEqual(['updated', 'a', 'b', 'c'].map(name => payloadHash(wave(name))));
  const pictures = (await outputs(lab)).flat().map(({ data }) => data['image/png']);
  expect(new Set(pictures).size).toBe(4);
  await expect(lab.page.locator('.jp-HtmlScript-copy')).toHaveCount(0);
});

test('only what is run gets a picture, as the setting says', async ({ lab }) => {
  await lab.open([saved(wave('old')), emit(wave('off')), emit(box('red'))]);
  await lab.ready();
  await lab.save();
  await lab.setTheme('dark');
  await lab.scrollTo(2);
  await lab.setTheme('light');
  expect(await lab.isDirty()).toBe(false);

  await lab.setSettings({ savePictures: 'off' });
  await lab.run(1);
  await lab.ready(2);
  await lab.setSettings({ savePictures: 'all' });
  await lab.run(2);
  // Pictures are taken in order, so the first two would have theirs by now.
  await expect.poll(() => pictured(lab)).toEqual([false, false, true]);
});

test('under collaboration, only the command saves pictures', async ({ lab }) => {
  const cells = [code(`${emit(wave('shared')).source}\nprint('after')`)];
  await lab.open(cells);
  await lab.page.evaluate(() => {
    const { model } = window.jupyterapp.shell.currentWidget;
    Object.defineProperty(model, 'collaborative', { value: true });
  });
  await lab.runAll();
  await lab.ready();
  await lab.open(cells, { name: 'alone.ipynb' });
  await lab.runAll();
  await expect
    .poll(async () => (await outputs(lab, 'alone.ipynb'))[0][0].data)
    .toHaveProperty(['image/png']);
  expect(await pictured(lab)).toEqual([false, false]);

  await lab.reopen();
  await lab.command(COMMAND);
  expect(await pictured(lab)).toEqual([true, false]);
});

const DRAWING = {
  css: {
    code: 'circle { fill: #f00 } p { margin: 0; height: 20px; width: 20px; background: var(--jp-ui-font-color0) }'
  },
  html: `<svg width="40" height="40"><g transform="translate(20 20)"><circle r="20"/></g></svg><canvas
    width="30" height="30"></canvas><canvas width="20" height="20"></canvas><p></p>`,
  onReady: `const [flat, deep] = rootEl.querySelectorAll('canvas');
    const pen = flat.getContext('2d'), gl = deep.getContext('webgl');
    pen.fillStyle = theme === 'light' ? '#0f0' : '#ff0';
    pen.fillRect(0, 0, 30, 30);
    animate(() => { gl.clearColor(0, 0, 1, 1); gl.clear(gl.COLOR_BUFFER_BIT); });`
};

for (const theme of ['light', 'dark'] as const) {
  test(`the command pictures SVG, canvas and WebGL in every mode, from the ${theme} theme`, async ({
    lab
  }) => {
    await lab.setTheme(theme);
    const cells = MODES.map(isolation => saved({ ...DRAWING, isolation }));
    await lab.open(cells, { kernel: null });
    await lab.ready(3);
    await lab.command(COMMAND);
    for (const [output] of await outputs(lab)) {
      const { width, height, colours } = await inspect(lab, output);
      expect(output.metadata['image/png']).toEqual({ width: 90, height: height / 2 });
      expect(width).toBe(180);
      expect(colours['255,0,0,255']).toBeGreaterThan(4500);
      expect(colours['0,255,0,255']).toBe(60 * 60);
      expect(colours['0,0,255,255']).toBe(40 * 40);
      expect(colours['0,0,0,255']).toBe(40 * 40);
      expect(Object.keys(colours).filter(colour => !colour.endsWith(',255'))).toEqual([]);
    }
  });
}

test('the command keeps what the user did, reaches below the fold and names a failure', async ({
  lab
}) => {
  const onReady = `rootEl.onclick = () => (rootEl.firstChild.style.background = '#00f')`;
  const cells = [
    ...MODES.map(isolation => saved({ ...box('red'), onReady, isolation })),
    saved({ onReady: 'throw new Error("no data")' }),
    code('\n'.repeat(150)),
    saved(box('#00f'))
  ];
  await lab.open(cells, { kernel: null });
  for (const [index, mode] of MODES.entries()) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'ready');
    await inside(lab, mode, index).locator('[data-htmlscript-root] > div').click();
  }
  await lab.command(COMMAND);
  await expect(lab.page.getByText(/Saved 4 pictures.*1 failed. Cell 4: .*no data/)).toBeVisible();
  for (const output of (await outputs(lab)).flat().filter(({ data }) => data['image/png'])) {
    expect((await inspect(lab, output)).colours).toEqual({ '0,0,255,255': 80 * 60 });
  }
  await lab.command('apputils:dismiss-notification');
});

test('the command runs no untrusted script, and trusts nothing', async ({ lab }) => {
  const cells = [saved(wave('safe')), saved({ onReady: 'top.intruded = true' })];
  await lab.open(cells, { kernel: null, trusted: false });
  await lab.command(COMMAND);
  await expect(lab.page.getByText(/Saved 1 picture .*not trusted/)).toBeVisible();
  expect(await pictured(lab)).toEqual([true, false]);
  await lab.save();
  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await expect(lab.output(1)).toHaveAttribute('data-state', 'blocked');
  expect(await lab.page.evaluate(() => window.intruded)).toBeUndefined();
  await lab.command('apputils:dismiss-notification');
});
