/** The outputs of the real tools that ours is measured beside. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT, environment, run } from '../scripts/shell.mjs';

const PYTHON_PEERS = path.join(ROOT, 'build', 'bench');

/** The HTML of `ijs.htmlScript` for each set of options. */
export function ijsOutputs(charts) {
  const { ijs } = createRequire(import.meta.url)('jupyter-ijavascript-utils');
  const outputs = [];
  globalThis.$$ = { html: html => outputs.push(html) };
  charts.forEach(options => ijs.htmlScript(options));
  delete globalThis.$$;
  return outputs;
}

/** The HTML of nb_js_diagrammers for each Mermaid source, with Mermaid taken from `mermaidUrl`. */
export function diagrammersOutputs(sources, mermaidUrl) {
  if (!fs.existsSync(path.join(PYTHON_PEERS, 'nb_js_diagrammers'))) {
    const peer = ['--no-deps', '--target', PYTHON_PEERS, 'nb-js-diagrammers==0.0.9'];
    run('python', '-m', 'pip', 'install', '--quiet', ...peer);
  }
  const output = execFileSync('python', [path.join(ROOT, 'bench', 'diagrammers.py')], {
    input: JSON.stringify(sources),
    env: { ...environment(), PYTHONPATH: PYTHON_PEERS }
  });
  return JSON.parse(output).map(html => html.replace(/https:\S+?mermaid\.min\.js/, mermaidUrl));
}
