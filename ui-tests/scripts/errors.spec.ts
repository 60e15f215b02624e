import { emit, expect, test } from '../support';
import { clickMoving, inside, MODES } from '../support/modes';

for (const isolation of MODES) {
  test(`${isolation}: an error shows in its own output, with the user’s line`, async ({
    lab,
    cdn
  }) => {
    lab.write('helper.js', 'var fine = 1;\nfunction helper() { null.x }');
    lab.write('bad.mjs', 'export const a = 1;\nthrow new Error("in module");');
    const faults = [
      [{ onReady: 'const a = 1;\nconst b = ;\nconst c = 3;' }, 'SyntaxError', 'const b = ;'],
      [{ onReady: '() => {\n  throw new Error("<b>now</b>");\n}' }, 'Error: <b>now</b>', 'throw'],
      [{ onReady: 'await 0;\n\nawait Promise.reject(new Error("no"))' }, 'line 3', 'reject'],
      [{ onReady: '0;\nsetTimeout(() => { throw new Error("late") }, 50)' }, 'late', 'setTimeout'],
      [{ onReady: '0;\nPromise.reject(new Error("loose")); 0' }, 'loose', 'reject'],
      [{ onReady: '0;\nrootEl.append(fromKernel)' }, /"data".*"utilityFunctions"/, 'fromKernel'],
      [
        { utilityFunctions: { f: 'x => {\n x.y.z }' }, onReady: 'utilityFunctions.f({})' },
        'utilityFunctions.f, line 2',
        'x.y.z'
      ],
      [{ scripts: 'helper.js', onReady: 'helper()' }, 'helper.js, line 2', 'null.x'],
      [{ scripts: { src: 'bad.mjs', type: 'module' } }, 'bad.mjs, line 2', 'in module'],
      [{ scripts: { code: 'var a;\nvar = 1;' } }, /^SyntaxError: Unexpected token/, 'var = 1'],
      [{ html: '<script>\nmissing()</script>' }, 'missing is not defined', 'missing()'],
      [{ scripts: cdn.serve('broken.js', 'var = 1') }, cdn.url('broken.js')],
      [{ onReady: 'throw "just text"' }, 'just text'],
      [{ dataJson: '{"a": ' }, '"dataJson" is not JSON']
    ] as const;
    await lab.open([
      emit({ isolation, html: 'waiting', onReady: 'await new Promise(() => {})' }),
      emit({ isolation, html: 'fine' }),
      ...faults.map(([payload]) => emit({ ...payload, isolation }))
    ]);
    await lab.runAll();
    for (const [index, [, message, line]] of faults.entries()) {
      const error = lab.output(index + 2).getByRole('alert');
      await expect(error).toContainText(message);
      await expect(error.locator('mark')).toContainText(line ? [line] : []);
      await expect(lab.output(index + 2)).toHaveAttribute('data-state', 'error');
    }
    await expect(inside(lab, isolation, 0)).toHaveText('waiting');
    await expect(lab.output(0)).toHaveAttribute('data-state', 'pending');
    await expect(lab.output(1)).toHaveAttribute('data-state', 'ready');
  });
}

test('a failed load names its URL, and is tried afresh', async ({ lab, cdn }) => {
  await lab.setSettings({ loadTimeout: 1 });
  const missing = cdn.url('missing.js');
  const stalled = cdn.serve('stalled.js', { delay: Infinity });
  const onReady = 'rootEl.textContent = word';
  await lab.open([
    emit({ scripts: missing, onReady }),
    emit({ scripts: stalled, onReady, isolation: 'shadow' }),
    emit({ css: 'absent.css' })
  ]);
  await lab.run(1);
  await expect(lab.output(0)).toContainText(`${stalled}: nothing arrived for 1 s`);
  await lab.setSettings({ loadTimeout: 30 });
  await lab.run(0);
  await lab.run(2);
  await expect(lab.output(0)).toContainText(`${missing}: the server answered 404`);
  await expect(lab.output(2)).toContainText('absent.css: the server answered 404');
  await expect(lab.output(2)).not.toContainText('xsrf');

  cdn.serve('missing.js', 'var word = "found"');
  cdn.serve('stalled.js', 'var word = "arrived"');
  await lab.run(0);
  await expect(lab.frame(0)).toHaveText('found');
  await clickMoving(lab.output(1).getByRole('button', { name: 'Try again' }));
  await expect(inside(lab, 'shadow', 1)).toHaveText('arrived');
});

test('a server that goes away during a load gives a message, and the next try works', async ({
  lab
}) => {
  // Or the output would find the file again by itself, and take the button away.
  await lab.setSettings({ watchInterval: 0 });
  lab.write('lib.js', 'var word = "back"');
  await lab.open([emit({ scripts: 'lib.js', onReady: 'rootEl.textContent = word' })]);
  await lab.page.route(/lib\.js/, route => route.abort('connectionreset'));
  await lab.runAll();
  await expect(lab.output()).toContainText('Could not load lib.js');
  await lab.page.unrouteAll();
  await lab.output().getByRole('button', { name: 'Try again' }).click();
  await expect(lab.frame()).toHaveText('back');
});

test('a malformed payload names the member', async ({ lab }) => {
  const faults = [
    [{ scripts: ['a.js', 7] }, '"scripts[1]" must be'],
    [{ height: 'tall' }, '"height" must be'],
    [{ utilityFunctions: { f: '1 + 1' } }, '"utilityFunctions.f" must be the source of a function'],
    [{ version: 3 }, 'Upgrade jupyterlab-htmlscript'],
    [{ scripts: Array(201).fill('a.js') }, 'the limit is 200']
  ] as const;
  await lab.open([
    ...faults.map(([payload]) => emit(payload)),
    'display({"application/vnd.htmlscript+json": {"dataJson": "[" * 10**6}}, raw=True)'
  ]);
  await lab.runAll();
  await expect(lab.outputs).toContainText([...faults.map(([, text]) => text), '200 levels deep']);
});
