/** The way back to the kernel, beside anywidget: one module and one widget class, shown both ways. */

import { withWidgets } from '../ui-tests/state/widgets.mjs';
import { startJupyter } from '../ui-tests/support/jupyter.ts';
import { withLab } from './bare-lab.mjs';
import { median, rounded } from './statistics.mjs';

/** Of anywidget's time. */
const TARGET = 1.2;
const BYTES = 10_000_000;
/** How often each is done in a round. */
const TRIPS = { click: 40, down: 5, up: 5 };
const NAMES = {
  click: 'a click, there and back',
  down: '10 MB to the page',
  up: '10 MB to the kernel'
};

/** Each trip ends when the kernel's answer has changed the model. */
function render({ model, el }) {
  let count = 0;
  const button = el.appendChild(el.ownerDocument.createElement('button'));
  globalThis.top.trip = (name, bytes) => {
    count++;
    const value = name === 'up' ? new DataView(new Uint8Array(bytes).fill(count).buffer) : count;
    const answer = name === 'down' ? 'array' : 'answer';
    button.onclick = () => {
      model.set(name, value);
      model.save_changes();
    };
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`No answer to ${name}.`)), 60_000);
      const start = performance.now();
      model.on(`change:${answer}`, function end() {
        const time = performance.now() - start;
        model.off(`change:${answer}`, end);
        const got = model.get(answer);
        const isRight = (name === 'down' ? new Uint8Array(got.buffer).at(-1) : got) === count;
        return isRight ? resolve(time) : reject(new Error(`A wrong answer to ${name}.`));
      });
      button.click();
    });
  };
}

/** tsx names functions with a helper of its own. */
const MODULE = `const __name = value => value; export default { render: ${render} }`;
const WIDGET = `import anywidget, traitlets
from htmlscript import Script
ESM = ${JSON.stringify(MODULE)}
START = dict(click=0, down=0, up=b"", answer=0, array=b"")
def answer(name, value):
    if name == "down":
        return "array", bytes([value]) * ${BYTES}
    return "answer", value if name == "click" else value[${BYTES - 1}]
class Widget(anywidget.AnyWidget):
    _esm = ESM
    click, down, up, answer, array = (traitlets.Any(v).tag(sync=True) for v in START.values())
    @traitlets.observe("click", "down", "up")
    def respond(self, change):
        setattr(self, *answer(change.name, change.new))`;

const SHOWN = {
  anywidget: 'Widget()',
  state: `script = Script(ESM, state=START)
script.observe(lambda change: script.state.update([answer(*change.popitem())]))
script`,
  from_widget: 'Script.from_widget(Widget())'
};

export async function benchKernel({ rounds }) {
  const jupyter = await startJupyter({ env: withWidgets() });
  try {
    const runs = [];
    for (let round = 0; round < rounds; round++) {
      for (const way of Object.keys(SHOWN)) {
        runs.push(...(await withLab(jupyter, lab => measure(lab, way))));
      }
    }
    console.log(`Medians, in ms. The ratio is that of state to anywidget: at most ${TARGET}.`);
    console.table(Object.fromEntries(Object.keys(TRIPS).map(trip => row(trip, runs))));
  } finally {
    await jupyter.stop();
  }
}

function row(trip, runs) {
  const of = way =>
    median(runs.filter(run => run.trip === trip && run.way === way).map(run => run.time));
  const ratio = of('state') / of('anywidget');
  const times = Object.fromEntries(Object.keys(SHOWN).map(way => [way, rounded(of(way))]));
  return [NAMES[trip], { ...times, ratio: rounded(ratio), met: ratio <= TARGET }];
}

async function measure(lab, way) {
  await lab.open([WIDGET, SHOWN[way]]);
  await lab.runAll();
  await lab.page.waitForFunction(() => 'trip' in globalThis);
  const runs = [];
  for (const [trip, count] of Object.entries(TRIPS)) {
    // The first of each warms up.
    for (let at = 0; at <= count; at++) {
      const time = await lab.page.evaluate(given => globalThis.trip(...given), [trip, BYTES]);
      runs.push(...(at > 0 ? [{ way, trip, time }] : []));
    }
  }
  await lab.closeAll();
  return runs;
}
