import fs from 'node:fs';
import path from 'node:path';
import { expect, saved, test } from '../support';
import { inside, MODES } from '../support/modes';
import { COUNTER, counter, literal, printOf, python, savedState } from './support';

const VALUES = `
const sent = {
  odd: [NaN, -Infinity, -0, 1e300, 2n ** 70n, '\\ud800', null],
  floats: new Float32Array([1.5, 2.5, 3.5]).subarray(1),
  bytes: new Uint8Array([0, 255]),
  $htmlscript: 'text'
};
const describe = value => JSON.stringify(value, (_, item) =>
  ArrayBuffer.isView(item) ? item.constructor.name + item : typeof item === 'bigint' ? item + 'n'
  : typeof item === 'number' ? (Object.is(item, -0) ? '-0' : '' + item) : item);
const back = await kernel.echo(sent);
model.set('sent', sent);
model.save_changes();
const frame = await kernel.frame();
rootEl.textContent = [
  describe(back) === describe(sent) && back.floats instanceof Float32Array,
  describe(frame), frame.index, describe(model.get('big')),
  await kernel.fail().catch(error => error.message),
  await kernel.eval('1').catch(error => error.message)
].join(' | ');`;

test('state and calls go both ways, exactly, in each isolation mode', async ({ lab }) => {
  const setUp = `
import asyncio, numpy, pandas
from htmlscript import *
async def echo(value):
    await asyncio.sleep(0)
    return value
calls = dict(echo=echo, frame=lambda: pandas.DataFrame({"x": [1.5, None]}, index=["a", "b"]), fail=lambda: 1 / 0)
state = {"big": [2**70, Binary(numpy.arange(2, dtype="int16"))]}`;
  const cells = MODES.map(
    mode =>
      `${mode} = Script(${literal(VALUES)}, state=state, calls=calls, isolation="${mode}")\n${mode}`
  );
  await lab.open([setUp, ...cells]);
  await lab.runAll();
  await lab.ready(3);
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText(
      'true | [{"x":"1.5"},{"x":"NaN"}] | a,b | ["1180591620717411303424n","Int16Array0,1"] | ' +
        'ZeroDivisionError: division by zero | ' +
        'kernel.eval cannot be called: "calls" names only echo, frame, fail.'
    );
    await printOf(lab, `ascii(${mode}.state["sent"])`).toBe(
      String.raw`{'odd': [nan, -inf, -0.0, 1e+300, 1180591620717411303424, '\ud800', None], ` +
        String.raw`'floats': array([2.5, 3.5], dtype=float32), 'bytes': b'\x00\xff', '$htmlscript': 'text'}`
    );
  }
});

test('two views stay in step, and the state outlives the page and the kernel', async ({ lab }) => {
  await lab.open([counter()]);
  await lab.runAll();
  await lab.ready();
  await python(lab, 'seen = []; s.observe(seen.append)');
  await lab.command('notebook:create-output-view');
  await lab.ready(2);
  await lab.frame(1).locator('.n').click();
  await lab.frame(0).locator('.n').click();
  // A click in a frame makes its document the current one.
  await lab.page.waitForFunction(() => window.jupyterapp.shell.currentWidget.context);
  await printOf(lab, 'seen').toBe("[{'n': 1}, {'n': 2}]");
  await python(lab, 's.state["n"] = 7');
  await savedState(lab, 0).toEqual({ n: 7 });
  for (const view of [0, 1]) {
    await expect(lab.frame(view).locator('.log')).toHaveText('0 1 2 7');
  }

  await lab.save();
  await lab.load();
  await lab.reopen();
  await lab.ready();
  await lab.frame().locator('.call').click();
  await expect(lab.frame().locator('i')).toHaveText('14');
  expect(await lab.isDirty()).toBe(false);
  await lab.frame().locator('.n').click();
  await savedState(lab, 0).toEqual({ n: 8 });
  await printOf(lab, 'len(s._link.peers)').toBe('1');

  await lab.page.evaluate(() =>
    window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()
  );
  await lab.frame().locator('.call').click();
  await expect(lab.frame().locator('i')).toHaveText(
    /^kernel.double cannot be called: .* Run the cell again.$/
  );

  await lab.save();
  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await lab.ready();
  await lab.frame().locator('.n').click();
  await lab.frame().locator('.call').click();
  await expect(lab.frame().locator('.log')).toHaveText('8 9');
  await expect(lab.frame().locator('i')).toHaveText(
    'kernel.double cannot be called: no kernel is running.'
  );
  expect(await lab.isDirty()).toBe(false);
});

