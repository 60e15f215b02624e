import { flowchart, mermaid, open, svgIn } from './figures';
import { expect, test } from '../support';

const EDGES = Array.from({ length: 2000 }, (_, index) => index);

test('2,000 edges draw within the limits on size', async ({ lab }) => {
  // The test is of size, on a machine of any speed.
  await lab.setSettings({ diagramTimeout: 150 });
  const tree = EDGES.map(edge => `n${edge >> 2} --> n${edge + 1}`);
  await open(lab, [mermaid(['flowchart LR', ...tree].join('\n'))], { name: 'mermaid.ipynb' });
  await lab.ready();
  await expect(svgIn(lab.output()).locator('path.flowchart-link')).toHaveCount(EDGES.length);
  await lab.closeAll();

  const steps = EDGES.flatMap(edge => [`n${edge + 1}=>operation: Step`, `n${edge}->n${edge + 1}`]);
  await open(lab, [flowchart(['n0=>start: Start', ...steps].join('\n'))]);
  await lab.ready();
  await expect(svgIn(lab.output()).locator('path[marker-end]')).toHaveCount(EDGES.length);
});
