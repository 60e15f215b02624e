/** A folder with the report in it, the tools that publish it, and what a reader must then see. */

import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { test as base, expect } from '@playwright/test';
import type { FrameLocator, Locator, Page } from '@playwright/test';
import { findChromium } from '../../../scripts/chromium.mjs';
import { ROOT } from '../../../scripts/shell.mjs';
import { code, markdown, notebook } from '../../support/cells';
import { countPixels } from '../../support/pixels';
import { QUARTO_BIN } from '../install-quarto.mjs';
import { program } from '../install.mjs';

export const REPORT = fs.readFileSync(path.join(__dirname, 'report.qmd'), 'utf8');
export const CELLS = [...REPORT.matchAll(/```\{python\}\n(.*?)\n```/gs)].map(([, cell]) => cell);
/** Of the diagram, the sound, the chart and the updated output. */
export const COLOURS = [
  [255, 0, 0],
  [25, 118, 210],
  [0, 0, 255],
  [255, 0, 255]
];
const CLICKED = [0, 128, 0];

export class Desk {
  readonly home = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-tool-'));
  /** No tool starts here, so the report's files are found only from the report. */
  readonly folder = path.join(this.home, 'docs');

  constructor(readonly browser: string) {
    this.write('docs/report.qmd', REPORT);
    this.write('docs/report.ipynb', JSON.stringify(report()));
    this.write(
      'docs/d3.min.js',
      fs.readFileSync(path.join(ROOT, 'node_modules/d3/dist/d3.min.js'))
    );
  }

  /** Only what the wheel installed takes part. */
  get env(): Record<string, string> {
    return {
      PATH: [program('tools', ''), process.env.PATH, QUARTO_BIN].join(path.delimiter),
      PYTHONPATH: '',
      JUPYTER_PATH: '',
      JUPYTER_DATA_DIR: this.path('.data'),
      JUPYTER_CONFIG_DIR: this.path('.config'),
      QUARTO_PYTHON: program('tools', 'python'),
      MARIMO_SKIP_UPDATE_CHECK: '1',
      HTMLSCRIPT_BROWSER: this.browser,
      // One for a run, which empties this folder when it starts.
      HTMLSCRIPT_CACHE: path.join(test.info().project.outputDir, 'tools-cache'),
      HTMLSCRIPT_TIMEOUT: '120'
    };
  }

  path(name: string): string {
    return path.join(this.home, name);
  }

  write(name: string, content: string | Buffer): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  /** All that a command prints. It must succeed. */
  async run([command, ...args]: string[], env = {}): Promise<string> {
    const options = { cwd: this.home, env: { ...process.env, ...this.env, ...env } };
    const { stdout, stderr } = await promisify(execFile)(command, args, options);
    return stdout + stderr;
  }

  /** A file's words, and its pictures or pages, which stay with the test's results. */
  async read(name: string): Promise<Contents> {
    const [script, pictures] = [path.join(__dirname, 'contents.py'), test.info().outputPath()];
    return JSON.parse(await this.run(['python', script, name, pictures, JSON.stringify(COLOURS)]));
  }
}

/** What contents.py prints. */
interface Contents {
  text: string;
  /** For each picture or page, which of `COLOURS` it shows. */
  colours: number[][];
  /** How many of them have colour in their right or left margin. */
  inMargin: number;
}

export const test = base.extend<{ desk: Desk }>({
  // eslint-disable-next-line no-empty-pattern
  async desk({}, use) {
    const desk = new Desk(await findChromium());
    await use(desk);
    fs.rmSync(desk.home, { recursive: true, maxRetries: 5 });
  }
});

export function report() {
  const content = notebook([markdown('# A report'), ...CELLS.map(cell => code(cell))], 'python3');
  Object.assign(content.metadata.kernelspec, { language: 'python' });
  return content;
}

async function expectColour(target: Locator, colour: number[]) {
  await expect.poll(() => countPixels(target, colour), { timeout: 60_000 }).toBeGreaterThan(500);
}

/** The report's four outputs run: each has its colour, the sound plays and the chart answers. */
export async function expectLive(page: Page, outputAt: (index: number) => Locator) {
  for (const [index, colour] of COLOURS.entries()) {
    await outputAt(index).scrollIntoViewIfNeeded();
    await expect(outputAt(index)).toHaveAttribute('data-state', 'ready', { timeout: 60_000 });
    await expectColour(outputAt(index), colour);
  }
  await expect(outputAt(0).locator('svg').getByText('Review')).toBeVisible();
  await outputAt(1).getByRole('button', { name: 'Play' }).click();
  await expect(outputAt(1)).not.toContainText('0:00.0');
  const chart: FrameLocator = outputAt(2).locator('iframe').contentFrame();
  await chart.locator('rect').last().click();
  await expectColour(outputAt(2), CLICKED);
  await page.screenshot({ path: test.info().outputPath('page.png'), fullPage: true });
}

export async function expectLivePage(page: Page, file: string) {
  await page.goto(`file://${file}`);
  const outputs = page.locator('htmlscript-output');
  await expect(outputs).toHaveCount(COLOURS.length);
  await expectLive(page, index => outputs.nth(index));
}

/** A page of nbconvert's, with a picture of each output. */
export async function expectStillPage(page: Page, file: string) {
  await page.goto(`file://${file}`);
  const pictures = page.locator('.jp-OutputArea img');
  await expect(pictures).toHaveCount(COLOURS.length);
  for (const [index, colour] of COLOURS.entries()) {
    await expectColour(pictures.nth(index), colour);
  }
  await page.screenshot({ path: test.info().outputPath('still.png'), fullPage: true });
}
