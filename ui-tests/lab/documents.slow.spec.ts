import fs from 'node:fs';
import { wav } from '../audio/wav';
import { expect, markdown, test } from '../support';
import type { Lab } from '../support';

const wave = (name: string) => `{ signal: [\n  { name: '${name}', wave: 'p....' }\n] }\n`;
const flow = (name: string) => `st=>start: ${name}\ne=>end: Stop\nst->e\n`;
const fence = (language: string, source: string) => `\`\`\`${language}\n${source}\`\`\`\n`;

const open = (lab: Lab, name: string, args = {}) =>
  lab.command('docmanager:open', { path: `${lab.folder}/${name}`, ...args });
const drawn = (lab: Lab, index = 0) => lab.output(index).locator('svg').first();

test('fences draw in a Markdown cell, and again after an edit', async ({ lab }) => {
  const { page } = lab;
  const others = fence('flowchart', flow('a < b & $x$')) + fence('js', 'let a;\n');
  await lab.open([markdown(fence('wavedrom', wave('clock')) + others)], { kernel: null });
  await lab.ready(2);
  await expect(drawn(lab, 0)).toContainText('clock');
  await expect(drawn(lab, 1)).toContainText('a < b & $x$');
  await expect(page.locator('.jp-RenderedMarkdown pre')).toHaveText(['let a;']);

  await lab.output(0).hover();
  await lab.output(0).getByRole('button', { name: 'Zoom in' }).dblclick();
  await expect(page.locator('.jp-MarkdownCell')).toHaveClass(/jp-mod-rendered/);

  await lab.command('notebook:enter-edit-mode');
  await expect(lab.outputs).toHaveCount(0);
  await lab.run(0);
  await lab.ready(2);

  await lab.command('notebook:enter-edit-mode');
  await page
    .locator('.jp-MarkdownCell .cm-content')
    .fill(fence('wavedrom', '{ signal: [\n  oops\n] }\n') + others);
  await lab.run(0);
  await expect(lab.output(0).locator('mark')).toHaveText('  oops');
  await expect(drawn(lab, 1)).toContainText('Stop');
});

test('a Markdown preview redraws only the fence that changed', async ({ lab }) => {
  const text = (name: string) => fence('flowchart', flow('Start')) + fence('WaveDrom', wave(name));
  lab.write('notes.md', text('before'));
  await open(lab, 'notes.md', { factory: 'Markdown Preview' });
  await lab.ready(2);
  const first = await drawn(lab, 0).elementHandle();
  await open(lab, 'notes.md', { factory: 'Editor', options: { mode: 'split-left' } });
  await lab.page.locator('.jp-FileEditor .cm-content').fill(text('after'));
  await expect(drawn(lab, 1)).toContainText('after');
  expect(await first.evaluate(node => node.isConnected)).toBe(true);
});

test('diagram files open in the viewer, however they were saved', async ({ lab }) => {
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');
  const files = {
    'plain.mmd': 'graph LR\n  A[café] --> B\n',
    'marked.mermaid': crlf('\ufeffgraph LR\n  A[café] --> B\n'),
    'little.json5': Buffer.from(crlf(`\ufeff// A clock\n${wave('café')}`), 'utf16le'),
    'big.wavedrom.json': Buffer.from(`\ufeff${wave('café')}`, 'utf16le').swap16(),
    'legacy 100% #1.flow': Buffer.from(crlf(flow('café')), 'latin1'),
    'UPPER.FLOWCHART': flow('café')
  };
  for (const [name, content] of Object.entries(files)) {
    lab.write(name, content);
    await open(lab, name);
    await lab.ready();
    await expect(drawn(lab), name).toContainText('café');
    const note = lab.page.getByText('read as Windows-1252');
    await expect(note, name).toHaveCount(Number(name.startsWith('legacy')));
    await lab.command('application:close');
  }
  lab.write('new.mmd', '');
  await open(lab, 'new.mmd');
  await expect(lab.page.getByText('This file is empty')).toBeVisible();
  lab.write('new.mmd', files['plain.mmd']);
  await expect(drawn(lab)).toContainText('café');
});

test('the viewer follows typing and the disk, and never writes', async ({ lab }) => {
  lab.write('a.wavedrom', wave('first'));
  await open(lab, 'a.wavedrom');
  await expect(drawn(lab)).toContainText('first');
  await lab.command('docmanager:save');
  await lab.command('docmanager:save-as');
  await expect(lab.page.getByText('A viewer does not write files')).toBeVisible();
  expect(fs.readFileSync(lab.path('a.wavedrom'), 'utf8')).toBe(wave('first'));

  lab.write('a.wavedrom', wave('from disk'));
  await expect(drawn(lab)).toContainText('from disk');

  await lab.page.locator('.jp-Document').getByRole('button', { name: 'Edit' }).click();
  const editor = lab.page.locator('.jp-FileEditor .cm-content');
  await expect(editor).toContainText('from disk');
  await editor.fill('{ signal: [ oops');
  await expect(lab.output().locator('mark')).toContainText('oops');
  await editor.fill(wave('unsaved'));
  await expect(drawn(lab)).toContainText('unsaved');
});

test('other files keep their viewers', async ({ lab }) => {
  const files = {
    'config.json5': '{ signal: "SIGTERM" }',
    'types.js.flow': 'type F = () => void;'
  };
  for (const [name, content] of Object.entries(files)) {
    lab.write(name, content);
    await open(lab, name);
    await expect(lab.page.locator('.jp-FileEditor:visible')).toContainText(content);
    await expect(lab.page.locator('.jp-HtmlScript-viewer')).toHaveCount(0);
  }
  const viewers = (path: string) =>
    lab.page.evaluate(
      path => window.jupyterapp.docRegistry.preferredWidgetFactories(path).map(({ name }) => name),
      path
    );
  expect((await viewers('a.json'))[0]).toBe('JSON');
  expect(await viewers('a.json')).toContain('Diagram Viewer');
  expect(await viewers('a.mmd')).toContain('Mermaid');
  expect(await viewers('a.wav')).toContain('AudioViewer');
});

test('an audio file opens in the player, which follows the file and survives a reload', async ({
  lab
}) => {
  // Both takes bear one time, as when they are written within a second.
  const record = (seconds: number) => {
    lab.write('next', wav({ seconds }));
    fs.utimesSync(lab.path('next'), 1e9, 1e9);
    fs.renameSync(lab.path('next'), lab.path('take #1 100%.wav'));
  };
  record(3);
  await open(lab, 'take #1 100%.wav');
  await lab.ready();
  await expect(lab.output().getByText(/0:03/).first()).toBeVisible();
  record(7);
  await expect(lab.output().getByText(/0:07/).first()).toBeVisible();
  await lab.page.getByRole('button', { name: 'Spectrogram' }).click();
  await expect(lab.output().getByRole('img', { name: 'Spectrogram, 0 Hz to 4 kHz' })).toBeVisible();

  const workspaces = () => lab.jupyter.api('GET', '../lab/api/workspaces').then(JSON.stringify);
  await expect.poll(workspaces).toContain(`htmlscript-viewer:${lab.folder}`);
  await lab.page.goto(`${lab.jupyter.url}lab`);
  await lab.ready();
  await lab.load();
});
