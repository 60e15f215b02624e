import fs from 'node:fs';
import path from 'node:path';
import { payloadHash } from '../../src/format/hash';
import { MIME, expect, saved, test } from '../support';
import type { Lab } from '../support';
import { PLUGIN } from '../support/lab';
import { inside } from '../support/modes';

const FIXTURES = path.join(__dirname, '..', 'fixtures', 'v1');

async function open(lab: Lab, name: string) {
  fs.cpSync(FIXTURES, lab.path(''), { recursive: true });
  await lab.reopen({ name, kernel: null });
  const outputs = lab.read(name).cells.flatMap(cell => cell.outputs ?? []);
  // A changed hash would make every picture that users have saved look stale.
  for (const { data, metadata } of outputs) {
    expect(payloadHash(data[MIME])).toBe(metadata[MIME].hash);
  }
  return outputs;
}

test('scripts saved in version 1 show their pictures, and run once trusted', async ({ lab }) => {
  const name = 'scripts.ipynb';
  const outputs = await open(lab, name);
  for (const [index, { data }] of outputs.entries()) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'blocked');
    const picture = `data:image/png;base64,${data['image/png']}`;
    await expect(lab.output(index).locator('img')).toHaveAttribute('src', picture);
  }

  await lab.closeAll();
  await lab.trust(name);
  await lab.reopen({ name, kernel: null });
  await lab.ready(5);
  await expect(lab.output(0).getByRole('figure', { name: 'Every member' })).toBeVisible();
  await expect(lab.frame(0).locator('p')).toHaveText(
    'file inline page module beside rgb(0, 128, 128) 700 42 300 60 string'
  );
  await expect(inside(lab, 'shadow', 1)).toHaveText(
    'z=Number:NaN y=Number:-Infinity big=BigInt:1180591620717411303424 bytes=Uint8Array:1,2 ' +
      'floats=Float64Array:0.5,2 own=Object:kept day=String:2026-01-02T03:04:00'
  );
  await expect(lab.frame(2)).toHaveText('10 functions, light false null');
  await expect(lab.frame(3)).toHaveText('3,1,2');
  await expect(lab.frame(4)).toHaveText('file');
  expect(await lab.isDirty()).toBe(false);
});

test('figures saved in version 1 draw, and the notebook stays as it is', async ({ lab }) => {
  await open(lab, 'figures.ipynb');
  await lab.ready(9);
  const texts = ['Stop', 'clock', 'opcode', 'out', 'Finish', 'Verse', '0:00.0', 'fenced', 'Also'];
  await expect(lab.outputs).toContainText(texts);
  const sized = lab.output(0).getByRole('figure', { name: 'Two steps' });
  expect(await sized.boundingBox()).toMatchObject({ width: 200, height: 50 });
  await expect(lab.output(4).locator('text').first()).toHaveCSS('font-size', '10px');
  for (const name of ['Waveform, mono', 'Spectrogram, 0 Hz to 4 kHz', 'Timeline']) {
    await expect(lab.output(5).getByRole('img', { name })).toBeVisible();
  }
  await expect(lab.output(6).getByRole('group', { name: 'Embedded' })).toBeVisible();
  await expect(lab.outputs.locator('.jp-HtmlScript-picture')).toHaveCount(0);
  expect(await lab.isDirty()).toBe(false);
});

test('settings stored by version 1 are accepted, and apply', async ({ lab }) => {
  const store = (raw: string) => lab.jupyter.api('PUT', `../lab/api/settings/${PLUGIN}`, { raw });
  await store(fs.readFileSync(path.join(FIXTURES, 'plugin.jupyterlab-settings'), 'utf8'));
  await lab.load();
  await lab.page.route('https://mirror.example/a.js', route =>
    route.fulfill({ body: 'var mirrored = "mirrored"' })
  );
  const script = { scripts: 'https://cdn.example/a.js', onReady: 'rootEl.textContent = mirrored' };
  const figure = { kind: 'flowchart', source: 'a=>start\nb=>operation\nc=>end\na->b->c' };
  await lab.open([saved(script), saved({ figure })], { kernel: null });
  await expect(inside(lab, 'shadow')).toHaveText('mirrored');
  await expect(lab.output(1)).toContainText('diagramMaxEdges');
  await store('{}');
  await lab.closeAll();
  await lab.load();
});
