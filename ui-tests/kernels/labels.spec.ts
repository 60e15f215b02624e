import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { payloadHash } from '../../src/format/hash';
import { MIME, expect, test } from '../support';
import { MODES, inside } from '../support/modes';

test('labels arrive in every mode, in updates, after a reload and on a page', async ({
  lab,
  browser
}) => {
  await lab.open([
    `import pandas
from htmlscript import Script
code = """const show = ({ counts }) => rootEl.append(counts.index + '=' + JSON.stringify(counts) + ';');
show(data); onUpdate(show)"""
counts = lambda letters: {"counts": pandas.Series(list(letters)).value_counts()}
scripts = [Script(code, data=counts("aab"), isolation=mode) for mode in ${JSON.stringify(MODES)}]
display(*scripts)`,
    `for script in scripts:
    script.update(data=counts("xxy"))
    script.save(script.payload["isolation"] + ".html")
print("All", "saved")`
  ]);
  const expectAll = async (text: string) => {
    for (const [index, mode] of MODES.entries()) {
      await expect(inside(lab, mode, index)).toHaveText(text);
    }
  };
  await lab.run(0);
  await expectAll('a,b=[2,1];');
  // Only the labels change.
  await lab.run(1);
  await expectAll('a,b=[2,1];x,y=[2,1];');
  await expect(lab.page.getByText('All saved')).toBeVisible();
  await lab.reload();
  await expectAll('x,y=[2,1];');

  const page = await browser.newPage({ offline: true });
  for (const mode of MODES) {
    await page.goto(pathToFileURL(lab.path(`${mode}.html`)).href);
    const content = mode === 'shadow' ? page : page.frameLocator('iframe');
    await expect(content.getByText('x,y=[2,1];')).toBeVisible();
  }
  await page.close();
});

test('labels saved in version 1 arrive', async ({ lab }) => {
  const name = 'labels.ipynb';
  lab.write(name, fs.readFileSync(path.join(__dirname, '..', 'fixtures', 'v1', name)));
  const [{ data, metadata }] = lab.read(name).cells[0].outputs;
  expect(payloadHash(data[MIME])).toBe(metadata[MIME].hash);
  await lab.trust(name);
  await lab.reopen({ name, kernel: null });
  await expect(lab.frame().locator('p')).toHaveText([
    'counts: ["a","b"] [2,1]',
    'levels: [["a",1],["b",2]] [1,2]',
    'range: [0,2] [{"v":1},{"v":3}]',
    'row: ["x","y"] [3,4]'
  ]);
  expect(await lab.isDirty()).toBe(false);
});
