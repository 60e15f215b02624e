import { expect, saved, test } from '../support';
import { clickMoving } from '../support/modes';

const numbered = (index: number, isolation = 'frame') =>
  saved({ onReady: `rootEl.append('output ${index}')`, height: '100px', isolation });

test('each of 150 frames draws with no scrolling', async ({ lab }) => {
  const indexes = [...Array(150).keys()];
  await lab.open(
    indexes.map(index => numbered(index)),
    { kernel: null }
  );
  const texts = () =>
    lab.page
      .locator('.jp-HtmlScript-frame')
      .evaluateAll(frames => frames.map(frame => frame.contentDocument.body.textContent));
  await expect.poll(texts, { timeout: 120_000 }).toEqual(indexes.map(index => `output ${index}`));
});

test('past the limit on frames, an output says so and draws on the next try', async ({ lab }) => {
  await lab.load();
  const filler = await lab.page.evaluateHandle(() => {
    const box = document.body.appendChild(document.createElement('div'));
    box.hidden = true;
    box.innerHTML = '<iframe></iframe>'.repeat(1000);
    return box;
  });
  try {
    const figure = saved({ figure: { kind: 'mermaid', source: 'graph LR; drawn' } });
    await lab.open([numbered(0), numbered(1, 'sandbox'), figure, numbered(3, 'shadow')], {
      kernel: null
    });
    for (const index of [0, 1, 2]) {
      await expect(lab.output(index)).toContainText('as many as the browser allows');
    }
    await expect(lab.output(3)).toContainText('output 3');
  } finally {
    await filler.evaluate(box => box.remove());
  }
  for (const index of [0, 1, 2]) {
    await clickMoving(lab.output(index).getByRole('button', { name: 'Try again' }));
  }
  await lab.ready(4);
  await expect(lab.frame(0)).toHaveText('output 0');
  await expect(lab.frame(1)).toHaveText('output 1');
  await expect(lab.output(2)).toContainText('drawn');
});
