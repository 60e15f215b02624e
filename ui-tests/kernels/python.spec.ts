import fs from 'node:fs';
import { expect, test } from '../support';

/** Shows each member of `data` as the browser holds it. */
const DESCRIBE = `rootEl.textContent = JSON.stringify(data, (key, value) =>
  typeof value === 'bigint' ? value + 'n' :
  typeof value === 'number' && !isFinite(value) ? '<' + value + '>' :
  ArrayBuffer.isView(value) ? value.constructor.name + ' ' + value.join() : value)`;

test('data arrives right, and again after a save and a reload', async ({ lab }) => {
  await lab.open([
    `import dataclasses, datetime, decimal, numpy, pandas, polars
from htmlscript import Binary, Script
Point = dataclasses.make_dataclass("Point", ["y", "x"])
Script("""${DESCRIBE}""", data={
    "zebra": [9007199254740993, float("nan"), -numpy.inf, numpy.float32(0.5)],
    "text": "</script><!-- é 😀",
    "array": numpy.arange(4).reshape(2, 2),
    "binary": [Binary(numpy.array([0.5, 2], "float32")), b"\\1\\2"],
    "frames": [table({"z": [1], "a": ["x"]}) for table in (pandas.DataFrame, polars.DataFrame)],
    "others": [Point(1, 2), datetime.datetime(2024, 1, 2, 3), decimal.Decimal("1.10"), {2, 1}],
})`
  ]);
  const expected = JSON.stringify({
    zebra: ['9007199254740993n', '<NaN>', '<-Infinity>', 0.5],
    text: '</script><!-- é 😀',
    array: [
      [0, 1],
      [2, 3]
    ],
    binary: ['Float32Array 0.5,2', 'Uint8Array 1,2'],
    frames: [[{ z: 1, a: 'x' }], [{ z: 1, a: 'x' }]],
    others: [{ y: 1, x: 2 }, '2024-01-02T03:00:00', 1.1, [1, 2]]
  });
  await lab.runAll();
  await expect(lab.frame()).toHaveText(expected);
  await lab.reload();
  await expect(lab.frame()).toHaveText(expected);
});

test('an update changes a cell’s value in place, and embedded files travel', async ({ lab }) => {
  lab.write('lib/greet.js', Buffer.from('\ufeffvar greeting = "olá";\r\n', 'utf16le'));
  lab.write('lib/main.css', '@import "colour.css";');
  lab.write('lib/colour.css', 'body { color: rgb(1, 2, 3) }');
  await lab.open([
    `from pathlib import Path
from htmlscript import Script
code = "rootEl.append(greeting, data); onUpdate(next => rootEl.append(next))"
script = Script(code, scripts=[Path("lib/greet.js")], css=[Path("lib/main.css")], data=1)
script`,
    'script.update(data=2)'
  ]);
  await lab.run(0);
  await lab.ready();
  await lab.run(1);
  await expect(lab.frame()).toHaveText('olá12');

  fs.rmSync(lab.path('lib'), { recursive: true });
  await lab.save();
  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await lab.ready();
  await expect(lab.frame()).toHaveText('olá2');
  await expect(lab.frame()).toHaveCSS('color', 'rgb(1, 2, 3)');
});

test('every magic draws', async ({ lab }) => {
  const drawn = {
    '%%mermaid\ngraph LR; Mermaid-->B;': 'Mermaid',
    '%%wavedrom\n{signal: [{name: "clock", wave: "p.."}]}': 'clock',
    '%%flowchart\ns=>start: Begin\ne=>end\ns->e': 'Begin',
    '%%pyflowchart\nwhile rain:\n    wait()': 'rain',
    '%%pyflowchart\nflags = f"{a | b:>3}"\nclass A:\n  def f() -> int: ...': /a \| b:.>3.*int/,
    '%%mermaid_magic -h 100\ngraph LR; Escaped--&gt;B': 'Escaped',
    '%wavedrom_magic -s dict(reg=[dict(bits=8, name="opcode")]) -h 100': 'opcode',
    '%%flowchart_magic -h 100\ns=>start: `Ticks`\ne=>end\ns->e': '`Ticks`',
    '%%pyflowchart_magic -x\nanswer = 42': 'answer',
    '%wavesurfer -s [0.5, -0.5] * 150 --rate 100': '0:03'
  };
  await lab.open([
    '%load_ext htmlscript',
    ...Object.keys(drawn),
    '%%htmlscript --vars answer --scripts mermaid\nrootEl.append(data.answer, typeof mermaid)'
  ]);
  await lab.runAll();
  const texts = Object.values(drawn);
  await lab.ready(texts.length + 1);
  for (const [index, text] of texts.entries()) {
    await expect(lab.output(index)).toContainText(text);
  }
  await expect(lab.frame(texts.length)).toHaveText('42object');
});

