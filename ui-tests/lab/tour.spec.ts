import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { expect, test } from '../support';
import { copyTourLibraries } from '../vendor/command';

test('the tour draws from its saved outputs and from a run, with no network', async ({ lab }) => {
  lab.write('tour.ipynb', fs.readFileSync(path.join(ROOT, 'examples/tour.ipynb')));
  copyTourLibraries(lab.path(''));
  const elsewhere: string[] = [];
  const note = request => {
    if (/^http/.test(request.url()) && !request.url().startsWith(lab.jupyter.url)) {
      elsewhere.push(request.url());
    }
  };
  lab.page.on('request', note);
  await lab.page.setViewportSize({ width: 1280, height: 3600 });
  await lab.trust('tour.ipynb');
  await lab.reopen({ name: 'tour.ipynb' });

  async function isDrawn() {
    await lab.ready(8);
    for (const [index, text] of ['Any kernel', 'clock', 'Ship', 'gain', '0:02.0'].entries()) {
      await expect(lab.output(index).getByText(text).first()).toBeVisible();
    }
    // This branch leads back to the chart's first node.
    await expect(lab.output(2).getByText('no', { exact: true })).toBeVisible();
    const left = async text => (await lab.output(2).getByText(text).boundingBox()).x;
    expect(await left('Edit')).toBeLessThan(await left('Run the tests'));
    await expect(lab.frame(5).locator('rect')).toHaveCount(5);
    await lab.frame(7).getByRole('button').dispatchEvent('click');
    await expect(lab.frame(7)).toHaveText('Clicked 1 times', { useInnerText: true });
    const picture = () =>
      lab
        .frame(6)
        .locator('canvas')
        .evaluate(canvas => canvas.toDataURL());
    await expect.poll(picture).not.toBe(await picture());
  }
  await isDrawn();
  await lab.command('notebook:clear-all-cell-outputs');
  await lab.runAll();
  await isDrawn();
  await expect(lab.page.locator('[data-mime-type$="jupyter.stderr"]')).toHaveCount(0);
  lab.page.off('request', note);
  expect(elsewhere).toEqual([]);
});
