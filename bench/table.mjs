/** A large pandas frame, from running the cell to row objects, beside anywidget with hand-packed columns. */

import fs from 'node:fs';
import { withWidgets } from '../ui-tests/state/widgets.mjs';
import { startJupyter } from '../ui-tests/support/jupyter.ts';
import { withLab } from './bare-lab.mjs';
import { medians } from './statistics.mjs';

const DONE = 'top.arrived(Date.now(), rows.length)';
const UNPACK = `const own = ({ buffer, byteOffset, byteLength }) =>
  buffer.slice(byteOffset, byteOffset + byteLength);
export default { render({ model }) {
  const id = new Int32Array(own(model.get('ids')));
  const x = new Float64Array(own(model.get('x')));
  const [codes, tags] = [new Uint8Array(own(model.get('codes'))), model.get('tags')];
  const rows = new Array(id.length);
  for (let at = 0; at < id.length; at++) rows[at] = { id: id[at], x: x[at], tag: tags[codes[at]] };
  ${DONE};
} }`;

const setUp = count => `import anywidget, numpy, pandas, traitlets
from htmlscript import Script
random = numpy.random.default_rng(1)
def table(count):
    tags = random.choice(["red", "green", "blue"], count)
    return pandas.DataFrame({"id": range(count), "x": random.random(count), "tag": tags})
class Table(anywidget.AnyWidget):
    _esm = ${JSON.stringify(UNPACK)}
    ids, x, codes, tags = (traitlets.Any().tag(sync=True) for _ in range(4))
def anywidget_way(frame):
    codes, tags = pandas.factorize(frame["tag"])
    ids, x = frame["id"].to_numpy("i4").tobytes(), frame["x"].to_numpy().tobytes()
    return Table(ids=ids, x=x, codes=codes.astype("u1").tobytes(), tags=list(tags))
def our_way(frame):
    return Script("const rows = data; ${DONE}", data=frame)
frame = table(${count})`;

/** Name, way and rows. The one that is ten times as large runs in the first round of every five. */
const CASES = [
  ['anywidget', 'anywidget_way', 1e6],
  ['ours', 'our_way', 1e6],
  ['ours, ten times the rows', 'our_way', 1e7]
];

export async function benchTable({ rounds }) {
  const jupyter = await startJupyter({ env: withWidgets() });
  const runs = {};
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [name, way, count] of round % 5 ? CASES.slice(0, 2) : CASES) {
        (runs[name] ??= []).push(await withLab(jupyter, lab => measure(lab, way, count)));
      }
    }
  } finally {
    await jupyter.stop();
  }
  console.log('Medians. arrival, stall: ms. saved: MB. Ours may take 2 times as long, and 20 MB.');
  console.table(
    Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, medians(all)]))
  );
}

async function measure(lab, way, count) {
  await lab.open([setUp(count), `${way}(table(2))`, `${way}(frame)`]);
  await lab.run(0);
  // The first loads the code of either way.
  await timeCell(lab, 1);
  const { rows, ...times } = await timeCell(lab, 2);
  if (rows !== count) {
    throw new Error(`${rows} rows of ${count} arrived.`);
  }
  await lab.save();
  await lab.closeAll();
  return { ...times, saved: fs.statSync(lab.path('test.ipynb')).size / 1e6 };
}

async function timeCell(lab, index) {
  await lab.select(index);
  return lab.page.evaluate(async () => {
    const stalls = [0];
    const observer = new PerformanceObserver(list =>
      stalls.push(...list.getEntries().map(task => task.duration))
    );
    observer.observe({ type: 'longtask' });
    const start = Date.now();
    const [end, rows] = await new Promise(resolve => {
      globalThis.arrived = (...news) => resolve(news);
      void globalThis.jupyterapp.commands.execute('notebook:run-cell');
    });
    await new Promise(resolve => setTimeout(resolve, 1000));
    observer.disconnect();
    return { arrival: end - start, stall: Math.max(...stalls), rows };
  });
}
