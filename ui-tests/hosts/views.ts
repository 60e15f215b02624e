/** How a notebook is opened and looked at in each kind of host. */

import type { Locator, Page } from '@playwright/test';
import { expect, Lab } from '../support';
import type { Jupyter } from '../support/jupyter';
import { cellsOf, FOLDER } from './documents';
import type { NotebookName } from './documents';

export interface View {
  /** Shows the outputs of a trusted notebook: the saved ones, where the host shows those. */
  open(name: NotebookName): Promise<void>;
  /** Scrolls to the nth output of ours. */
  reveal(index: number): Promise<Locator>;
  setTheme(name: 'light' | 'dark'): Promise<void>;
  /** Whether Markdown cells draw their fences. */
  fences: boolean;
}

const urlPath = (name: string) => `${encodeURIComponent(FOLDER)}/${name}`;

/** A notebook in JupyterLab. */
export class LabView implements View {
  readonly lab: Lab;
  readonly fences: boolean = true;
  #cells: number[] = [];

  constructor(
    readonly page: Page,
    readonly jupyter: Jupyter
  ) {
    this.lab = new Lab(page, jupyter);
  }

  async open(name: NotebookName) {
    await this.jupyter.api('POST', `contents/${urlPath(name)}/trust`);
    await this.openUntrusted(name);
  }

  async openUntrusted(name: NotebookName) {
    this.#cells = cellsOf(name).flatMap(({ index, outputs }) => Array(outputs).fill(index));
    await this.openFile(name);
    await this.page.evaluate(() => window.jupyterapp.shell.currentWidget.revealed);
  }

  async openFile(name: string) {
    await this.goTo(name);
    await this.page.waitForFunction(
      path => window.jupyterapp?.shell.currentWidget?.context?.path === path,
      `${FOLDER}/${name}`
    );
    await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
  }

  protected async goTo(name: string) {
    await this.load();
    await this.lab.command('docmanager:open', { path: `${FOLDER}/${name}` });
  }

  load() {
    return this.lab.load();
  }

  async runAll() {
    await this.page.waitForFunction(
      () => window.jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status === 'idle'
    );
    await this.lab.command('notebook:clear-all-cell-outputs');
    await this.lab.runAll();
  }

  async reveal(index: number) {
    const cell = this.#cells[index];
    const output = this.page
      .locator(`.jp-Cell[data-windowed-list-index="${cell}"] .jp-HtmlScript`)
      .nth(index - this.#cells.indexOf(cell));
    // Cells above may still grow, and push this one out of the window.
    await expect(async () => {
      await this.lab.scrollTo(cell);
      await output.scrollIntoViewIfNeeded({ timeout: 3000 });
    }).toPass({ timeout: 60_000 });
    return output;
  }

  setTheme(name: 'light' | 'dark') {
    return this.lab.setTheme(name);
  }
}

export class HubView extends LabView {
  override async load() {
    await this.page.goto(new URL('/hub/login?next=/hub/home', this.jupyter.url).href);
    if (this.page.url().includes('/hub/login')) {
      await this.page.getByLabel('Username').fill('test');
      await this.page.getByRole('button', { name: 'Sign in' }).click();
      await this.page.waitForURL('**/hub/home');
    }
    await super.load();
  }
}

export class NotebookView extends LabView {
  protected override async goTo(name: string) {
    const { url, token } = this.jupyter;
    const route = name.endsWith('.ipynb') ? 'notebooks' : 'edit';
    await this.page.goto(`${url}${route}/${urlPath(name)}?token=${token}`);
  }
}

/** No kernel is installed, and no server signs notebooks. */
export class LiteView extends LabView {
  override async open(name: NotebookName) {
    await this.openUntrusted(name);
    const trusting = this.lab.command('notebook:trust');
    await this.page.locator('.jp-Dialog .jp-mod-accept').click();
    await trusting;
  }

  protected override async goTo(name: string) {
    await this.page.goto(`${this.jupyter.url}lab/index.html`);
    await this.page.waitForFunction(() => window.jupyterapp);
    await this.page.evaluate(() => window.jupyterapp.restored);
    await this.lab.command('docmanager:open', {
      path: `${FOLDER}/${name}`,
      kernelPreference: { shouldStart: false, canStart: false }
    });
  }
}

/** The notebook's code cells, run one by one in a code console. */
export class ConsoleView implements View {
  readonly lab: Lab;
  readonly fences = false;

  constructor(page: Page, jupyter: Jupyter) {
    this.lab = new Lab(page, jupyter);
  }

  async open(name: NotebookName) {
    await this.lab.load();
    const sources = cellsOf(name).flatMap(({ isCode, source }) => (isCode ? [source] : []));
    await this.lab.page.evaluate(
      async ({ basePath, sources }) => {
        const panel = await window.jupyterapp.commands.execute('console:create', {
          basePath,
          kernelPreference: { name: 'python3' }
        });
        await panel.sessionContext.ready;
        for (const source of sources) {
          await panel.console.inject(source);
        }
      },
      { basePath: FOLDER, sources }
    );
  }

  async reveal(index: number) {
    await this.lab.output(index).scrollIntoViewIfNeeded();
    return this.lab.output(index);
  }

  setTheme(name: 'light' | 'dark') {
    return this.lab.setTheme(name);
  }
}

/** Voilà runs the notebook at each visit, and has one theme a page. */
export class VoilaView implements View {
  readonly fences = false;

  constructor(
    readonly page: Page,
    readonly jupyter: Jupyter
  ) {}

  async open(name: NotebookName) {
    await this.page.goto(`${this.jupyter.url}voila/render/${urlPath(name)}`, { timeout: 120_000 });
  }

  async reveal(index: number) {
    const output = this.page.locator('.jp-HtmlScript').nth(index);
    await output.scrollIntoViewIfNeeded();
    return output;
  }

  async setTheme(name: 'light' | 'dark') {
    const url = new URL(this.page.url());
    url.searchParams.set('theme', name);
    await this.page.goto(url.href, { timeout: 120_000 });
  }
}
