import fs from 'node:fs';
import { expect } from '@playwright/test';
import { COLOURS, expectLivePage, expectStillPage, REPORT, test } from '.';
import { QUARTO } from '../install-quarto.mjs';

const RENDER = [...QUARTO, 'render', 'docs/report.qmd', '--no-execute-daemon', '--to'];
const CAPTIONS = [
  'Figure 1: From draft to print',
  'Figure 2: A fading tone',
  'Figure 3: Three bars'
];
const REFERENCES = 'See Figure 1, Figure 2 and Figure 3.';
const EACH_ONCE = COLOURS.map((_, index) => [index]);

test.describe.configure({ timeout: 400_000 });

test('Quarto gives live HTML, and Typst and Word with pictures', async ({ desk, page }) => {
  expect(await desk.run([...RENDER, 'html'])).not.toMatch(/WARN(ING \(|:)/);
  await expectLivePage(page, desk.path('docs/report.html'));
  await expect(page.locator('figure:has(htmlscript-output) figcaption')).toHaveText(CAPTIONS);
  await expect(page.getByText(REFERENCES).getByRole('link')).toHaveCount(3);

  await desk.run([...RENDER, 'typst']);
  await desk.run([...RENDER, 'docx']);
  const [pdf, word] = [await desk.read('docs/report.pdf'), await desk.read('docs/report.docx')];
  for (const { text, colours } of [pdf, word]) {
    [REFERENCES, ...CAPTIONS].forEach(words => expect(text).toContain(words));
    expect(colours.flat().sort()).toEqual(EACH_ONCE.flat());
  }
  expect(pdf.inMargin).toBe(0);
});

test('Quarto goes on past a broken output and a hidden one, in a dark theme', async ({
  desk,
  page
}) => {
  const cells = [
    '#| include: false\nScript("", scripts=["d3.min.js"], html="Hidden")',
    'Mermaid("graph LR; A--")',
    'Script("d3.select(rootEl).text(\'Still runs\')", scripts=["d3.min.js"])'
  ];
  const [opening] = REPORT.split(/(?=```\{python\}\n#\| label)/);
  const dark = opening.replace(/See @.*/, '').replace('title:', 'theme: slate\ntitle:');
  const body = cells.map(cell => '```{python}\n' + cell + '\n```\n').join('\n');
  desk.write('docs/report.qmd', dark + body);
  await desk.run([...RENDER, 'html']);
  await page.goto(`file://${desk.path('docs/report.html')}`);
  await expect(page.locator('.cell-output-stderr')).toHaveText([/graph LR; A--.*not be drawn/s]);
  const last = page.locator('htmlscript-output').last();
  await expect(last.locator('iframe').contentFrame().getByText('Still runs')).toBeVisible();
  await expect(last).toHaveAttribute('data-theme', 'dark');
  await page.screenshot({ path: test.info().outputPath('page.png'), fullPage: true });
});

test('nbsphinx gives live HTML, and LaTeX with pictures', async ({ desk, page }) => {
  const conf = [
    'import os',
    'os.environ.update(HTMLSCRIPT_PRERENDER="1", HTMLSCRIPT_LIVE="1")',
    'project, root_doc, extensions = "report", "report", ["nbsphinx"]'
  ];
  desk.write('docs/conf.py', conf.join('\n'));
  await desk.run(['sphinx-build', '-M', 'html', 'docs', 'out', '-W']);
  await expectLivePage(page, desk.path('out/html/report.html'));

  await desk.run(['sphinx-build', '-M', 'latex', 'docs', 'out', '-W']);
  await desk.run(['python', '-m', 'zipfile', '--create', 'latex.zip', 'out/latex']);
  const { text, colours } = await desk.read('latex.zip');
  expect(text.match(/includegraphics\S*\{+report_\S+png/g)).toHaveLength(COLOURS.length);
  expect(colours).toEqual(EACH_ONCE);
});

test('mkdocs-jupyter gives pictures with no setting, or live outputs', async ({ desk, page }) => {
  const plugin = '{mkdocs-jupyter: {execute: true, allow_errors: false, cache: false}}';
  desk.write('mkdocs.yml', `site_name: Site\nplugins: [${plugin}]`);
  const file = desk.path('site/report/index.html');
  await desk.run(['mkdocs', 'build']);
  await expectStillPage(page, file);
  await expect(page.locator('audio')).toBeVisible();

  await desk.run(['mkdocs', 'build'], { HTMLSCRIPT_LIVE: '1' });
  await expectLivePage(page, file);
});

const EXECUTORS = {
  papermill: ['papermill', 'docs/report.ipynb', 'docs/out.ipynb', '--cwd', 'docs'],
  'jupyter execute': ['jupyter', 'execute', 'docs/report.ipynb', '--output', 'out']
};

for (const [name, command] of Object.entries(EXECUTORS)) {
  test(`${name} saves fresh pictures`, async ({ desk }) => {
    expect(await desk.run(command, { HTMLSCRIPT_PRERENDER: '1' })).not.toContain('htmlscript:');
    expect((await desk.read('docs/out.ipynb')).colours).toEqual(EACH_ONCE);
    expect(fs.readFileSync(desk.path('docs/out.ipynb'), 'utf8')).not.toContain('htmlscript-part');
    await desk.run(['jupyter', 'htmlscript', 'prerender', '--check', 'docs/out.ipynb']);
  });
}
