import { expect, markdown, saved, test } from '../support';
import { inside, MODES } from '../support/modes';

test('saving a file reloads the outputs that loaded it, with their state', async ({ lab }) => {
  lab.write('main.js', 'export { word } from "./word.js";');
  lab.write('word.js', 'export const word = "one";');
  lab.write('look.css', 'p { letter-spacing: 1px }');
  const onReady = `
    model.set('runs', model.get('runs') + 1);
    model.save_changes();
    rootEl.innerHTML = '<p>' + modules.main.word + ' ' + model.get('runs');`;
  const scripts = [{ src: './main.js', type: 'module', name: 'main' }];
  const payload = { version: 2, stateJson: '{"runs":0}', onReady };
  const cells = MODES.map(isolation =>
    saved({ ...payload, scripts, css: ['look.css'], isolation })
  );
  const other = saved({ ...payload, onReady: onReady.replace('modules.main.word', '"other"') });
  await lab.setSettings({ watchInterval: 0 });
  await lab.open([...cells, other], { kernel: null });
  await lab.ready(4);
  async function shows(text: string, spacing: string) {
    for (const [index, mode] of MODES.entries()) {
      await expect(inside(lab, mode, index).locator('p')).toHaveText(text);
      await expect(inside(lab, mode, index).locator('p')).toHaveCSS('letter-spacing', spacing);
    }
  }
  await shows('one 1', '1px');
  // JupyterLab itself has added to the notebook's metadata.
  await lab.save();

  await lab.page.evaluate(async path => {
    const file = { type: 'file', format: 'text', content: 'export const word = "second";' };
    await window.jupyterapp.serviceManager.contents.save(path, file);
  }, `${lab.folder}/word.js`);
  await shows('second 2', '1px');

  await lab.setSettings({ watchInterval: 1 });
  lab.write('look.css', 'p { letter-spacing: 10px }');
  await shows('second 3', '10px');
  await expect(lab.frame(3)).toHaveText('other 1');
  expect(await lab.isDirty()).toBe(false);
});

test('a hidden tab looks at no file', async ({ lab }) => {
  lab.write('word.js', 'var word = "one";');
  await lab.setSettings({ watchInterval: 1 });
  await lab.open([saved({ scripts: 'word.js', onReady: 'rootEl.append(word)' })], { kernel: null });
  await expect(lab.frame()).toHaveText('one');
  // Each turn of the watcher reads `hidden`, so this waits for two of them.
  const looks = await lab.page.evaluate(async () => {
    const { contents } = window.jupyterapp.serviceManager;
    const { get } = contents;
    let [turns, looks] = [0, 0];
    contents.get = (path, ...rest) => (
      (looks += +path.endsWith('word.js')),
      get.call(contents, path, ...rest)
    );
    await new Promise<void>(resolve => {
      const hidden = () => (void (++turns > 1 && setTimeout(resolve)), true);
      Object.defineProperty(document, 'hidden', { configurable: true, get: hidden });
    });
    delete contents.get;
    return looks;
  });
  lab.write('word.js', 'var word = "second";');
  await lab.page.evaluate(() => Reflect.deleteProperty(document, 'hidden'));
  expect(looks).toBe(0);
  await expect(lab.frame()).toHaveText('second');
});

test('a cell with one of our magics is highlighted in its language', async ({ lab }) => {
  await lab.open([
    'def f(): pass # function',
    '%%htmlscript --alt "it`s"\nfunction f() {} // def',
    '%%mermaid_magic\nflowchart LR %% def',
    '%%flowchart\na=>start: def',
    '%%wavedrom\n{ signal: [] } // def',
    markdown('Text')
  ]);
  const editor = (index: number) => lab.page.locator('.jp-Cell .cm-content').nth(index);
  const colour = (index: number, text: string) =>
    editor(index)
      .getByText(text, { exact: true })
      .evaluate(node => getComputedStyle(node).color);
  const [keyword, comment] = [await colour(0, 'def'), await colour(0, '# function')];
  expect(keyword).not.toBe(comment);
  expect([await colour(1, 'function'), await colour(1, '// def')]).toEqual([keyword, comment]);
  expect([await colour(2, 'flowchart'), await colour(2, '%% def')]).toEqual([keyword, comment]);
  expect([await colour(3, 'start'), await colour(4, '// def')]).toEqual([keyword, comment]);

  await editor(1).fill('def g(): pass # again');
  expect(await colour(1, '# again')).toBe(comment);
  await editor(0).fill('%%htmlscript\nconst a = 1');
  expect(await colour(0, 'const')).toBe(keyword);
});
