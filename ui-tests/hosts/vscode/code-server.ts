/** Real VS Code: code-server on loopback, with the extension that the installed wheel writes. */

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import { notebook } from '../../support';
import { FOLDER, writeDocuments } from '../documents';
import { program } from '../install.mjs';

const QUIET = ['telemetry', 'update-check', 'proxy', 'getting-started-override'];
const SETTINGS = {
  'workbench.colorTheme': 'Light Modern',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.startupPrompt': 'never',
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'remote.autoForwardPorts': false,
  'git.enabled': false
};
const ROWS = '.cell-list-container .monaco-list-row:is(.code-cell-row, .markdown-cell-row)';
/** The part of the window that shows cells, in pixels. */
const VIEW = { top: 150, bottom: 870 };
export const THEMES = {
  light: ['Light Modern', 'vscode-light'],
  dark: ['Dark Modern', 'vscode-dark'],
  contrast: ['Dark High Contrast', 'vscode-high-contrast'],
  'light-contrast': ['Light High Contrast', 'vscode-high-contrast-light']
};

async function startCodeServer() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-code-'));
  const codeServer = program('code-server', 'code-server');
  const env = {
    HOME: home,
    // With no other editor on it, the command can install into this one alone.
    PATH: [path.dirname(codeServer), toolsIn(home)].join(path.delimiter),
    EXTENSIONS_GALLERY: '{}'
  };
  execFileSync(program('vscode', 'jupyter-htmlscript'), ['vscode'], { env, cwd: home });
  const args = [
    '--bind-addr=127.0.0.1:0',
    '--auth=none',
    ...QUIET.map(name => `--disable-${name}`)
  ];
  const server = spawn(codeServer, args, {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore']
  });
  // The launcher is a shell script, which passes no signal on.
  const kill = () => process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  let log = '';
  server.stdout.on('data', chunk => (log += chunk));
  const address = /http:\/\/127\.0\.0\.1:[1-9]\d*\//;
  await expect.poll(() => log, { timeout: 120_000 }).toMatch(address);
  return {
    home,
    url: address.exec(log)[0],
    async stop() {
      process.off('exit', kill);
      kill();
      await once(server, 'exit');
      fs.rmSync(home, { recursive: true, maxRetries: 10 });
    }
  };
}

/** A folder with what code-server's launcher calls. */
function toolsIn(home: string): string {
  const folder = path.join(home, 'bin');
  fs.mkdirSync(folder);
  for (const name of ['sh', 'bash', 'dirname', 'readlink', 'realpath', 'uname']) {
    const found = execFileSync('which', [name], { encoding: 'utf8' }).trim();
    fs.symlinkSync(found, path.join(folder, name));
  }
  return folder;
}

type Server = Awaited<ReturnType<typeof startCodeServer>>;

export class Code {
  /** The workspace. */
  root: string;
  #trusted?: boolean;

  constructor(
    readonly page: Page,
    private readonly server: Server
  ) {
    this.root = fs.mkdtempSync(path.join(server.home, 'work-'));
    writeDocuments(this.root);
  }

  get view() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** The path of a file beside the notebooks. */
  file(name: string): string {
    return path.join(this.root, FOLDER, name);
  }

  write(name: string, content: string | object): void {
    fs.mkdirSync(path.dirname(this.file(name)), { recursive: true });
    fs.writeFileSync(
      this.file(name),
      typeof content === 'string' ? content : JSON.stringify(content)
    );
  }

