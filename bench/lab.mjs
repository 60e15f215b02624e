/** The benchmark's part in JupyterLab: ours and each peer, interleaved. */

import fs from 'node:fs';
import path from 'node:path';
import { startCdn } from '../ui-tests/support/cdn.ts';
import { notebook } from '../ui-tests/support/cells.ts';
import { startJupyter } from '../ui-tests/support/jupyter.ts';
import { notebooks } from './notebooks.mjs';
import { measureOpening } from './opening.mjs';
import { medians, rounded } from './statistics.mjs';

/** Our notebook, the one beside it, the measure, and the most that ours may be of the other. */
const TARGETS = [
  ['mermaid', 'lab-mermaid', 'first', 1 / 6],
  ['mermaid-again', 'lab-mermaid-again', 'first', 1 / 12],
  ['mermaid', 'lab-mermaid', 'stall', 1 / 35],
  ['mermaid-dagre', 'lab-mermaid', 'all', 1 / 2],
  ['mermaid', 'nb_js_diagrammers', 'heap', 1 / 10],
  ['pictures', 'only-pngs', 'first', 1.3],
  ['frames', 'ijs', 'first', 1.1],
  ['frames', 'ijs', 'all', 1.5],
  ['shadows', 'ijs', 'all', 1],
  ['mermaid-500', 'mermaid', 'all', 12],
  ['mermaid-500', 'mermaid', 'heap', 12],
  ['frames-500', 'frames', 'all', 12],
  ['frames-500', 'frames', 'heap', 12]
];

/** Measures the notebooks in `names`, or all. The long ones run in the first round of every five. */
export async function benchLab({ names, rounds }) {
  const [jupyter, cdn] = await Promise.all([startJupyter(), startCdn()]);
  try {
    const all = notebooks(cdn);
    const cases = [];
    for (const name of names ?? Object.keys(all)) {
      if (!(name in all)) {
        throw new Error(`There is no notebook "${name}". Use: ${Object.keys(all).join(', ')}.`);
      }
      const { cells, ...rest } = all[name];
      const content = notebook(cells());
      const file = `${name}.ipynb`;
      fs.writeFileSync(path.join(jupyter.root, file), JSON.stringify(content));
      await jupyter.api('POST', `contents/${file}/trust`);
      cases.push({ name, runs: [], opening: { path: file, count: content.cells.length, ...rest } });
    }
    for (let round = 0; round < rounds; round++) {
      console.log(`Round ${round + 1} of ${rounds}`);
      for (const { opening, runs } of round % 2 ? cases.toReversed() : cases) {
        if (!opening.long || round % 5 === 0) {
          runs.push(await measureOpening(jupyter, opening));
        }
      }
    }
    report(Object.fromEntries(cases.map(({ name, runs }) => [name, medians(runs)])));
  } finally {
    await Promise.all([jupyter.stop(), cdn.stop()]);
  }
}

function report(results) {
  console.log('Medians. first, all, stall: ms. jump: px. ours: kB before opening. heap: MB added.');
  console.table(results);
  const ratios = TARGETS.filter(([ours, beside]) => results[ours] && results[beside]).map(
    ([ours, beside, measure, most]) => {
      const ratio = results[ours][measure] / results[beside][measure];
      const met = ratio <= most;
      return { ours, beside, measure, ratio: rounded(ratio), 'at most': rounded(most), met };
    }
  );
  console.table(ratios);
}
