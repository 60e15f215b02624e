/** Real diagrams, which belong to their authors and so are kept outside this repository. */

import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { faultsOf } from './faults';
import { open, switchTheme } from './figures';
import { expect, test } from '../support';

const CORPUS = process.env.HTMLSCRIPT_CORPUS ?? path.join(ROOT, '..', 'shared', 'corpus');
const BATCH = 50;

const REFUSED: Record<string, RegExp> = {
  'docs-flowchart-068.mmd': /Could not load the image/,
  'docs-wardley-023.mmd': /cannot parse line 10/
};

for (const kind of ['mermaid', 'wavedrom', 'flowchart']) {
  test(`the ${kind} corpus draws offline, whole, in both themes`, async ({ lab }) => {
    const folder = path.join(CORPUS, kind);
    test.skip(!fs.existsSync(folder), `There is no corpus at ${CORPUS}. Set HTMLSCRIPT_CORPUS.`);
    test.setTimeout(900_000);
    const names = fs.readdirSync(folder).sort();
    expect(names).not.toEqual([]);
    for (let start = 0; start < names.length; start += BATCH) {
      const batch = names.slice(start, start + BATCH);
      const sources = batch.map(name => fs.readFileSync(path.join(folder, name), 'utf8'));
      const payloads = sources.map(source => ({ figure: { kind, source } }));
      await open(lab, payloads, { name: `${start}.ipynb` });
      for (const theme of ['light', 'dark'] as const) {
        await switchTheme(lab, theme);
        for (const [index, name] of batch.entries()) {
          const found = await lab.output(index).evaluate(faultsOf);
          // With `hbounds`, the author asks for a cut.
          const faults = found.filter(
            fault => !(/hbounds/.test(sources[index]) && /cut/.test(fault))
          );
          const expected = name in REFUSED ? [expect.stringMatching(REFUSED[name])] : [];
          expect.soft(faults, `${name}, ${theme}`).toEqual(expected);
        }
      }
      await lab.closeAll();
      await lab.setTheme('light');
    }
  });
}
