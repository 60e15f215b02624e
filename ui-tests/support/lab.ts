import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import { notebook } from './cells';
import type { Jupyter } from './jupyter';

export const PLUGIN = 'jupyterlab-htmlscript:plugin';

export interface OpenOptions {
  /** Relative to the test's folder. */
  name?: string;
  /** A kernel's name, or null for none, which is quicker. */
  kernel?: string | null;
  trusted?: boolean;
}

let folders = 0;

/** JupyterLab as one test sees it, with a folder of the test's own. */
export class Lab {
  readonly folder = `test-${++folders}`;
  #changedSettings: [plugin: string, key: string][] = [];

  constructor(
    readonly page: Page,
    readonly jupyter: Jupyter
  ) {}

  /** Loads a fresh page, with no document open. */
  async load() {
    await this.page.goto(`${this.jupyter.url}lab?token=${this.jupyter.token}&reset`);
    await this.page.waitForFunction(() => window.jupyterapp);
    await this.page.evaluate(async () => {
      await window.jupyterapp.restored;
      window.jupyterapp.shell.collapseLeft();
    });
    await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
  }

  /** The full path of a file in the test's folder. */
  path(name: string) {
    return path.join(this.jupyter.root, this.folder, name);
  }

  write(name: string, content: string | Buffer) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  read(name = 'test.ipynb') {
    return JSON.parse(fs.readFileSync(this.path(name), 'utf8'));
  }

  /** Writes a notebook and opens it. A string is a code cell. */
  async open(cells: (object | string)[], options: OpenOptions = {}) {
    const { name = 'test.ipynb', kernel = 'python3', trusted = true } = options;
    // Trust goes by content, so no two notebooks may be alike.
    const content = notebook(cells, kernel ?? undefined);
    Object.assign(content.metadata, { title: `${this.folder}/${name}` });
    this.write(name, JSON.stringify(content));
    if (trusted) {
      await this.trust(name);
    }
    await this.reopen(options);
  }

  async trust(name = 'test.ipynb') {
    const escaped = name.split('/').map(encodeURIComponent).join('/');
    await this.jupyter.api('POST', `contents/${this.folder}/${escaped}/trust`);
  }

  /** Opens a notebook that is in the test's folder. */
  async reopen({ name = 'test.ipynb', kernel = 'python3' }: OpenOptions = {}) {
    await this.page.evaluate(
      async ({ path, kernel }) => {
        const kernelPreference = kernel ? { name: kernel } : { shouldStart: false };
        const panel = await window.jupyterapp.commands.execute('docmanager:open', {
          path,
          factory: 'Notebook',
          kernelPreference
        });
        await panel.context.ready;
        await panel.revealed;
        if (kernel) {
          await panel.sessionContext.ready;
          await panel.sessionContext.session.kernel.info;
        }
      },
      { path: `${this.folder}/${name}`, kernel }
    );
    await this.page.waitForFunction(
      path => window.jupyterapp.shell.currentWidget?.context?.path === path,
      `${this.folder}/${name}`
    );
  }

  /** Saves, stops the kernel, and opens the notebook in a fresh page, by default with no kernel. */
  async reload(options: OpenOptions = {}) {
    await this.save();
    await this.closeAll();
    await this.load();
    await this.reopen({ kernel: null, ...options });
  }

  /** Runs one of JupyterLab's commands, and waits for it. */
  async command(id: string, args = {}) {
    await this.page.evaluate(
      async ({ id, args }) => void (await window.jupyterapp.commands.execute(id, args)),
      { id, args }
    );
  }

  runAll() {
    return this.command('notebook:run-all-cells');
  }

  async select(index: number) {
    await this.page.evaluate(index => {
      const { content } = window.jupyterapp.shell.currentWidget;
      content.deselectAll();
      content.activeCellIndex = index;
    }, index);
  }

  async run(index: number) {
    await this.select(index);
    await this.command('notebook:run-cell');
  }

  async scrollTo(index: number) {
    await this.page.evaluate(
      index => window.jupyterapp.shell.currentWidget.content.scrollToItem(index, 'start'),
      index
    );
  }

  async save() {
    await this.page.evaluate(() => window.jupyterapp.shell.currentWidget.context.save());
  }

  isDirty(): Promise<boolean> {
    return this.page.evaluate(() => window.jupyterapp.shell.currentWidget.context.model.dirty);
  }

  /** Every output of ours in the page. */
  get outputs(): Locator {
    return this.page.locator('.jp-HtmlScript');
  }

  output(index = 0): Locator {
    return this.outputs.nth(index);
  }

  /** The content of an output that runs in a frame. Locators see into shadow roots by themselves. */
  frame(index = 0): Locator {
    return this.output(index).locator('iframe').contentFrame().locator('body');
  }

  /** Waits until there are `count` outputs and all are ready. Fails with the text of any error. */
  async ready(count = 1) {
    const states = () =>
      this.outputs.evaluateAll(nodes =>
        nodes.map(node => (node.dataset.state === 'error' ? node.innerText : node.dataset.state))
      );
    const isSettled = (all: string[]) => all.length === count && !all.includes('pending');
    // Read once for both checks: a frame that is moved starts again, and is pending for a moment.
    let seen: string[] = [];
    await expect
      .poll(async () => isSettled((seen = await states())) || seen, { intervals: [50, 100, 200] })
      .toBe(true);
    expect(seen).toEqual(Array(count).fill('ready'));
  }

  async setTheme(name: 'light' | 'dark') {
    const theme = name === 'dark' ? 'JupyterLab Dark' : 'JupyterLab Light';
    if ((await this.page.locator('body').getAttribute('data-jp-theme-name')) !== theme) {
      await this.command('apputils:change-theme', { theme });
      await expect(this.page.locator('body')).toHaveAttribute('data-jp-theme-name', theme);
      await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
    }
  }

  /** Changes settings until the end of the test. */
  async setSettings(values: Record<string, unknown>, plugin = PLUGIN) {
    for (const [key, value] of Object.entries(values)) {
      this.#changedSettings.push([plugin, key]);
      await this.#changeSetting(plugin, key, value);
    }
  }

  async #changeSetting(plugin: string, key: string, value?: unknown) {
    await this.page.evaluate(
      async ({ plugin, key, value }) => {
        const { pluginRegistry } = window.jupyterapp;
        const token = [...pluginRegistry._services.keys()].find(token =>
          token.name.endsWith(':ISettingRegistry')
        );
        const registry = await pluginRegistry.resolveRequiredService(token);
        const settings = await registry.load(plugin);
        await (value === undefined ? settings.remove(key) : settings.set(key, value));
      },
      { plugin, key, value }
    );
  }

  /** Closes every document unsaved, and stops every kernel. */
  async closeAll() {
    await this.page.evaluate(async () => {
      const { shell, serviceManager } = window.jupyterapp;
      const widgets = [...shell.widgets('main')].filter(
        widget => !widget.id.startsWith('launcher')
      );
      widgets.reverse().forEach(widget => widget.dispose());
      await serviceManager.sessions.shutdownAll();
    });
  }

  /** Leaves the page as the next test expects it. */
  async reset() {
    await this.closeAll();
    for (const [plugin, key] of this.#changedSettings) {
      await this.#changeSetting(plugin, key);
    }
    await this.setTheme('light');
    await this.page.unrouteAll({ behavior: 'ignoreErrors' });
    await this.page.setViewportSize({ width: 1280, height: 900 });
  }
}
