import { test as base, expect } from '../support';
import { startJupyter } from '../support/jupyter';
import { counter, dragAcross, literal, printOf, python, savedState } from './support';
import { withWidgets } from './widgets.mjs';

const test = base.extend({
  jupyter: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
    async ({}, use) => {
      const jupyter = await startJupyter({ env: withWidgets() });
      await use(jupyter);
      await jupyter.stop();
    },
    { scope: 'worker', timeout: 600_000 }
  ]
});

test('widgets from PyPI run unchanged, and outlive their kernel', async ({ lab }) => {
  await lab.page.setViewportSize({ width: 1280, height: 2600 });
  await lab.open([
    `import pandas
from htmlscript import Script
from itables.widget import ITable
frame = pandas.DataFrame({"x": range(30), "y": [n * n for n in range(30)], "name": [f"row {n}" for n in range(30)]})
table = ITable(frame, select=True)
Script.from_widget(table)`,
    'from drawdata import ScatterWidget\ndrawn = ScatterWidget(height=300)\nScript.from_widget(drawn)',
    'from wigglystuff import Slider2D\npad = Slider2D(width=200, height=200)\nScript.from_widget(pad, isolation="shadow")',
    `import altair
altair.JupyterChart.enable_offline()
brush = altair.selection_interval(name="brush", encodings=["x"])
chart = altair.JupyterChart(altair.Chart(frame).mark_point().encode(x="x", y="y").add_params(brush))
Script.from_widget(chart)`
  ]);
  await lab.runAll();
  await lab.ready(4);

  await lab.frame(0).getByText('row 2', { exact: true }).click();
  await printOf(lab, 'table.selected_rows').toBe('[2]');
  await python(lab, 'table.update(frame.tail(3))');
  await expect(lab.frame(0).getByText('row 29')).toBeVisible();

  await dragAcross(lab.frame(1).locator('svg, canvas').last(), [0.2, 0.3], [0.6, 0.6]);
  await printOf(lab, 'len(drawn.data) > 3').toBe('True');

  await dragAcross(lab.output(2).locator('canvas'), [0.5, 0.5], [0.75, 0.25]);
  await expect(lab.output(2)).toContainText('X: 0.64, Y: 0.6');
  await printOf(lab, 'round(pad.x, 2), round(pad.y, 1)').toBe('0.64 0.6');

  await dragAcross(lab.frame(3).locator('svg.marks'), [0.4, 0.4], [0.7, 0.5]);
  await printOf(
    lab,
    '0 < chart.selections.brush.value["x"][0] < chart.selections.brush.value["x"][1] < 30'
  ).toBe('True');
  await savedState(lab, 3).toMatchObject({
    _vl_selections: { brush: { value: { x: [expect.any(Number), expect.any(Number)] } } }
  });
  await lab.page.screenshot({ path: test.info().outputPath('widgets.png') });

  await lab.reload();
  await lab.ready(4);
  await expect(lab.frame(0).getByText('row 29')).toBeVisible();
  await expect(lab.frame(3).locator('svg.marks')).toBeVisible();
  await lab.page.screenshot({ path: test.info().outputPath('no-kernel.png') });
});

test('a widget has its CSS, buffers, messages, commands and checks', async ({ lab }) => {
  const module = `export default { async render({ model, el, experimental }) {
    el.innerHTML = '<p></p><b></b><i></i><button>more</button>';
    const [bytes, heard, level, more] = el.children;
    const draw = () => {
      const view = model.get('raw');
      bytes.textContent = view instanceof DataView && new Uint8Array(view.buffer).join();
      level.textContent = model.get('level');
    };
    model.on('change:raw change:level', draw);
    model.on('msg:custom', ({ said }, [view]) => said && (heard.textContent += said + view.getUint8(0)));
    more.onclick = () => { model.set('level', model.get('level') + 6); model.save_changes(); };
    draw();
    heard.textContent = (await experimental.invoke('shout', 'hi', { signal: AbortSignal.timeout(60000) }))[0];
    model.set('raw', new DataView(new Uint8Array([9, 8, 7]).buffer, 1));
    model.save_changes();
    model.send('ping', undefined, [new Uint8Array([4]).buffer]);
  } };`;
  await lab.open([
    `import anywidget, traitlets
from htmlscript import Script
class Probe(anywidget.AnyWidget):
    _esm = ${literal(module)}
    _css = "p { letter-spacing: 3px }"
    raw = traitlets.Any(b"\\x01").tag(sync=True)
    level = traitlets.Int(0, max=10).tag(sync=True)
    @anywidget.experimental.command
    def shout(self, text, buffers):
        return text.upper(), []
probe = Probe()
probe.on_msg(lambda widget, content, buffers: content == "ping" and widget.send({"said": "pong"}, buffers))
s = Script.from_widget(probe, isolation="sandbox")
s`
  ]);
  await lab.runAll();
  await lab.ready();
  const part = (tag: string) => lab.frame().locator(tag);
  await expect(part('b')).toHaveText('HIpong4');
  await expect(part('p')).toHaveCSS('letter-spacing', '3px');
  await printOf(lab, 'probe.raw.tolist(), list(s.state)').toBe("[8, 7] ['level', 'raw']");
  await python(lab, 'probe.raw = b"\\x05\\x06"; s.state["level"] = 1');
  await expect(part('p')).toHaveText('5,6');
  await part('button').dispatchEvent('click');
  await printOf(lab, 'probe.level').toBe('7');
  await part('button').dispatchEvent('click');
  await expect(lab.output()).toContainText(/TraitError: .* greater than 10/);
  await expect(part('i')).toHaveText('7');
});

test('an output in an ipywidgets Output talks to its kernel', async ({ lab }) => {
  await lab.open([
    `${counter()}\nimport ipywidgets\nbox = ipywidgets.Output()\ndisplay(box)`,
    'with box: display(s)'
  ]);
  await lab.run(0);
  await expect(lab.page.locator('.widget-output')).toBeAttached();
  await lab.run(1);
  await lab.ready();
  await lab.frame().locator('.n').click();
  await printOf(lab, 's.state').toBe("{'n': 1}");
});

test('running a cell 100 times leaves one comm and one output', async ({ lab }) => {
  const onReady =
    'globalThis.models ??= []; models.push(new WeakRef(model)); rootEl.append(await kernel.run())';
  await lab.open([
    'import comm, gc, itertools\nfrom htmlscript import Script\nruns = itertools.count(1)',
    `display(Script(${literal(onReady)}, state={"n": 0}, calls={"run": lambda: next(runs)}, isolation="shadow"))`
  ]);
  await lab.run(0);
  for (let run = 1; run <= 100; run++) {
    await lab.run(1);
    await lab.page.waitForFunction(
      run =>
        document
          .querySelector('.jp-HtmlScript-stage > div')
          ?.shadowRoot?.textContent.endsWith(`${run}`),
      run
    );
  }
  const scripts = 'sum(type(one) is Script for one in (gc.collect(), gc.get_objects())[1])';
  const comms =
    'sum(one.target_name == "htmlscript" for one in comm.get_comm_manager().comms.values())';
  await printOf(lab, `${scripts}, ${comms}`).toBe('1 1');
  const alive = async () => {
    await lab.page.requestGC();
    return lab.page.evaluate(() => window.models.filter(model => model.deref()).length);
  };
  await expect.poll(alive).toBeLessThanOrEqual(2);
  await lab.command('notebook:clear-all-cell-outputs');
  await printOf(lab, `${scripts}, ${comms}`).toBe('0 0');
});
