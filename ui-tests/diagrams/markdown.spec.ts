import { flowchart, mermaid, svgIn, wavedrom } from './figures';
import { expect, markdown, saved, test } from '../support';
import { notebook } from '../support/cells';

const fence = (language: string, ...lines: string[]) =>
  markdown(['```' + language, ...lines, '```'].join('\n'));
const WAVE = '{ signal: [{ name: "Alpha", wave: "p.." }] }';
const CHART = 'a=>start: Alpha\nb=>end: Beta\na->b';
const GRAPH = 'flowchart LR\n  a[Alpha] --> b';

test('MyST fences draw in every language, with their options', async ({ lab }) => {
  const { page } = lab;
  const cells = [
    fence('{wavedrom}', WAVE),
    fence('{wavedrom} clock', ':alt: A clock', ':caption: <b>Ticks</b>', ':skin: dark', '', WAVE),
    fence('{flowchart}', '---', 'height: 50px', 'name: steps', '---', CHART),
    fence('{mermaid}', ':config: {"fontFamily": "monospace"}', ':align: center', GRAPH),
    fence('{mermaid}', '---', 'title: Own title', '---', GRAPH),
    fence('{.flowchart}', CHART),
    fence('{note}', 'mermaid'),
    fence('mermaid', GRAPH)
  ];
  await lab.open(cells, { kernel: null });
  await lab.ready(6);
  for (const output of await lab.outputs.all()) {
    await expect(svgIn(output)).toContainText('Alpha');
  }
  await expect(svgIn(lab.output(1))).toHaveAccessibleName('A clock');
  await expect(page.locator('figure:has(.jp-HtmlScript) figcaption')).toHaveText(['<b>Ticks</b>']);
  await expect(lab.output(1).locator('.jp-Diagram-stage')).toHaveCSS(
    'background-color',
    'rgb(17, 17, 17)'
  );
  await expect(lab.output(2).locator('.jp-Diagram-viewport')).toHaveCSS('height', '50px');
  await expect(svgIn(lab.output(3)).getByText('Alpha')).toHaveCSS('font-family', 'monospace');
  await expect(svgIn(lab.output(4))).toHaveAccessibleName('Own title');
  await expect(page.locator('.jp-RenderedMarkdown > pre')).toHaveText(['mermaid']);
  await expect(page.locator('.jp-RenderedMermaid img')).toHaveCount(1);
});

test('links to files and anchors open in this JupyterLab', async ({ lab }) => {
  const { page } = lab;
  const filler = Array.from({ length: 40 }, (_, index) => markdown(`Paragraph ${index}`));
  const current = () => page.evaluate(() => window.jupyterapp.shell.currentWidget.context?.path);
  const graph = (href: string) => `${GRAPH}\n  click a "${href}"`;
  const gantt = 'gantt\n  Alpha : t, 2024-01-01, 3d\n  click t href "notes.txt"';
  const links: [cell: object, opens: string][] = [
    [saved(mermaid(graph('../other.ipynb#Far-away'))), 'other.ipynb'],
    [saved(mermaid(graph('my notes é.txt'))), 'in/my notes é.txt'],
    [
      saved(mermaid(graph(`${lab.jupyter.url}lab/tree/${lab.folder}/in/notes.txt`))),
      'in/notes.txt'
    ],
    [saved(mermaid('classDiagram\n  class Alpha\n  link Alpha "notes.txt"')), 'in/notes.txt'],
    [saved(mermaid('stateDiagram-v2\n  Alpha\n  click Alpha href "notes.txt"')), 'in/notes.txt'],
    [saved(mermaid(gantt)), 'in/notes.txt'],
    [saved(mermaid(`flowchart LR\n  a["<a href='notes.txt'>Alpha</a>"]`)), 'in/notes.txt'],
    [saved(flowchart(CHART.replace('Alpha', 'Alpha:>notes.txt[blank]'))), 'in/notes.txt'],
    [
      saved(
        wavedrom({
          signal: [{ wave: 'p....' }],
          head: { text: ['tspan', ['a', { href: 'notes.txt' }, ['tspan', 'Alpha']]] }
        })
      ),
      'in/notes.txt'
    ],
    [fence('{mermaid}', graph('./notes.txt')), 'in/notes.txt'],
    [fence('flowchart', CHART.replace('Alpha', 'Alpha:>view.mmd')), 'in/view.mmd']
  ];
  lab.write(
    'other.ipynb',
    JSON.stringify(notebook([...filler, markdown('# Far away')], 'python3'))
  );
  lab.write('in/notes.txt', 'Notes');
  lab.write('in/my notes é.txt', 'Notes');
  lab.write('in/view.mmd', graph('notes.txt'));
  const others = [saved(mermaid(graph('gone.txt'))), saved(mermaid(graph('#The-end')))];
  const home = { name: 'in/test.ipynb', kernel: null, trusted: false };
  await lab.open(
    [...links.map(([cell]) => cell), ...others, ...filler, markdown('# The end')],
    home
  );
  const click = async (index: number) => {
    await lab.reopen(home);
    await lab.scrollTo(index);
    const cell = page.locator(`.jp-Cell[data-windowed-list-index="${index}"]:visible`);
    await svgIn(cell).getByText('Alpha').click();
  };

  for (const [index, [, opens]] of links.entries()) {
    await click(index);
    await expect.poll(current, `link ${index}`).toBe(`${lab.folder}/${opens}`);
    if (index === 0) {
      await expect(page.getByRole('heading', { name: 'Far away' })).toBeInViewport();
    }
  }
  await svgIn(page.locator('.jp-HtmlScript-viewer')).getByText('Alpha').click();
  await expect.poll(current).toBe(`${lab.folder}/in/notes.txt`);

  await click(links.length);
  await expect(page.locator('.jp-Dialog')).toContainText('gone.txt');
  await page.locator('.jp-Dialog-button').click();
  await click(links.length + 1);
  await expect(page.getByRole('heading', { name: 'The end' })).toBeInViewport();
  expect(page.context().pages()).toHaveLength(1);
});
