/** A user who does things at random, and waits for no output to be drawn. */

import { expect } from '@playwright/test';
import { emit } from '../support';
import type { Lab } from '../support';
import { samples } from './samples';

/** JupyterLab logs each request to a kernel that a restart or a closing cuts short. */
const KERNEL_TRAFFIC = /^.*(Canceled future|debugger|kernel|\/api\/sessions)/i;

/** The same whole numbers for the same seed, each below the limit that it is asked with. */
function randomOf(seed: number) {
  return (limit: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** Does every action `rounds` times, in an order given by `seed`, then checks every output. */
export async function walk(lab: Lab, seed: number, rounds: number) {
  const { page } = lab;
  const random = randomOf(seed);
  const cells = samples(lab).map(sample => ({ ...sample, shows: true }));
  let theme: 'light' | 'dark' = 'light';
  const errors: string[] = [];
  const onError = (error: Error) => void errors.push(error.stack ?? error.message);
  const onConsole = message =>
    message.type() === 'error' && errors.push(`${message.text()} ${message.location().url}`);
  page.on('pageerror', onError).on('console', onConsole);

  const current = () => page.evaluate(() => window.jupyterapp.shell.currentWidget.id);
  async function activate(id: string) {
    await page.evaluate(id => window.jupyterapp.shell.activateById(id), id);
    await expect.poll(current).toBe(id);
  }
  const views = (): Promise<string[]> =>
    page.evaluate(() =>
      [...window.jupyterapp.shell.widgets('main')].filter(view => view.context).map(({ id }) => id)
    );

  const actions: Record<string, (index: number) => Promise<unknown>> = {
    async run(index) {
      await lab.command('notebook:run-cell');
      cells[index].shows = true;
    },
    async 'run all'() {
      await lab.runAll();
      cells.forEach(cell => (cell.shows = true));
    },
    async clear(index) {
      await lab.command('notebook:clear-cell-output');
      cells[index].shows = false;
    },
    async move(index) {
      await lab.command(index === 0 ? 'notebook:move-cell-down' : 'notebook:move-cell-up');
      cells.splice(Math.abs(index - 1), 0, ...cells.splice(index, 1));
    },
    collapse: () => lab.command('notebook:hide-cell-outputs'),
    expand: () => lab.command('notebook:show-all-cell-outputs'),
    async 'second view'() {
      const [first, second] = await views();
      if (second) {
        return activate((await current()) === first ? second : first);
      }
      await lab.command('docmanager:clone');
      await expect.poll(current).not.toBe(first);
      await page.evaluate(() => window.jupyterapp.shell.currentWidget.revealed);
    },
    'switch theme': () => lab.setTheme((theme = theme === 'light' ? 'dark' : 'light')),
    async 'close while drawing'() {
      await lab.save();
      for (const delay of [random(300), undefined]) {
        await page.evaluate(() => {
          const views = [...window.jupyterapp.shell.widgets('main')];
          views.filter(view => view.context).forEach(view => view.dispose());
        });
        await lab.reopen();
        // Only chooses the moment to close at. Any moment has to work.
        await page.waitForTimeout(delay ?? 0);
      }
    },
    'restart the kernel': () =>
      page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel())
  };

  await lab.open(cells.map(({ payload }) => emit(payload)));
  await lab.runAll();
  const left = Array(rounds).fill(Object.keys(actions)).flat();
  const done: string[] = [];
  try {
    while (left.length > 0) {
      const [name] = left.splice(random(left.length), 1);
      const index = random(cells.length);
      done.push(`${name} (${cells[index].label})`);
      await lab.select(index);
      await actions[name](index);
    }
    for (const id of await views()) {
      await activate(id);
      await lab.command('notebook:show-all-cell-outputs');
      for (const [index, { shows, check }] of cells.entries()) {
        await lab.scrollTo(index);
        const output = page.locator(`[id="${id}"] .jp-Cell`).nth(index).locator('.jp-HtmlScript');
        await expect(output).toHaveCount(Number(shows));
        if (shows) {
          await expect(output).toHaveAttribute('data-state', 'ready');
          await check(output, theme);
        }
      }
    }
    expect(errors.filter(error => !KERNEL_TRAFFIC.test(error))).toEqual([]);
  } catch (error) {
    throw new Error(`Seed ${seed}, after: ${done.join(', ')}`, { cause: error });
  } finally {
    page.off('pageerror', onError).off('console', onConsole);
  }
}
