import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { dragAcross, printOf, savedState } from '../state/support';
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
  await lab.page.setViewportSize({ width: 1280, height: 7200 });
  await lab.trust('tour.ipynb');
  await lab.reopen({ name: 'tour.ipynb' });

  async function isDrawn() {
    await lab.ready(11);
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

  await dragAcross(lab.frame(8).locator('svg'), [0.52, 0.06], [0.97, 0.87]);
  await printOf(
    lab,
    'len(plot.state["selected"]) > 50, points.x[plot.state["selected"]].min() > -0.1'
  ).toBe('True True');
  const chosen = await lab.frame(8).locator('.chosen').count();
  await printOf(lab, 'len(plot.state["selected"])').toBe(`${chosen}`);
  await lab.frame(9).getByRole('slider').fill('999995');
  await dragAcross(lab.output(10).getByRole('img', { name: /Waveform/ }), [0.5, 0.5], [0.75, 0.5]);
  await lab.page.keyboard.type('G');
  await printOf(lab, '*pandas.DataFrame(labels.state["regions"]).content').toBe('C G');
  await savedState(lab, 'labels-code').toMatchObject({ regions: [{}, { content: 'G' }] });

  await lab.reload({ name: 'tour.ipynb' });
  await lab.ready(11);
  await expect(lab.frame(8).locator('.chosen')).toHaveCount(chosen);
  await expect(lab.frame(9).locator('tr').last()).toContainText('999998000001');
  await expect(lab.output(10).locator('[part~=region]')).toHaveText(['C', 'G']);
  lab.page.off('request', note);
  expect(elsewhere).toEqual([]);
});
