/** Mermaid files to PNG, timed from a process's start to its end. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findChromium } from '../scripts/chromium.mjs';
import { ROOT, environment } from '../scripts/shell.mjs';
import { median, rounded } from './statistics.mjs';
import { diagrams } from './workload.mjs';

const PEER = 'mermaid-isomorphic';
/** How many times faster than the peer each run of ours should be. */
const TARGETS = { cold: 2.5, 'cold, dagre': 2.5, cached: 30 };
/** The most that a second `.save()` in one process should take, as a share of the first. */
const SECOND_SAVE = 0.1;
/** The layout of the peer's Mermaid 11. Ours is ELK by default. */
const DAGRE = '---\nconfig:\n  layout: dagre\n---\n';

export async function benchPrerender({ rounds }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-bench-'));
  const [out, cache] = ['out', 'cache'].map(name => path.join(folder, name));
  const env = {
    ...environment(),
    HTMLSCRIPT_BROWSER: await findChromium(),
    HTMLSCRIPT_CACHE: cache
  };
  const write = (name, heading) =>
    diagrams().map((source, index) => {
      const file = path.join(folder, `${name}-${index}.mmd`);
      fs.writeFileSync(file, heading + source);
      return file;
    });
  const [plain, dagre] = [write('plain', ''), write('dagre', DAGRE)];
  const runs = { cold: [], 'cold, dagre': [], cached: [], [PEER]: [] };
  const saves = [];

  function time(name, files, command, ...args) {
    fs.rmSync(out, { recursive: true, force: true });
    const start = performance.now();
    execFileSync(command, [...args, ...files], { env, stdio: 'inherit' });
    runs[name].push(performance.now() - start);
    if (fs.readdirSync(out).length !== files.length) {
      throw new Error(`${name} did not draw every diagram.`);
    }
  }
  const ours = (name, files) =>
    time(name, files, 'jupyter', 'htmlscript', 'render', '-q', '--format=png', '-o', out);
  const steps = [
    () => time(PEER, plain, process.execPath, path.join(ROOT, 'bench', 'isomorphic.mjs'), out),
    () => [ours('cold', plain), ours('cached', plain)],
    () => ours('cold, dagre', dagre),
    () => {
      const script = path.join(ROOT, 'bench', 'saves.py');
      saves.push(JSON.parse(execFileSync('python', [script, ...plain.slice(0, 4)], { env })));
    }
  ];

  try {
    for (let round = 0; round < rounds; round++) {
      for (const step of round % 2 ? steps.toReversed() : steps) {
        fs.rmSync(cache, { recursive: true, force: true });
        step();
      }
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  report(Object.fromEntries(Object.entries(runs).map(([name, ms]) => [name, median(ms)])));
  reportSaves(saves);
}

function report(medians) {
  console.log(`Medians. Ours draws at twice the resolution of ${PEER}.`);
  const rows = Object.entries(medians).map(([name, ms]) => {
    const [ratio, least] = [medians[PEER] / ms, TARGETS[name]];
    const beside = least && {
      'times faster': rounded(ratio),
      'at least': least,
      met: ratio >= least
    };
    return { name, ms: rounded(ms), ...beside };
  });
  console.table(rows);
}

/** The diagrams are of three kinds in turn, so the fourth is the first's kind again. */
function reportSaves(rounds) {
  console.log('Medians of .save("x.svg"), for different diagrams in one Python process.');
  const names = [
    'first',
    'second, of another kind',
    'third, of another kind',
    "of the first's kind"
  ];
  const times = names.map((_, index) => median(rounds.map(round => round[index])));
  const rows = times.map((ms, index) => {
    const share = ms / times[0];
    const beside = index > 0 && {
      'of the first': Number(share.toFixed(3)),
      'at most': SECOND_SAVE,
      met: share <= SECOND_SAVE
    };
    return { save: names[index], ms: rounded(ms), ...beside };
  });
  console.table(rows);
}
