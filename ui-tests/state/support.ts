import type { Locator } from '@playwright/test';
import { expect, MIME } from '../support';
import type { Lab } from '../support';

/** Python's literal for a text. */
export const literal = (text: string) => JSON.stringify(text);

/** Runs code in the current document's kernel, outside any cell. Resolves to what it prints. */
export function python(lab: Lab, code: string): Promise<string> {
  return lab.page.evaluate(async code => {
    const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
    const future = kernel.requestExecute({ code, store_history: false });
    let printed = '';
    future.onIOPub = ({ content }) => (printed += content.text ?? content.evalue ?? '');
    await future.done;
    return printed.trim();
  }, code);
}

export function printOf(lab: Lab, expression: string) {
  return expect.poll(() => python(lab, `print(${expression})`), { intervals: [50, 100, 250] });
}

/** The state in the first output of the cell with this position or id, as the notebook would be saved now. */
export function savedState(lab: Lab, cell: number | string) {
  const read = () =>
    lab.page.evaluate(
      ({ cell, MIME }) => {
        const { cells } = window.jupyterapp.shell.currentWidget.context.model.toJSON();
        const { outputs } = cells[cell] ?? cells.find(({ id }) => id === cell);
        return JSON.parse(outputs[0].data[MIME].stateJson);
      },
      { cell, MIME }
    );
  return expect.poll(read, { intervals: [50, 100, 250] });
}

/** A button that counts, and one that calls `double`. Each change is also added to `.log`. */
export const COUNTER = `
rootEl.innerHTML = '<button class="n"></button> <button class="call">call</button> <i></i> <p class="log"></p>';
const [count, call, answer, log] = rootEl.children;
const draw = () => log.append((count.textContent = model.get('n')) + ' ');
count.onclick = () => { model.set('n', model.get('n') + 1); model.save_changes(); };
call.onclick = async () => answer.textContent = await kernel.double(model.get('n')).catch(error => error.message);
model.on('change:n', draw);
draw();`;

export const counter = (more = '') =>
  `from htmlscript import *\n` +
  `s = Script(${literal(COUNTER)}, state={"n": 0}, calls={"double": lambda n: 2 * n}, ${more})\ns`;

/** `from` and `to` are shares of the node's width and height. */
export async function dragAcross(node: Locator, from: number[], to: number[]) {
  await node.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await node.boundingBox();
  const { mouse } = node.page();
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 20 });
  await mouse.up();
}
