import { trackAudioContexts } from '../audio/probes';
import { census, heapSize, startTracking } from './census';
import { samples } from './samples';
import { Lab, code, expect, saved, test } from '../support';

const OUTPUTS = 50;
const TIMES = 20;
/** Bytes over all the openings, beyond what JupyterLab keeps. Compiled code alone takes some. */
const HEAP_SLACK = 6_000_000;

/** Leaves one of everything in the page. */
const LEAKY = `
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.srcdoc = 'kept';
  const kept = [new Uint8Array(${4 * HEAP_SLACK}), new AudioContext(), rootEl];
  window.setInterval(() => kept, 5000);
  addEventListener('resize', () => kept);`;

test('opening and closing 50 outputs 20 times leaves nothing behind', async ({
  browser,
  jupyter
}) => {
  test.setTimeout(1_800_000);
  const page = await browser.newPage();
  await startTracking(page);
  const lab = new Lab(page, jupyter);
  await lab.load();
  await trackAudioContexts(page);

  async function visit(name: string, times: number) {
    for (let time = 0; time < times; time++) {
      await lab.reopen({ name, kernel: null });
      const shown = page.locator('.jp-HtmlScript[data-state=ready], .jp-OutputArea b');
      await expect(shown).toHaveCount(OUTPUTS, { timeout: 180_000 });
      await lab.closeAll();
    }
  }
  const plain = code('', [
    { output_type: 'display_data', data: { 'text/html': '<b>plain</b>' }, metadata: {} }
  ]);
  const ours = samples(lab, OUTPUTS).map(({ payload }) => saved(payload));
  await lab.open(Array(OUTPUTS).fill(plain), { name: 'plain.ipynb', kernel: null });
  await lab.open(ours, { name: 'ours.ipynb', kernel: null });
  await lab.closeAll();

  // The first openings load code, which stays.
  await visit('ours.ipynb', 2);
  const nothing = { frames: 0, documents: 0, shadowRoots: 0, timers: 0, audioContexts: 0 };
  await expect.poll(() => census(page)).toMatchObject(nothing);
  const before = await census(page);
  const heap = [await heapSize(page)];
  await visit('ours.ipynb', TIMES);
  await expect.poll(() => census(page)).toEqual(before);
  heap.push(await heapSize(page));
  await visit('plain.ipynb', TIMES);
  heap.push(await heapSize(page));
  const [withOurs, withPlain] = [heap[1] - heap[0], heap[2] - heap[1]];
  expect(withOurs - withPlain).toBeLessThan(HEAP_SLACK);

  await test.step('each measure sees an output that does leak', async () => {
    await lab.open([saved({ onReady: LEAKY, isolation: 'shadow' })], { kernel: null });
    await lab.ready();
    await lab.closeAll();
    for (const [name, count] of Object.entries(before)) {
      await expect.poll(async () => (await census(page))[name], name).toBeGreaterThan(count);
    }
    expect((await heapSize(page)) - heap[2]).toBeGreaterThan(HEAP_SLACK);
  });
  await page.close();
});