  /** VS Code reads this as the window loads. */
  #configure(settings: object): void {
    const file = path.join(this.server.home, '.local/share/code-server/User/settings.json');
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify({ ...SETTINGS, ...settings }));
  }

  /** From the explorer: a notebook that is named in the URL opens as JSON. */
  async open(name: string, { trusted = true } = {}): Promise<void> {
    if (this.#trusted === trusted) {
      await this.close();
    } else {
      this.#trusted = trusted;
      // In a workspace that it knows, VS Code would open the last notebook beside this one.
      fs.renameSync(this.root, (this.root += '-new'));
      this.#configure({ 'security.workspace.trust.enabled': !trusted });
      await this.page.goto(`${this.server.url}?folder=${encodeURIComponent(this.root)}`);
    }
    const item = (name: string) => this.page.getByRole('treeitem', { name, exact: true });
    if ((await item(FOLDER).getAttribute('aria-expanded', { timeout: 120_000 })) === 'false') {
      await item(FOLDER).click();
    }
    await item(FOLDER).hover();
    await this.page.getByRole('button', { name: 'Refresh Explorer' }).click();
    await item(name).click();
    await this.page.locator(ROWS).first().waitFor({ state: 'attached', timeout: 120_000 });
  }

  /** Opens a new notebook of `cells`. */
  async show(name: string, cells: object[], options = {}): Promise<void> {
    this.write(name, notebook(cells));
    await this.open(name, options);
  }

  async close(): Promise<void> {
    await this.run('View: Revert and Close Editor');
    await expect(this.page.locator('iframe.webview')).toHaveCount(0);
  }

  async setTheme(name: keyof typeof THEMES): Promise<void> {
    const [theme, kind] = THEMES[name];
    await this.run('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.#pick(theme);
    await expect(this.view.locator('body')).toHaveAttribute('data-vscode-theme-kind', kind);
  }

  async run(command: string): Promise<void> {
    await this.page.locator('.command-center-center').click();
    await this.#pick(command, '>');
  }

  async #pick(name: string, prefix = ''): Promise<void> {
    await expect(async () => {
      await this.page.locator('.quick-input-box input').fill(prefix + name);
      const option = this.page.getByRole('option').getByText(name, { exact: true });
      await option.first().click({ timeout: 5000 });
    }).toPass({ timeout: 60_000 });
  }

  /** Scrolls to the output of a cell, and waits until it is in `state`. Fails with the text of an error. */
  async output(cell: number, state = 'ready'): Promise<Locator> {
    let found: Locator;
    await expect(async () => {
      const row = await this.#row(cell);
      found = await this.#outputAt(row.top);
      await expect(found).toHaveCount(1, { timeout: 1000 });
      const { y, height } = await found.boundingBox();
      const hidden = Math.min(y - VIEW.top, Math.max(0, y + height - VIEW.bottom));
      if (Math.abs(hidden) > 2) {
        await this.scroll(hidden);
        throw new Error(`The output of cell ${cell} is not yet in view.`);
      }
      const read = (node: HTMLElement) => `${node.dataset.state} ${node.innerText}`;
      expect(await found.evaluate(read)).toMatch(new RegExp(`^${state} `));
    }).toPass({ timeout: 120_000, intervals: [100] });
    return found;
  }

  /** Only the cells in view have a row. For another, this scrolls a step towards it and fails. */
  async #row(cell: number): Promise<{ top: number }> {
    const rows = await this.page.locator(ROWS).evaluateAll(nodes =>
      nodes.map(node => ({
        index: Number(node.dataset.index),
        top: node.getBoundingClientRect().top
      }))
    );
    const row = rows.find(({ index }) => index === cell);
    if (!row && rows.length > 0) {
      await this.scroll((cell - rows[0].index) * 100);
    }
    expect(row, `the row of cell ${cell}`).toBeDefined();
    return row;
  }

  /** Outputs lie over the rows, in a web view that knows no cell by its number. */
  async #outputAt(rowTop: number): Promise<Locator> {
    const { y } = await this.page.locator('iframe.webview').boundingBox();
    const id = await this.view
      .locator('.cell_container:has(.jp-HtmlScript)')
      .evaluateAll(
        (nodes, top) =>
          nodes.find(node => Math.abs(node.getBoundingClientRect().top - top) < 2)?.id,
        rowTop - y
      );
    return this.view.locator(`[id="${id}"] .output > .jp-HtmlScript`);
  }

  /** By `pixels`, which a real wheel cannot do. */
  async scroll(pixels: number): Promise<void> {
    await this.page
      .locator('.cell-list-container > .monaco-list > .monaco-scrollable-element')
      .evaluate((list, deltaY) => {
        // VS Code moves 50 pixels for each 120 of `wheelDeltaY`.
        const event = new WheelEvent('wheel', { deltaY, cancelable: true });
        list.dispatchEvent(Object.defineProperty(event, 'wheelDeltaY', { value: -deltaY * 2.4 }));
      }, pixels);
  }
}

/** Tests share one window, which is slow to load. */
export const test = base.extend<object, { code: Code }>({
  code: [
    async ({ browser }, use) => {
      const server = await startCodeServer();
      // An emulated colour scheme would overrule the one that a frame gets from its output.
      const page = await browser.newPage({
        viewport: { width: 1280, height: 900 },
        colorScheme: null
      });
      page.on('dialog', dialog => void dialog.accept());
      await use(new Code(page, server));
      await page.close();
      await server.stop();
    },
    { scope: 'worker', timeout: 300_000 }
  ]
});
