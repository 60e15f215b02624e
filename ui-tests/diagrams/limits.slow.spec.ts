import { chain, flowchart, mermaid, open, settled, svgIn, wavedrom } from './figures';
import { code, expect, saved, test } from '../support';
import { clickInto } from '../support/modes';

const WAVE = '{ signal: [{ name: "later", wave: "p..." }] }';

test('past a limit, a diagram says which setting to raise', async ({ lab }) => {
  const steps = Array.from({ length: 6 }, (_, index) => `s${index}`);
  const payloads = [
    mermaid(`${chain(2)}\n%% ${'x'.repeat(300)}`),
    mermaid(`%%{init: {"maxEdges": 99}}%%\n${chain(6)}`, { options: { maxEdges: 99 } }),
    flowchart([...steps.map(step => `${step}=>operation: Step`), steps.join('->')].join('\n')),
    wavedrom({ signal: [{ wave: 'p.', period: 200 }] })
  ];
  await lab.setSettings({ diagramMaxCharacters: 300, diagramMaxEdges: 4, diagramMaxElements: 500 });
  await open(lab, payloads);
  await expect(lab.outputs).toHaveText([
    /more than 300 characters.*raise "Diagram source limit"/,
    /more than 4 edges.*raise "Diagram edge limit"/,
    /more than 4 edges.*raise "Diagram edge limit"/,
    /more than 500 SVG elements.*raise "Diagram element limit"/
  ]);
  await lab.closeAll();
  await lab.setSettings({
    diagramMaxCharacters: 400,
    diagramMaxEdges: 5,
    diagramMaxElements: 2000
  });
  await lab.reopen({ kernel: null });
  await lab.ready(payloads.length);
});

test('a short source that asks for an enormous diagram is refused', async ({ lab }) => {
  const group = (name: string) =>
    Array.from({ length: 100 }, (_, index) => name + index).join(' & ');
  await open(lab, [
    mermaid(`flowchart LR\n  ${group('a')} --> ${group('b')}`),
    wavedrom({ signal: [{ wave: 'p.', period: 1e9 }] }),
    wavedrom({ reg: [{ bits: 1e9 }] })
  ]);
  await expect(lab.outputs).toHaveText([/5,000 edges/, /100,000 SVG/, /100,000 SVG/]);
});

/** Every node joined to every other: minutes of layout. */
function tangle(): object {
  const nodes = Array.from({ length: 90 }, (_, index) => `n${index}`);
  const edges = nodes.flatMap((to, index) =>
    nodes.slice(0, index).map(from => `${from} --> ${to}`)
  );
  return mermaid(['flowchart TD', ...edges].join('\n'), { options: { layout: 'dagre' } });
}

test('JupyterLab stays usable during a long layout, which ends with its output', async ({
  lab
}) => {
  await lab.setSettings({ diagramTimeout: 3600 });
  await lab.open([saved(mermaid(chain(2))), saved(tangle()), code('')], { kernel: null });
  await settled(lab, 1);
  const editor = lab.page.locator('.jp-Cell .cm-content').last();
  await clickInto(editor);
  await lab.page.keyboard.type('still typing');
  await expect(editor).toHaveText('still typing');
  await expect(lab.output(1)).toHaveAttribute('data-state', 'pending');

  await lab.closeAll();
  await open(lab, [mermaid(chain(3))], { name: 'next.ipynb' });
  await lab.ready();
});

test('a layout that does not end times out, and later diagrams still draw', async ({ lab }) => {
  await lab.setSettings({ diagramTimeout: 5 });
  // It shares the process of the drawing frames, and keeps that alive.
  const neighbour = { html: 'Hello', isolation: 'sandbox' };
  await open(lab, [
    tangle(),
    mermaid('sequenceDiagram\n  A->>B: later'),
    wavedrom(WAVE),
    neighbour
  ]);
  await expect(lab.output(0)).toHaveText(/timed out after 5 seconds.*raise "Diagram timeout"/);
  await expect(svgIn(lab.output(1))).toContainText('later');
  await expect(svgIn(lab.output(2))).toContainText('later');
});
