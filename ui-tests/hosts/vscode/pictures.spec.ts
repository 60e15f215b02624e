import fs from 'node:fs';
import { payloadHash } from '../../../src/format/hash';
import { button } from '../../audio/player';
import { expect, MIME, saved } from '../../support';
import { measure } from '../look';
import { test } from './code-server';

const DIAGRAM = { figure: { kind: 'mermaid', source: 'graph LR; Kept --> Here' } };

test('a diagram’s toolbar saves beside the notebook, and never over a file', async ({ code }) => {
  code.write('diagram.svg', 'mine');
  await code.show('toolbar.ipynb', [saved(DIAGRAM)]);
  const output = await code.output(0);
  await output.hover();
  await button(output, 'Copy, download or save').click();
  await code.page.screenshot({ path: test.info().outputPath('page.png') });
  await output.getByRole('menuitem', { name: 'Save SVG beside the notebook' }).click();
  await expect.poll(() => fs.existsSync(code.file('diagram-2.svg'))).toBe(true);
  await expect.poll(() => fs.readFileSync(code.file('diagram-2.svg'), 'utf8')).toContain('Kept');
  expect(fs.readFileSync(code.file('diagram.svg'), 'utf8')).toBe('mine');
});

test('a command saves light pictures in the outputs, and names one that fails', async ({
  code
}) => {
  const html = '<div style="height: 100px; background: var(--jp-layout-color0)">Light</div>';
  const payloads = [
    DIAGRAM,
    { html },
    { html, isolation: 'sandbox' },
    { onReady: 'throw Error("Oops")' }
  ];
  await code.show(
    'pictures.ipynb',
    payloads.map(payload => saved(payload))
  );
  await code.output(0);
  await code.setTheme('dark');
  await code.run('HTML Script: Save Pictures in Outputs');
  const notice = code.page.locator('.notification-list-item-message', { hasText: 'Saved' });
  await expect(notice).toHaveText(/Saved 3 pictures.*1 failed. Cell 4: .*Oops/, {
    timeout: 120_000
  });
  await code.output(1);
  await code.page.screenshot({ path: test.info().outputPath('page.png') });
  await code.run('File: Save');

  const read = () => fs.readFileSync(code.file('pictures.ipynb'), 'utf8');
  await expect.poll(read).toMatch(/image\/png.*\}\s*$/s);
  const { cells } = JSON.parse(read());
  expect(cells.map(({ id }) => id)).toEqual(payloads.map((_, index) => `cell-${index}`));
  const outputs = cells.map(({ outputs }) => outputs[0]);
  expect(outputs.map(({ data }) => data[MIME])).toEqual(payloads);
  expect(outputs.pop().data['image/png']).toBeUndefined();
  for (const [index, { data, metadata }] of outputs.entries()) {
    expect(metadata[MIME].hash).toBe(payloadHash(payloads[index]));
    const { ground, ink } = await measure(code.page, data['image/png']);
    expect(ground, `ground of picture ${index}`).toBeGreaterThan(230);
    expect(ink, `ink in picture ${index}`).toBeGreaterThan(200);
  }
  await code.run('Notifications: Clear All Notifications');
});
