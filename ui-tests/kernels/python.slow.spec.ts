import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { examples } from './index';
import { expect, test } from '../support';

test("the README's and the quick start's examples run", async ({ lab, cdn }) => {
  const d3 = cdn.url('npm/d3/dist/d3.min.js');
  await lab.setSettings({ mirrors: { 'https://cdn.jsdelivr.net/npm/d3@7': d3 } });
  await lab.open([...examples('../README.md', 'python'), ...examples('quick-start.md', 'python')]);
  await lab.runAll();
  await lab.ready(6);
  await expect(lab.frame(1)).toHaveText('Hello, world');
  await expect(lab.frame(4).locator('[style*=green]')).toHaveCSS('width', '240px');
  await expect(lab.frame(5).locator('p')).toHaveText(['25%', '50%']);
});

test("the Python page's examples run", async ({ lab }) => {
  const cells = examples('python.md', 'python');
  await lab.open(cells);
  await lab.runAll();
  await lab.ready(14);
  await expect(lab.frame(1)).toHaveText('Hello, world');
  await expect(lab.frame(2)).toHaveText('10');
  await expect(lab.frame(3)).toHaveText('Float64Array of 1000');
  await expect(lab.frame(4)).toHaveText('tea: 2, milk: 1');
  await expect(lab.frame(9)).toHaveText('The sum is 6.');
  await expect(lab.frame(13).locator('p')).toHaveCSS('color', 'rgb(0, 128, 128)');
  expect(fs.existsSync(lab.path('figures/flow.html'))).toBe(true);
});

test("the examples for nb_js_diagrammers' users run", async ({ lab }) => {
  await lab.open(examples('from-nb-js-diagrammers.md', 'python'));
  await lab.runAll();
  await lab.ready(2);
  await expect(lab.outputs).toContainText(['New', 'clk']);
});

test('a kernel saves pictures, and pages that work with no server', async ({ lab, page }) => {
  await lab.open([
    '%load_ext htmlscript\nfrom htmlscript import Script',
    '%%mermaid_magic -o out/graph.html\ngraph LR; Saved-->B',
    '%%wavedrom -o out/wave.svg\n{signal: [{name: "clock", wave: "p.."}]}',
    'Script("rootEl.append(data)", data=1).save("out/script.png")'
  ]);
  await lab.runAll();
  await lab.ready(2);
  expect(fs.readFileSync(lab.path('out/wave.svg'), 'utf8')).toMatch(/<svg.*clock/s);
  expect(fs.readFileSync(lab.path('out/script.png')).subarray(1, 4).toString()).toBe('PNG');
  await page.goto(pathToFileURL(lab.path('out/graph.html')).href);
  await expect(page.locator('svg').getByText('Saved')).toBeVisible();
});

test('the examples of state and calls run', async ({ lab }) => {
  await lab.open(examples('state.md', 'python'));
  await lab.runAll();
  await lab.ready(4);
  await lab.frame(0).getByText('0 squared is 0').click();
  await expect(lab.frame(0)).toHaveText('1 squared is 1');
  await lab.output(1).getByRole('button', { name: 'clean' }).click();
  await expect(lab.output(1).getByRole('log')).toHaveText('clean');
  await expect(lab.frame(3)).toHaveText('Hello, world');
});