test('audio plays from a link, bytes and samples, also after a reload', async ({ lab }) => {
  await lab.open([
    `import numpy, wave
from pathlib import Path
from htmlscript import Audio
name = "take #1 100%.wav"
with wave.open(name, "wb") as file:
    file.setparams((1, 2, 8000, 0, "NONE", ""))
    file.writeframes(bytes(2 * 8000 * 2))
tone = numpy.sin(numpy.arange(4 * 8000) / 3)
display(Audio(name), Audio(Path(name).read_bytes()), Audio(numpy.c_[tone, tone], 8000))`
  ]);
  await lab.runAll();
  await lab.ready(3);
  await lab.save();
  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await lab.ready(3);
  await expect(lab.outputs).toContainText(['0:02', '0:02', '0:04']);
});

test('templates run offline as whole pages, and leave no file', async ({ lab }) => {
  const CDNJS = 'https://cdnjs.cloudflare.com/ajax/libs';
  const pages = [
    [
      `<html><script src="https://cdn.jsdelivr.net/npm/mermaid/dist/mermaid.min.js"></script>
      <script>mermaid.initialize({ theme: 'forest' })</script><p class="mermaid">{src}</p></html>`,
      'graph LR; Drawn-->B'
    ],
    [
      `<html><script src="${CDNJS}/wavedrom/2.6.8/skins/default.js"></script>
      <script src="${CDNJS}/wavedrom/2.6.8/wavedrom.min.js"></script>
      <body onload="WaveDrom.ProcessAll()"><script type="WaveDrom">{src}</script></body></html>`,
      '{signal: [{name: "Drawn", wave: "p."}]}'
    ],
    [
      `<html><script src="${CDNJS}/raphael/2.3.0/raphael.min.js"></script>
      <script src="${CDNJS}/flowchart/1.14.1/flowchart.js"></script><div id="d"></div>
      <script>flowchart.parse(\`{src}\`).drawSVG('d', {{ x: 0 }})</script></html>`,
      's=>start: Drawn\ne=>end\ns->e'
    ]
  ];
  await lab.open([
    `from htmlscript import *
for template, source in ${JSON.stringify(pages)}:
    display(js_ui({"src": source}, template))`,
    `ours = [TEMPLATE_MERMAIDJS, TEMPLATE_WAVEDROM, TEMPLATE_FLOWCHARTJS, TEMPLATE_WAVESURFERJS]
sound = Audio([0.5] * 800, 8000).payload["figure"]["source"]
for template, source in zip(ours, [*${JSON.stringify(pages.map(([, source]) => source))}, sound]):
    display(JSDiagram({"src": source}, template.replace("<body>", "<body>Edited")))`
  ]);
  await lab.runAll();
  await lab.ready(7);
  for (let index = 0; index < 6; index++) {
    await expect(lab.frame(index).locator('svg').first()).toContainText('Drawn');
  }
  await lab.setTheme('dark');
  await expect(lab.frame(0).locator('..')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(lab.frame(3)).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(lab.frame(6).locator('canvas').first()).toBeAttached();
  expect(fs.readdirSync(lab.path('.')).filter(name => name.endsWith('.html'))).toEqual([]);
});

test('JupyterLab does not take the format’s schema for settings', async ({ lab }) => {
  const ids: string[] = await lab.page.evaluate(
    async () => (await window.jupyterapp.serviceManager.settings.list('ids')).ids
  );
  const ours = ids.filter(id => id.startsWith('jupyterlab-htmlscript'));
  expect(ours).toContain('jupyterlab-htmlscript:plugin');
  expect(ours.filter(id => id.includes('format'))).toEqual([]);
});
