import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from '@playwright/test';
import { CELLS, COLOURS, expectLive, expectLivePage, expectStillPage, test } from '.';
import { startJupyter } from '../../support/jupyter';
import { Lab } from '../../support/lab';
import { program } from '../install.mjs';
import { freePort } from '../servers';

test.describe.configure({ timeout: 400_000 });

test("JupyterLab's export menu gives live HTML, and LaTeX with pictures", async ({
  desk,
  page,
  context
}) => {
  const { env } = desk;
  // The server is given a folder with its test settings.
  delete env.JUPYTER_CONFIG_DIR;
  const jupyter = await startJupyter({ command: [program('tools', 'jupyter-lab')], env });
  const lab = new Lab(page, jupyter);

  async function exportAs(format: string, file: string, sanitize = false) {
    const menus = page.locator('.lm-Menu');
    await page.getByRole('menuitem', { name: 'File', exact: true }).click();
    await menus.getByText('Save and Export Notebook As').click();
    const download = context.waitForEvent('download', { timeout: 200_000 });
    await menus.getByText(format, { exact: true }).click();
    if (format === 'HTML') {
      await page.getByRole('dialog').getByRole('checkbox').setChecked(sanitize);
      await page.getByRole('dialog').locator('.jp-mod-accept').click();
    }
    await (await download).saveAs(desk.path(file));
  }

  try {
    await lab.load();
    lab.write('d3.min.js', fs.readFileSync(desk.path('docs/d3.min.js')));
    await lab.open(CELLS);
    await page.evaluate(() => window.jupyterapp.commands.execute('notebook:run-all-cells'));
    await exportAs('HTML', 'report.html');
    await exportAs('HTML', 'sanitized.html', true);
    await exportAs('LaTeX', 'latex.zip');
  } finally {
    await jupyter.stop();
  }
  await expectLivePage(page, desk.path('report.html'));
  await expectStillPage(page, desk.path('sanitized.html'));
  const { text, colours } = await desk.read('latex.zip');
  expect(text.match(/adjustimage\{.*?\}\{\S+\.png\}/g)).toHaveLength(COLOURS.length);
  expect(colours.flat().sort()).toEqual([0, 1, 2, 3]);
});

for (const theme of ['light', 'dark']) {
  test(`marimo shows each as a cell's value, in its ${theme} theme`, async ({ desk, page }) => {
    const cells = CELLS.map(cell => cell.replace('display(shown)\n', ''));
    const script = [...cells.slice(0, -1), `${cells.at(-1)}\nshown`].map(cell => `# %%\n${cell}\n`);
    desk.write('cells.py', script.join('\n'));
    await desk.run(['marimo', 'convert', 'cells.py', '--output', 'docs/app.py']);
    desk.write('docs/pyproject.toml', `[tool.marimo.display]\ntheme = "${theme}"`);

    const port = await freePort();
    const args = ['run', 'docs/app.py', '--headless', '--host=127.0.0.1', `--port=${port}`];
    const env = { ...process.env, ...desk.env };
    const marimo = spawn(program('tools', 'marimo'), args, {
      cwd: desk.home,
      env,
      stdio: 'ignore'
    });
    const ended = once(marimo, 'exit');
    try {
      await expect(() => page.goto(`http://127.0.0.1:${port}/`)).toPass({ timeout: 120_000 });
      const frames = page.locator('.output iframe');
      await expect(frames).toHaveCount(COLOURS.length, { timeout: 120_000 });
      const outputAt = (index: number) =>
        frames.nth(index).contentFrame().locator('htmlscript-output');
      await expectLive(page, outputAt);
      for (const index of COLOURS.keys()) {
        await expect(outputAt(index)).toHaveAttribute('data-theme', theme);
        const spare = () =>
          outputAt(index).evaluate(node => innerHeight - node.getBoundingClientRect().bottom);
        // marimo's frames grow, and never shrink from the 200 pixels that a script starts with.
        await expect.poll(spare).toBeGreaterThanOrEqual(0);
        expect(await spare()).toBeLessThan(216);
      }
    } finally {
      marimo.kill();
      await ended;
    }
  });
}