test('a flood or a busy kernel leaves no backlog, and nothing jumps back', async ({ lab }) => {
  await lab.open([counter('isolation="sandbox"'), 'await s.changed(timeout=60)']);
  await lab.run(0);
  await lab.ready();
  const [count, log] = ['.n', '.log'].map(name => lab.frame().locator(name));
  const drag = (moves: number) =>
    count.evaluate(async (button: HTMLElement, moves) => {
      for (let move = 0; move < moves; move++) {
        button.click();
        await new Promise(resolve => setTimeout(resolve));
      }
    }, moves);
  await python(
    lab,
    'import os, time; seen = []; s.observe(lambda change: seen.append(change["n"]))'
  );

  const busy = python(
    lab,
    's.state["n"] = 100\nwhile not os.path.exists("go"): time.sleep(0.01)\ns.state["n"] = -1'
  );
  await expect(count).toHaveText('100');
  await drag(100);
  lab.write('go', '');
  await busy;
  await printOf(lab, 'seen').toBe('[101, 200]');
  await expect(log).toHaveText(
    ['0', ...Array.from({ length: 101 }, (_, at) => 100 + at)].join(' ')
  );

  await python(lab, 'for n in range(20_001): s.state["n"] = n');
  await expect(count).toHaveText('20000');
  expect((await log.innerText()).split(' ').length).toBeLessThan(10_000);

  // An observer has the last word on the value that it was told of.
  await python(lab, 's.observe(lambda change: s.state.update(n=5))');
  const waiting = lab.run(1);
  await expect(lab.page.locator('.jp-InputPrompt').nth(1)).toHaveText('[*]:');
  await expect(async () => {
    await drag(1);
    await expect(lab.page.locator('.jp-OutputArea').nth(1)).toContainText("{'n': ", {
      timeout: 1000
    });
  }).toPass();
  await waiting;
  await expect(count).toHaveText('5');
});

test('prints and errors show in the output, and the channel lives on', async ({ lab }) => {
  const tooLarge = `
    try { model.set('big', new Uint8Array(11 * 2 ** 20)); model.save_changes(); }
    catch (error) { rootEl.append(error.message, ' Still ', model.get('big')); }`;
  await lab.open([
    `from htmlscript import *
s = Script(${literal(COUNTER + tooLarge)}, state={"n": 0, "big": 0}, calls={"double": lambda n: 2 * n})
@s.observe
def check(change):
    print("<b>now</b>", change["n"])
    raise ValueError("too many")
s`
  ]);
  await lab.runAll();
  await lab.ready();
  await expect(lab.frame()).toContainText(
    '"big" would take 11.0 MiB, and a message to the kernel must be under 10 MiB. Send it in pieces. Still 0'
  );
  await lab.frame().locator('.n').click();
  await expect(lab.output().getByRole('log')).toHaveText('<b>now</b> 1');
  await expect(lab.output().locator('.jp-HtmlScript-message')).toHaveText('ValueError: too many');
  await expect(lab.output().locator('mark')).toHaveText('raise ValueError("too many")');
  await python(lab, 's._link.peers[0].comm.send({"type": "state", "values": 3})');
  await expect(lab.output()).toContainText('A message from the kernel was refused');
  await lab.frame().locator('.call').click();
  await expect(lab.frame().locator('i')).toHaveText('2');
});

test('a reopened output has one channel, and an untrusted one has none', async ({ lab }) => {
  await lab.open([counter()]);
  await lab.runAll();
  await lab.ready();
  await lab.save();
  const { cells } = lab.read();
  const close = () => lab.page.evaluate(() => window.jupyterapp.shell.currentWidget.dispose());
  await close();
  await lab.reopen();
  await lab.frame().locator('.call').click();
  await expect(lab.frame().locator('i')).toHaveText('0');
  await printOf(lab, 'len(s._link.peers)').toBe('1');
  await python(lab, 'known = set(s._link.peers)');
  await close();
  // The same kernel is still there, with the output's other end.
  await lab.open([{ ...cells[0], source: '', metadata: {} }], { trusted: false });
  await lab.output().getByRole('button', { name: 'Run in sandbox' }).click();
  await lab.ready();
  await lab.frame().locator('.n').dispatchEvent('click');
  await lab.frame().locator('.call').dispatchEvent('click');
  await expect(lab.frame().locator('.n')).toHaveText('1');
  await expect(lab.frame().locator('i')).toContainText('the notebook is not trusted');
  await printOf(lab, 's.state, set(s._link.peers) - known').toBe("{'n': 0} set()");
});

test('a notebook that was stored with state shows it', async ({ lab }) => {
  lab.write('test.ipynb', fs.readFileSync(path.join(__dirname, '../fixtures/v2/state.ipynb')));
  await lab.trust();
  await lab.reopen({ kernel: null });
  await lab.ready(4);
  await expect(lab.frame(0)).toHaveText(
    '2 NaN 1180591620717411303424 Int16Array 1,2 a,b no kernel is running'
  );
  await expect(lab.frame(1)).toHaveText('Hello, widget');
  await expect(lab.output(2).locator('[part~=region]')).toHaveText('Later');
  await expect(lab.output(3).getByRole('button', { name: 'Node' })).toBeVisible();
  expect(await lab.isDirty()).toBe(false);
});

test('a console talks to its kernel', async ({ lab }) => {
  await lab.page.evaluate(async code => {
    const panel = await window.jupyterapp.commands.execute('console:create', {
      kernelPreference: { name: 'python3' }
    });
    await panel.sessionContext.ready;
    await panel.console.inject(code);
  }, counter());
  await lab.ready();
  await lab.frame().locator('.n').click();
  await printOf(lab, 's.state').toBe("{'n': 1}");
});

test('only code with a model loads one, or loses its own globals', async ({ lab }) => {
  const globals = { scripts: [{ code: 'var model = "mine", kernel = "too"' }] };
  const module = `
    const dead = "export default 1";
    export default async () => ({
      initialize({ model }) { model.set('a', 1); },
      render({ model, el, data }) { el.textContent = [model.get('a'), model.get('b'), data]; }
    });`;
  const requests: string[] = [];
  await lab.load();
  await lab.page.route(
    /state\.js/,
    route => (requests.push(route.request().url()), route.continue())
  );
  await lab.open(
    [saved({ ...globals, onReady: 'rootEl.append(model, kernel, " export default")' })],
    { kernel: null }
  );
  await lab.ready();
  await expect(lab.frame()).toHaveText('minetoo export default');
  expect(requests).toEqual([]);

  await lab.closeAll();
  const payload = { version: 2, onReady: module, stateJson: '{"b":2}', data: 3 };
  const failing = { version: 2, onReady: 'export function render() {\n  missing();\n}' };
  const cells = [
    ...MODES.map(isolation => ({ ...payload, isolation })),
    failing,
    { ...payload, stateJson: '[]' }
  ];
  await lab.open(
    cells.map(one => saved(one)),
    { kernel: null, name: 'modules.ipynb' }
  );
  for (const [index, mode] of MODES.entries()) {
    await expect(inside(lab, mode, index)).toHaveText('1,2,3');
  }
  await expect(lab.output(3).locator('mark')).toHaveText('missing();');
  await expect(lab.output(4)).toContainText('"stateJson" must hold an object.');
  expect(requests).toHaveLength(1);
});
